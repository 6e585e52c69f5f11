"""One run reports the independent errors of every stage, and none that follows from another.

In a program here, `¡` marks each place where an error starts."""

import re

from support import TestCase, alexg

INDEPENDENT = [
    "def a := 1 + ¡true; def b := ¡foo; def c := not ¡3",
    "def a := (1 +¡); def b := 1 + ¡true; def c := ¡lenght <>; not ¡3",
    "def a := 1¡\ndef b := a + ¡'x'",
    "def a := ¡[1]; def b := not ¡3",
    "def f x := ¡signal I x; def b := not ¡3",
    "defrec f x := ¡nowhere; defrec g x := f x + ¡true",
    "let a := ¡nowhere; b := not ¡3 in a + ¡true",
    "defrec f n := if n = 0 then 1 + ¡'a' else f ¡true fi",
    "¡-- a comment\nnot ¡3",
    "def a := 1¡;; def b := not ¡3;; a + ¡true;;",
    "def a := ¡[1, 2, 3]; def b := ¡[4, 5, 6]; sum a; sum b; sum a; ¡a + 1",
    # A tuple that would be no list, or is no use's type, is not to blame.
    "def p := [1, true]; length ¡p; head ¡p",
    "def swap [a, b] := [b, a]; swap ¡<1, 2>",
    # A name whose meaning is plain hides nothing, even in its own definition.
    "def a := ¡lenght <> + ¡true",
    "def f n := if ¡1 then 0 else ¡f n fi",
    "def a := ¡b + ¡true; def b := 1",
    "def f n := 1 + ¡f n; not (¡f 1)",
    # Nor does a broken item that may have declared names.
    "type t := A | ¡| B; def f v := match v with A -> 1 end; ¡nowhere; not ¡3",
    "double n ¡:= n + n; double 2; ¡nowhere; not ¡3",
    "type t := A ¡itn; type u := B bool; B ¡1",
    # A foreign construct hides nothing in other definitions, and a program's own names are none.
    "defrec f x := y ¡where y = 1; defrec g x := ¡nowhere; not ¡3",
    "def f return := return + ¡nowhere",
    "def try x := x; def f x := try x +¡; not ¡3",
    "type t := None | Some int; def f x := Some (x +¡)",
    "type t := None | Some ¡itn; def f x := Some ¡nowhere",
    "def f l := match l with raise :: for -> raise + ¡nowhere end",
    """\
def a := ¡lenght <>;
def b x := if x then 1 else 2¡;
def c := let p := (1 +¡); q := 2 in q;
def d := \\x ¡-> x
def e := [b, c, d, ¡missing];
(1¡; 2);
def f x := signal I x signals I;
¡f 1""",
]

ONE_CAUSE = [
    "def double := ¡x + x; double 2",
    "defrec add a := a + ¡b + add a 1; add 1 2",
    "¡double n = n + n;\ndouble 2",
    "¡add (a, b) = a + b;\nadd (1, 2)",
    "def a := 1\nb ¡:= 2;\na + b",
    "length l ¡:= true; not (length 1)",
    "def first l := head l; first ¡[1] + 1",
    "def f x := ¡signal I x; f 1 handle I := id resume",
    "def f x := signal I x¡; signals I; f 1 handle I := id resume",
    "def f x := signal I x signals I; f 1¡; handle I := id resume",
    "def small n := n; ¡≤ 3; not (small 1)",
    "λn. n + 1 ¡andd true",
    "λn. n + 2¡x",
    "type t := A | ¡| B;\n[A, B]",
    "type t := A | ¡| B int; λp. match p with [A, A] -> 0 | [B n, _] -> n end",
    "type t := A | ¡| B; type u := C t; λv. match v with C w -> w end",
    "type t := A ¡of int; match A 1 with A n -> n + 1 end",
    "defrec odd n := even' n; wrong ¡:= 1; defrec even' n := odd n",
    "defrec f n := n + 1; defrec ¡f n := not n; f 1",
    "type t := Node t; λv. match v with ¡Nod w -> w | Node _ -> 1 end",
    "defrec pow b n := if n = 0 then 1 else b * pow¡(b, n - 1) fi",
    "defrec pow b n := if n > 0 then pow¡(b, n - 1) else 1 fi",
    "defrec f n := if n = 0 then 1 else f ¡true + f (n - 1) + f (n - 2) fi",
    "defrec each f l := match l with <> -> <> | x :: r -> f x :: each ¡r end",
    "defrec f n := if n ¡<> 0 then f (n - 1) else 0 fi",
    "def f x y := signal I x signals I; (f 1 ¡handle I := id resume) 2",
    "¡;; 1",
    "1¡;;; 2;;;",
    "defrec a n := b n¡;;\ndefrec b n := a n;;\na 1;;",
    "def xs := ¡[1, 2, 3]; length xs; def f n := n :: xs; xs = <1>; sum (id xs); xs = [1, 2]",
    "def xs := ¡[1, 2, 3]; def ys := xs; match ys with <> -> 0 | _ -> 1 end; sum xs",
    "let xs := ¡[1, 2, 3] in sum xs + length xs",
    "def xs := ¡[]; length xs; sum xs",
    "def xs := ¡[<>, <>, <>]; length xs; head xs",
    "def three x := ¡[x, x, x]; def g y := three y; sum (three 1); sum (g 2)",
    "def f c := if c then ¡[1, 2] else <> fi; sum (f true)",
]

DPL = [
    "let a = 1 + ¡true; b = ¡nowhere in \\ ¡3 end",
    "type t = A ¡itn; let a = A 1; b = 1 + ¡true in a end",
    "let {¡itn} a = 1; b = 1 + ¡true in a end",
    'type list = Nil | Cons ¡itn list; "text"',
]


def marked_places(program):
    return [
        f"{number}:{mark.start() - before + 1}"
        for number, line in enumerate(program.split("\n"), 1)
        for before, mark in enumerate(re.finditer("¡", line))
    ]


def reported_places(text):
    return re.findall(r"^<[\w ]+>:(\d+:\d+): error:", text, re.M)


class SeveralErrors(TestCase):
    def expect(self, programs, *arguments):
        for program in programs:
            with self.subTest(program):
                done = alexg(*arguments, input=program.replace("¡", ""))
                self.assertEqual((done.returncode, done.stdout), (3, ""), done.stderr)
                self.assertEqual(reported_places(done.stderr), marked_places(program), done.stderr)

    def test_independent_errors_come_in_the_order_of_the_source(self):
        self.expect(INDEPENDENT, "check")

    def test_one_mistake_is_one_error(self):
        self.expect(ONE_CAUSE, "check")

    def test_dpl(self):
        self.expect(DPL, "check", "--lang=dpl")

    def test_no_command_goes_on_with_what_is_left(self):
        for command in ("run", "dot", "trace", "explain", "compare", "dis"):
            self.expect(["1; def b := ¡foo; not ¡3"], command)

    def test_repl(self):
        entry = "def a := 1 + ¡true; def b := ¡foo"
        done = alexg("repl", input=f"def k := 7\n{entry.replace('¡', '')}\nk\n")
        self.assertEqual(reported_places(done.stderr), marked_places(entry))
        self.assertIn("7", done.stdout)

    def test_the_repl_gives_a_warning_about_types_once(self):
        done = alexg("repl", input="def f n := abs n-1\nf 3\nf 4\n")
        self.assertEqual(done.stderr.count("warning: `abs n-1` is read as"), 1, done.stderr)

    def test_a_type_at_its_limit_leaves_the_status_of_a_rejected_program(self):
        doubling = "".join(f"def f{n + 1} v := f{n} (f{n} v); " for n in range(24))
        done = alexg("check", input=f"def f0 v := [v, v]; {doubling} nowhere")
        self.assertEqual(done.returncode, 3)
        self.assertRegex(done.stderr, r"(?s)`nowhere` is not defined.*limit of 1,000,000")

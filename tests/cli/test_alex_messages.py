"""The text of each syntax error, scope error and warning of the ALEX translator.

A row is a program, the place and start of its only message, and part of what follows it."""

import re

from support import TestCase, alexg

TOKENS = [
    ("1 // 2", "1:3: `//` is neither a comment nor an operator", "division is `/` or `div`"),
    ("-- why\n1", "1:1: `--` is neither a comment nor an operator", "a comment is `# …`"),
    ("1 /* a", "1:3: this comment is never closed", "end it with `*/`"),
    ("/* /* a */ b */ 1", "1:15: expected an expression, but found `/`", "comments do not nest"),
    ('"abc', "1:1: this string is not closed on its line", "`\\n` for a line break"),
    ("'abc'", "1:1: single quotes hold exactly one character", "double quotes"),
    ("''", "1:1: single quotes hold exactly one character", "double quotes"),
    ('"a\\q"', "1:3: there is no escape `\\q`", "write `\\\\` for a backslash"),
    ('"\\u12"', "1:2: `\\u` needs hexadecimal digits between braces", "`\\u{3BB}` is λ"),
    ("'\\u{D800}'", "1:2: `\\u{D800}` is no Unicode character", "without D800 to DFFF"),
    ('"\\u{100000041}"', "1:2: `\\u{100000041}` is no Unicode character", "0 to 10FFFF"),
    ("1.5", "1:1: ALEX has no numbers with a fraction", "smaller unit"),
    ("0x10", "1:2: `x10` is not defined", "decimal digits only"),
    ("7 % 2", "1:3: ALEX has no `%`", "the remainder is `mod`"),
    ("true && true", "1:6: ALEX has no `&&`", "`and` and `or`"),
    ("¬true", "1:1: ALEX has no `¬`", "negation is `not`"),
    ("1 \x01", "1:3: the character U+0001 has no meaning here", ""),
    ("\x1b[1m1", "1:1: the text holds a terminal's colour code", "without colours"),
    ("1 : <>", "1:3: ALEX has no `:`", "`::` puts an item"),
    ("<1> ++ <2>", "1:5: ALEX has no `++`", "`||` joins lists"),
    ("<1..9>", "1:3: ALEX has no `..`", "`range 1 10`"),
    ("Def a := 1; a", "1:1: `Def` is a keyword in the wrong case", "write `def`"),
    ("if true Then 1 else 2 fi", "1:9: `Then` is a keyword in the wrong case", "write `then`"),
    ("not True", "1:5: `True` is a keyword in the wrong case", "write `true`"),
    ("type t := If; If +", "1:19: expected an expression, but found the end of the program", ""),
    ("def end := 1", "1:5: `end` is a keyword, so it cannot be a name", "`end'`"),
    ("def f type := 1", "1:7: `type` is a keyword, so it cannot be a name", "`type'`"),
]

BRACKETS = [
    ("if true then 1 else 2; 3", "1:22: `fi` is missing before `;`", "1:1: note: this `if` is"),
    ("if true then 1 else 2\n", "1:22: `fi` is missing here", "every `if` ends with `fi`"),
    ("if true then 1 else 2 end", "1:23: `fi` is missing before `end`", "ends with `fi`"),
    ("if true then 1 else if true then 2 else 3 fi", "1:45: `fi` is missing", "`elsif` in place"),
    ("if true then 1 fi", "1:16: expected `elsif` or `else`, but found `fi`", "needs an `else`"),
    ("if true 1 else 2 fi", "1:11: expected `then`, but found `else`", "`if c then a else b fi`"),
    ("(1 + 2]", "1:7: `)` is missing before `]`", "this `(` is still open"),
    ("1 + 2)", "1:6: did not expect `)`", "nothing is open for it to close"),
    ("<1, 2,>", "1:7: expected an expression, but found `>`", "no `,` comes after the last"),
    ("λx y. x <y", "1:11: `>` is missing here", "to compare, write `x < y` or `x<y`"),
    ("[1 + 1]", "1:1: square brackets make a tuple, and none has one field", "`<1 + 1>`"),
    ("λ[x]. x", "1:2: square brackets make a tuple, and none has one field", "`<x>`"),
]

SPACING = "a space before its `<` and none after it"
LISTS = [
    ("sum<1,2>", "1:4: this `<` compares, and opens no list", SPACING),
    ("sum < 1, 2 >", "1:5: this `<` compares", SPACING),
    ("length<1>", "1:7: this `<` compares", SPACING),
    ("id (sum<1,2>) + 1", "1:8: this `<` compares", SPACING),
    ("concat<<1>,<2>>", "1:7: this `<` compares", SPACING),
    ("<sum<1,2>>", "1:5: this `<` compares", SPACING),
    ("if sum<1,2> = 3 then 1 else 2 fi", "1:7: this `<` compares", SPACING),
    ("1 < 2 > 3", "1:7: comparisons cannot be chained", "`a < b and b < c`"),
    ("1 < 2, 3 > 4", "1:6: did not expect `,`", "a tuple needs brackets"),
    ("<1 > 2, 3>", "1:4: this `>` ends the list", "a `>` that compares needs parentheses"),
    ("<λx. x > 1>", "1:8: this `>` ends the list", "`<(x > 1)>`"),
    ("λx. <x >= 1>", "1:8: this `>` ends the list", "`<(x > 1)>`"),
    ("<let x := 2 > 1 in x>", "1:13: this `>` ends the list", "`<(x > 1)>`"),
    ("<letrec f x := x >= 1 in f 2>", "1:18: this `>` ends the list", "`<(x > 1)>`"),
    ("λx. x =< 2", "1:7: ALEX has no `=<`", "`<=` or `≤`"),
    ("λx. if x=<2 then 1 else 2 fi", "1:9: ALEX has no `=<`", "`<=` or `≤`"),
    ("λl. l =<1, 2", "1:13: `>` is missing here", "still open"),
    ("λxs. xs[0]", "1:8: square brackets select no item", "write `nth 0 xs`"),
    ("λxs n. xs[n - 1]", "1:10: square brackets select no item", "write `nth (n - 1) xs`"),
    ("λxs. xs !! 0", "1:9: ALEX has no `!!`", "`nth 0 list`"),
]

WRITTEN_TYPES = [
    ("f :: int -> int; def f x := x; f 1", "1:3: types are inferred", "`alexg check`"),
    ("f :: [a] -> int\ndef f x := 1", "1:3: types are inferred, never written", "remove the type"),
    ("x :: int list; def x := <1>", "1:1: types are inferred, never written", "remove the type"),
    ("def f :: int -> int", "1:7: types are inferred, never written", "remove the type"),
    ("def f (x :: int) := x", "1:10: types are inferred, never written", "remove the type"),
    ("type t := A; def f (h :: t) := h", "1:23: a function", "other patterns need a `match`"),
    ("type tree := A; λx. x :: tree", "1:26: `tree` is a type, not a value", "`A`"),
]

CONSTRUCTS = [
    ("if true then 1; else 2 fi", "1:15: no `;` comes before `else`", "remove it"),
    ("λx x + 1", "1:6: expected a parameter or `.`, but found `+`", "a `.` ends the parameters"),
    ("let a := 1, b := 2 in a", "1:11: `in` is missing before `,`", "parted by `;`"),
    ("def a := 1\ndef b := a", "1:11: a `;` is missing here", "starts with `def`"),
    ("def a := 1\nlet b := a in b", "1:11: a `;` is missing here", "starts with `let`"),
    ("1; ; 2", "1:4: expected a definition or an expression, but found `;`", "remove this `;`"),
    ("a := 1; a", "1:3: did not expect `:=`", "a definition starts with `def`"),
    ("def a := 1 +\ndef b := a", "2:1: expected an expression, but found `def`", "finish the"),
    ("def [a, b] := [1, 2]", "1:5: a definition starts with its name", "only `let [a, b]"),
    ("def (a, b) := [1, 2]; a", "1:5: a definition starts with its name", "only `let [a, b]"),
    ("def (+) a b := a", "1:5: an operator cannot be defined anew", "a name of letters"),
    ("def f fn := fn 1 -> 2", "1:18: did not expect `->`", "^^\n$"),
    ("let a = 1;\na + 1", "1:1: this `let` has no `in`", "starts with `def`"),
    ("let a := 1; in a", "1:13: expected a binding, but found `in`", "no `;` comes before `in`"),
    ("\\x -> x", "1:4: the parameters of a function end with `.`", "write `\\x. body`"),
    ("λx, y. x", "1:3: expected a parameter or `.`, but found `,`", "`λx y. body`"),
    ("fix f x. f", "1:7: expected `.`, but found `x`", "`fix f. λx. body`"),
    ("map λx. x", "1:5: did not expect `λ`", "needs parentheses"),
    ("id . id", "1:4: `.` does not compose functions", "`compose f g`"),
    ("map (not . even)", "1:10: `.` does not compose functions", "`compose f g`"),
    ("take 2 . map abs", "1:8: `.` does not compose functions", "`compose f g`"),
    ("foldr (.) id", "1:8: `.` does not compose functions", "`compose f g`"),
    ("id ∘ id", "1:4: ALEX has no `∘`", "`compose f g`"),
    ("λx. y. x", "1:6: did not expect `.`", "ends the parameters"),
    ("1 § 2", "1:3: the character `§` (U+00A7) has no meaning here", ""),
    ("(+ 1)", "1:2: an operator needs both its operands", "`(λx. x + 1)`"),
    ("1 + _", "1:5: expected an expression, but found `_`", "has no value"),
    ("1 < 2 < 3", "1:7: comparisons cannot be chained", "`a < b and b < c`"),
    ("true | false", "1:6: did not expect `|`", "`or` joins conditions"),
    ("match 1 with 1 -> 2; _ -> 3 end", "1:20: `end` is missing before `;`", "parted by `|`"),
    ("match 1 with _ -> 3", "1:20: `end` is missing here", "every `match` ends with `end`"),
    ("match 1 with end", "1:14: expected a pattern or `|`, but found `end`", "`match e with"),
    ("type t := A int * int", "1:17: expected a type, `;` or `|`", "or in parentheses"),
]

HANDLERS = [
    ("def f x := signal I x; signals I", "1:22: no `;` comes before `signals`", "remove it"),
    ("id 1; handle I := id retry", "1:5: no `;` comes before `handle`", "remove it"),
    ("λx. signals I x", "1:5: expected an expression, but found `signals`", "`signal` raises"),
    ("λx. signal 1", "1:12: expected a name, but found `1`", "the name of the exception"),
    ("id 1 handle I := id retry, J", "1:26: did not expect `,`", "each further handler"),
    ("λx. x signals I, J", "1:16: each exception needs a `signals`", "`signals I signals J`"),
    ("def a := 1 signals I", "1:12: `signals` must end the body of a function", "`λ. body`"),
    ("λx. (x signals I)", "1:8: `signals` must end the body of a function", "same parentheses"),
    ("(id 1) handle I := id retry", "1:8: `handle` must directly follow", "no parentheses"),
    ("id 1 handle I := id;", "1:20: expected `resume`, `retry` or `terminate`", "happens next"),
    ("id 1 handle I = id retry", "1:15: expected `:=`, but found `=`", "a handler is written"),
    ("λx. x default id retry", "1:7: did not expect `default`", "`signals Name default"),
    ("λx. signal I x", "1:5: no function around this signal declares `I`", "add `signals I`"),
    ("signal I", "1:1: no function around this signal declares `I`", "only a function can"),
    ("λx. signal Bda signals Bad", "1:5: no function around", "did you mean `Bad`?"),
    ("λx. x signals I default λv. signal I retry", "1:29: no function around", "`signals I`"),
    ("λx. I signals I", "1:5: `I` is not defined", "raise it with `signal`"),
    ("λx. x signals I signals I", "1:17: `I` appears twice in the `signals`", "the first is here"),
    ("id 1 handle I := id retry handle I := id retry", "1:27: `I` appears twice in the", "remove"),
    ("def f x := signal I x signal I; 1", "1:23: `signal` cannot follow", "mean `signals I`?"),
    ("λx. x\nsignal I default id resume", "2:1: `signal` cannot follow", "mean `signals I`?"),
    ("λx. id signal I signals I", "1:8: did not expect `signal`", "needs parentheses"),
    ("def f x signals I := x", "1:9: `signals` comes after the body", "`f x := body signals I`"),
    ("λx signals I. x", "1:4: `signals` comes after the body", "`λx. body signals I`"),
    ("id 1 handle I := id resume 3", "1:28: no argument can follow a handler", "`f x y handle …`"),
    ("1 div 0 handle Div := id retry", "1:9: `handle` must", "no handler catches it"),
    ("(1 mod 0) handle Div := id retry", "1:11: `handle` must", "no handler catches it"),
    ("match 1 with _ -> 1 end handle M := id retry", "1:25: `handle` must", "a failed `match`"),
    ("λx. x signals I default λv. x resume", "1:29: a default does not see", "`signal I x`"),
]

NAMES = [
    ("lenght <>", "1:1: `lenght` is not defined", "did you mean `length`?"),
    ("takeWhile", "1:1: `takeWhile` is not defined", "did you mean `take_while`?"),
    ("λcount. cuont + cuont", "1:9: `cuont` is not defined", "did you mean `count`?"),
    ("nil", "1:1: `nil` is not defined", "the empty list is `<>`"),
    ("(let q := 1 in q) + q", "1:21: `q` is not defined", "define it above"),
    ("q = 1", "1:1: `q` is not defined", "a definition starts with `def`"),
    ("def f x := f x", "1:12: `f` cannot use itself: `def` is", "`defrec f`, or `def f := fix f."),
    ("let f x := f x in f", "1:12: `f` cannot use itself: `let` is", "`letrec f`"),
    ("def a := b; def b := 1", "1:10: `b` is not defined yet", "1:17: note: it is defined further"),
    ("defrec a := b; 0; defrec b := 1", "1:13: `b` is not defined yet", "an unbroken run"),
    ("let a := b; b := 1 in a", "1:10: `b` is not defined yet", "one `letrec`"),
    ("A; type t := A", "1:1: `A` is not defined yet", "move the `type` above"),
    ("defrec a := 1; defrec a := 2", "1:23: `a` appears twice in this run of `defrec`s", "first"),
    ("letrec a := 1; a := 2 in a", "1:16: `a` appears twice in this `letrec`", "first"),
    ("λ[x, x]. x", "1:6: `x` appears twice in this pattern", "rename"),
    ("match 1 with Some x -> x end", "1:14: there is no constructor `Some`", "only if a `type`"),
    ("type t := Node t; λx. match x with Nod y -> y end", "1:36: there is no", "mean `Node`?"),
    ("type t := A t; λx. match x with A -> 1 end", "1:33: `A` has 1 field, but this", "`_` for"),
    ("type t := A | A", "1:15: `A` appears twice in this type", "the first is here"),
    ("type (α, α) t := A", "1:10: `α` appears twice in the parameters of this type", "first"),
    ("type t := A α", "1:13: the type variable `α` is no parameter of this type", "list it before"),
    ("type t := A itn", "1:13: there is no type `itn`", "did you mean `int`?"),
    ("type t := A string", "1:13: there is no type `string`", "`(char list)`"),
    ("type t := A int list", "1:17: the type `list` takes 1 argument, but has 0", "`(int list)`"),
    ("type maybe a := None", "1:6: the parameter of a type comes before", "`type a maybe`"),
    ("type tree α := N (tree α); type u := U (int tree); N", "1:6: the parameter", "`(α tree)`"),
]

NODE = "type t := Leaf | Node t int t | Pair (int * int); λv. match v with\n"
FIELDS = [
    (NODE + "Node(l, x, r) -> 1 end", "2:1: `Node` has 3 fields, but", "write `Node l x r`"),
    (NODE + "Node(Pair p, -1) -> 1 end", "2:1: `Node` has 3", "write `Node (Pair p) (-1) _`"),
    (NODE + "Node(a :: b, <c>, d) -> 1 end", "2:1: `Node` has 3", "write `Node (a :: b) <c> d`"),
    (NODE + "Pair a b -> 1 end", "2:1: `Pair` has 1 field", "write `Pair (…, …)`"),
]

TREE = "type t := Leaf | Node t int;\n"
COLOUR = "type c := Red | Green | West | Other | Mix c int; λx. match x with\n"
WARNINGS = [
    ("def reverse l := reverse l", "1:18: this calls the prelude's `reverse`", "`defrec reverse`"),
    ("def head l := head l", "1:15: this calls the prelude's `head`", "`defrec head`"),
    ("def f x := x; def f x := f x", "1:26: this calls the earlier `f`", "1:5: note: the earlier"),
    ("id\n2", "2:1: this continues the line above as one more argument", "a `;` is missing"),
    (TREE + "def f Leaf := 1", "2:7: this `Leaf` is a new name", "use `match`"),
    ("λx. match x with _ -> 1 | 2 -> 2 end", "1:27: this arm cannot be reached", "move this one"),
    ("λx. match x with [] -> 1 | _ -> 2 end", "1:28: this arm cannot", "the empty list is `<>`"),
    ("λx. match x with true -> 1 | false -> 2 | _ -> 3 end", "1:43: this arm cannot", "remove"),
    (TREE + "λx. match x with Lef -> 1 | Leaf -> 2 end", "2:29: this arm", "`Lef` is no construc"),
    (COLOUR + "Red -> 1 | Gren -> 2 end", "2:12: `Gren` is no constructor", "mean `Green`?"),
    (COLOUR + "Red -> 1 | green -> 2 end", "2:12: `green` is no constructor", "mean `Green`?"),
    (COLOUR + "Mix Red _ -> 1 | Mix Gren _ -> 2 | _ -> 3 end", "2:22: `Gren` is no", "`Green`?"),
    (COLOUR + "red -> 1 | green -> 2 end", "2:12: this arm cannot be reached", "mean `Red`?"),
    ("λx. match x with true -> 1 | flase -> 2 end", "1:30: `flase` is no", "mean `false`?"),
    ("λx. match x with True -> 1 | False -> 2 end", "1:30: this arm cannot", "mean `true`?"),
]

MISSING_CASES = [
    ("true -> 1", "false"),
    ("0 -> 1 | 1 -> 1 | -1 -> 1", "2"),
    ("'a' -> 1", "'b'"),
    ("<> -> 1", "_ :: _"),
    ("<> -> 1 | _ :: _ :: _ -> 1", "<_>"),
    ("<> -> 1 | <> :: _ -> 1", "(_ :: _) :: _"),
    ("[true, _] -> 1 | [_, true] -> 1", "[false, false]"),
    ("Leaf -> 1", "Node _ _"),
    ("Leaf -> 1 | Node Leaf _ -> 1", "Node (Node _ _) _"),
]

WITHOUT_WARNING = [
    "def f n := abs n - 1 + abs (n-1) + (abs n)-1 + abs(n)-1",
    "def f l := length l-1",
    "def add (a, b) c := a + b + c; add(1, 2)",
    "type t := t; type u := int | bool",
    # The keywords of other languages are names like any other.
    "def where fun case := fun case; let rec return := return in where rec 1",
    "type of := None | Some of; def raise data := match data with Some val -> val | try -> try end",
    "def n := 1; def n := n + 1",
    "def n := 1; def n x := n + x",
    "def map f := λmap. map f",
    "def last := fix last. λl. last l",
    "(id\n2)",
    "λx. match x with [true, _] -> 1 | [_, true] -> 2 | [false, false] -> 3 end",
    "λx. match x with <> -> 1 | <_> -> 2 | _ :: _ :: _ -> 3 end",
    "λx. match x with [] -> 1 end",
    *(f"{COLOUR}Red -> 1 | {name} -> 2 end" for name in ["other", "best", "mix", "_green", "g"]),
    COLOUR + "Red -> Red | green -> green end",
    COLOUR + "Red -> 1 | Mix _ green -> 2 | _ -> 3 end",
]


def headlines(text):
    return re.findall(r"^<stdin>:(\d+:\d+): (error|warning): (.*)", text, re.M)


class Messages(TestCase):
    def expect(self, rows, severity="error", status=3):
        for program, start, detail in rows:
            with self.subTest(program):
                done = alexg("check", input=program)
                self.assertEqual(done.returncode, status, done.stderr)
                self.assertEqual(len(headlines(done.stderr)), 1, done.stderr)
                place, said, message = headlines(done.stderr)[0]
                self.assertEqual((said, f"{place}: {message}"[: len(start)]), (severity, start))
                self.assertIn(detail, done.stderr + "$")

    def test_tokens(self):
        self.expect(TOKENS)

    def test_brackets(self):
        self.expect(BRACKETS)

    def test_lists(self):
        self.expect(LISTS)

    def test_written_types(self):
        self.expect(WRITTEN_TYPES)

    def test_fields(self):
        self.expect(FIELDS)

    def test_constructs(self):
        self.expect(CONSTRUCTS)

    def test_handlers(self):
        self.expect(HANDLERS)

    def test_names(self):
        self.expect(NAMES)

    def test_warnings(self):
        self.expect(WARNINGS, "warning", 0)

    def test_missing_cases(self):
        rows = [
            (f"{TREE}λx. match x with {arms} end", f"2:5: this match has no arm for `{case}`", "")
            for arms, case in MISSING_CASES
        ]
        self.expect(rows, "warning", 0)

    def test_sound_programs_get_no_warning(self):
        for program in WITHOUT_WARNING:
            with self.subTest(program):
                self.succeeds("check", input=program)

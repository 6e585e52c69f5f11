"""What is dead is dropped, and what is alive is kept, however many things stand beside it."""

import json
import os
import re
import subprocess

from support import ALEXG, ENGINES, TestCase, large

CROWDS = [70, 200, 2000]
ITEMS = 100_000  # they take 2.3 MiB if they are held
LONG = f"range 1 {ITEMS}"
JUMPS = "def jumps := (λk. signal I k signals I) 0 handle I := id terminate;"


def places(crowd):
    """First, last and in between, on both sides of the sizes of a machine word."""
    return {70: [0, 70], 200: [32, 129], 2000: [1999]}[crowd]


def names(crowd, letter="c"):
    return [f"{letter}{number}" for number in range(crowd)]


def among(others, place, one):
    return [*others[:place], one, *others[place:]]


def bindings(crowd, place, one=f"l := {LONG}"):
    return among([f"{name} := range 1 1" for name in names(crowd)], place, one)


def total(crowd):
    """Uses each of the crowd, so that all are alive until then."""
    return f"length (concat <{', '.join(names(crowd))}>)"


def definitions(texts, word="def"):
    return "".join(f"{word} {text};\n" for text in texts)


@large
class ConstantSpace(TestCase):
    def assert_fits(self, program_for, *options, crowds=CROWDS, extra=lambda crowd: crowd):
        for crowd in crowds:
            for place in places(crowd):
                for engine in ENGINES:
                    with self.subTest(crowd=crowd, place=place, engine=engine):
                        self.assertEqual(self.succeeds("run", *engine, "--max-heap=1M", *options,
                                                       input=program_for(crowd, place)),
                                         f"{ITEMS + extra(crowd)}\n")

    def test_a_list_that_is_held_does_not_fit(self):
        """Or the other tests could not fail."""
        for program in (f"let {'; '.join(bindings(70, 70))} in length l + head l",
                        f"{definitions(bindings(70, 70))} length l + head l"):
            for engine in ENGINES:
                self.fails(4, "heap limit", "run", *engine, "--max-heap=1M", input=program)

    def test_beside_constants(self):
        self.assert_fits(lambda crowd, place: f"{definitions(bindings(crowd, place))}"
                                              f"length l + {total(crowd)}")

    def test_beside_constants_that_recursive_functions_name(self):
        def program(crowd, place):
            ring = [f"f{number} n := if n = 0 then 0 else head c{number} + "
                    f"f{(number + 1) % crowd} (n - 1) fi" for number in range(crowd)]
            return (f"{definitions(bindings(crowd, place))}{definitions(ring, 'defrec')}"
                    f"def walk u := length l; f7 3 * 0 + walk 0 + f1 {crowd}")
        self.assert_fits(program)

    def test_beside_constants_in_a_program_with_jumps(self):
        self.assert_fits(lambda crowd, place: f"{JUMPS}{definitions(bindings(crowd, place))}"
                                              f"jumps + length l + {total(crowd)}", crowds=[200])

    def test_beside_variables(self):
        self.assert_fits(lambda crowd, place: f"let {'; '.join(bindings(crowd, place))} "
                                              f"in length l + {total(crowd)}")

    def test_beside_recursive_variables_in_a_frame_that_was_spilled(self):
        self.assert_fits(lambda crowd, place: (
            f"letrec {'; '.join(bindings(crowd, place))} in "
            f"((λk. signal I k signals I) 0 handle I := id terminate) + length l + {total(crowd)}"),
            crowds=[200])

    def test_beside_parameters(self):
        self.assert_fits(lambda crowd, place: (
            f"def f {' '.join(among(names(crowd), place, 'l'))} := length l + {total(crowd)};"
            f"f {' '.join(among(['(range 1 1)'] * crowd, place, f'({LONG})'))}"))

    def test_beside_captured_variables(self):
        def program(crowd, place):
            uses = among([f"length {name}" for name in names(crowd)], place, "length l")
            return f"let {'; '.join(bindings(crowd, place))} in id ({' + '.join(uses)})"
        self.assert_fits(program)

    def test_beside_fields(self):
        self.assert_fits(lambda crowd, place: (
            f"match id [{', '.join(among(['range 1 1'] * crowd, place, LONG))}] with "
            f"[{', '.join(among(names(crowd), place, 'l'))}] -> length l + {total(crowd)} end"))

    def test_above_waiting_operands(self):
        self.assert_fits(lambda crowd, place: (
            f"{'id 1 + (' * place}let l := {LONG} in length l + 0{')' * place} + {crowd - place}"))

    def test_beside_variables_under_a_try(self):
        def program(crowd, place):
            made = among([f"{name} = upto 1" for name in names(crowd)], place, f"l = upto {ITEMS}")
            return ("let upto = recfun upto n -> if n = 0 then Nil else Cons n (upto (n - 1)) end "
                    "end; size = recfun size n l -> if n < 0 then n else match l with Nil -> n; "
                    "Cons a r -> size (n + 1) r end end end in "
                    f"let {'; '.join(made)} in try throw (size 0 l) catch n with "
                    f"n + {' + '.join(f'size 0 {name}' for name in names(crowd))} end end end")
        self.assert_fits(program, "--lang=dpl", "--strategy=need", crowds=[200])

    def test_a_selection_among_many_constructors(self):
        def program(crowd, place):
            plain = names(crowd, "K")
            arms = [f"{name} -> 0" for name in plain]
            return (f"type t := {' | '.join(among(plain, place, 'Both (int list) int'))};"
                    f"def second p := match p with {' | '.join(arms)} | Both _ n -> n end;"
                    f"def first p := match p with Both l _ -> l | _ -> <> end;"
                    f"let p := id (Both ({LONG}) {crowd}); n := second p in "
                    "length (first p) + id n")
        self.assert_fits(program, crowds=[70, 200])

    def test_a_selection_through_many_tuples(self):
        def program(crowd, place):
            pairs = [f"[_, {name}]" if name == "c0" else "[_, _]" for name in names(crowd)]
            return (f"let [{', '.join(among(pairs, place, 'l'))}] := "
                    f"id [{', '.join(among(['[0, 0]'] * crowd, place, LONG))}] in length l + c0")
        self.assert_fits(program, crowds=[70, 200], extra=lambda crowd: 0)


class FarSlots(TestCase):
    def test_what_is_alive_in_a_crowd_stays(self):
        """Short enough for the eager collector."""
        constants = definitions(f"d{number} := range 1 {number % 3}" for number in range(99))
        lengths = " + ".join(f"length d{number} + length c{number}" for number in range(99))
        for engine in ENGINES:
            self.assertEqual(self.succeeds("run", *engine, input=(
                f"{constants} def f u := let {'; '.join(bindings(99, 0, 'z := 0'))} in {lengths};"
                "f 0 + f 0")), "396\n")

    def test_the_optimiser_knows_that_one_is_evaluated(self):
        made = "; ".join(bindings(70, 70, "m := n - 1"))
        listing = self.succeeds("dis", input=f"defrec go n := if n = 0 then 0 else let {made} "
                                             "in go m fi; go 9")
        self.assertEqual(re.findall("function go.*", listing), ["function go, with evaluated n:"])

    def test_a_live_variable_shows_from_behind_many_dead_ones(self):
        dead = "; ".join(f"{name} := 0" for name in names(600))
        trace = self.succeeds("trace", "--format=json", input=f"(λa. let {dead} in 2 * 3 + a) 7")
        product, = (step for step in map(json.loads, trace.splitlines()) if step.get("S") == ["6"])
        self.assertEqual(product["E"], ["a = 7"])


@large
class Growth(TestCase):
    def peak_memory(self, engine, program):
        command = [ALEXG, "run", *engine, self.write("crowd.alex", program)]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            _, process.returncode, usage = os.wait4(process.pid, 0)
        self.assertEqual(process.returncode, 0)
        return usage.ru_maxrss

    def test_memory_grows_in_step_with_the_crowd(self):
        def program(crowd):
            halves = definitions(f"half{at} u := length <{', '.join(names(crowd)[at::2])}>"
                                 for at in (0, 1))
            users = [f"f{at} u := [c{at}, half0, half1]" for at in range(crowd)]
            made = bindings(crowd, 0, "z := 0")
            return (f"{definitions(made)}{halves}{definitions(users)}"
                    f"let {'; '.join(made)}; [{', '.join(names(crowd // 4, 'p'))}] := "
                    f"id [{', '.join(['0'] * (crowd // 4))}] in p0 + {total(crowd)}")
        for engine in ENGINES:
            small, big = (self.peak_memory(engine, program(crowd)) for crowd in (2000, 8000))
            self.assertLess(big, 4.5 * small, engine)

"""`alexg dot`, read back through Graphviz."""

import itertools
import json
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

from dot_text import slots, split_label
from support import ROOT, TestCase, alexg, large

HALVE = """
def halve := λn.if n mod 2 = 0 then n div 2 else signal Odd n fi signals Odd;
halve 8 handle Odd := λk.k + 1 retry;
halve 7 handle Odd := λk.k + 1 retry
"""
CONVERT = ROOT / "examples/convert.alex"
# Between them they have all three languages, declared types, handlers and closed definitions.
SAMPLES = [["--def=insert", ROOT / "examples/insert.alex"], [CONVERT],
           ["--expr=1", ROOT / "examples/responses.alex"], [ROOT / "examples/unwinding.dpl"],
           [ROOT / "examples/calculator.dpl"], [ROOT / "examples/rollback.seqor"],
           ["--prelude", "-e", "sum (map (λx.x * 2) <1, 2>)"]]
SVG = "{http://www.w3.org/2000/svg}"
STAGES = ["program", "types", "values"]


class Picture:
    """Nodes by name. Each has its `form`, the `note` above it, and its `inputs` by hole."""

    def __init__(self, dot):
        done = subprocess.run(["dot", "-Tdot_json"], input=dot.encode(), capture_output=True)
        assert (done.returncode, done.stderr) == (0, b""), done.stderr
        graph = json.loads(done.stdout)
        objects = graph.get("objects", [])
        listed = [node for node in objects if node["name"].startswith("v")]
        self.panel = [objects[index] for cluster in objects if cluster.get("label") == "types"
                      for index in cluster["nodes"] if objects[index] in listed]
        for node in listed:
            note, form = split_label(node["label"])
            node.update(form=form, note=note, inputs={}, type=None)
        for edge in graph.get("edges", []):
            tail, head = objects[edge["tail"]], objects[edge["head"]]
            if edge.get("tailport"):
                tail["inputs"][int(re.search(r"\d+", edge["tailport"])[0])] = head
            elif edge.get("style") == "dotted":
                tail["type"] = head
        self.nodes = {node["name"]: node for node in listed}
        self.forms = [node["form"] for node in listed]

    def __getitem__(self, form):
        [node] = [node for node in self.nodes.values() if node["form"] == form]
        return node

    def untouched(self):
        return [node["form"] for node in self.nodes.values() if "dashed" in node["style"]]


def points_of(text):
    return [tuple(map(float, pair)) for pair in re.findall(r"([-.\d]+),([-.\d]+)", text)]


def box_around(points):
    xs, ys = zip(*points)
    return min(xs), min(ys), max(xs), max(ys)


class Drawing:
    """An SVG: its `size`, the `boxes` and `words` of its vertices, its `panel` and its `edges`."""

    def __init__(self, svg):
        root = ElementTree.fromstring(svg)
        self.size = tuple(map(float, root.get("viewBox").split()[2:]))
        self.boxes, self.words, self.edges, self.panel = {}, {}, [], None
        for group in root.iter(SVG + "g"):
            name = group.findtext(SVG + "title", "")
            outline = "".join(shape.get("d", shape.get("points", "")) for shape in group[1:2])
            if group.get("class") == "edge":
                self.edges.append((name, points_of(outline)))
            elif name.startswith("v"):
                self.boxes[name] = box_around(points_of(outline))
                self.words[name] = [(float(text.get("x")), float(text.get("y")), text.text)
                                    for text in group.iter(SVG + "text")]
            elif group.get("class") == "cluster" and outline:
                self.panel = box_around(points_of(outline))


def along(path):
    """Points on the cubic curves of a path."""
    for start in range(0, len(path) - 1, 3):
        for t in [step / 16 for step in range(17)]:
            weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3]
            yield [sum(w * point[axis] for w, point in zip(weights, path[start:start + 4]))
                   for axis in (0, 1)]


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


class DotCase(TestCase):
    def draw(self, program, *options):
        return Picture(self.succeeds("dot", *options, input=program))

    def render(self, *options):
        return Drawing(alexg("dot", "-Tsvg", *options).stdout)


class Program(DotCase):
    def test_operands_keep_their_order(self):
        inputs = self.draw("if true then 1 else 2 fi")["if • then • else •"]["inputs"]
        self.assertEqual([inputs[hole]["form"] for hole in range(3)], ["true", "1", "2"])

    def test_a_definition_is_shared(self):
        picture = self.draw("def a := 1; a - a")
        for use in picture["a - a"]["inputs"].values():
            self.assertIs(use, picture["def a := •"])

    def test_fix_is_a_cycle(self):
        picture = self.draw("fix ones.1 :: ones")
        self.assertIs(picture["fix ones . •"]["inputs"][0], picture["• :: ones"])
        self.assertIs(picture["• :: ones"]["inputs"][1], picture["fix ones . •"])

    def test_a_signal_leads_to_its_clause(self):
        picture = self.draw(HALVE)
        self.assertIs(picture["signal Odd n"]["inputs"][0], picture["Odd"])

    def test_binding_edges_can_be_hidden(self):
        def uses(choice):
            dot = self.succeeds("dot", f"--binding-edges={choice}", "--expr=1", input=HALVE)
            nodes = Picture(dot).nodes
            heads = re.findall(r"-> (v\d+)\s+\[[^\]]*style=dashed", dot)
            return {nodes[head]["form"] for head in heads}

        self.assertEqual(uses("all"), {"n", "k", "Odd", "def halve := •"})
        self.assertEqual(uses("few"), {"Odd", "def halve := •"})
        self.assertEqual(uses("none"), set())
        self.fails(2, "--binding-edges needs", "dot", "--binding-edges=few", "--stage=heap", "-e1")

    def test_an_ill_typed_program_has_only_this_stage(self):
        self.assertIn("• + •", self.draw("1 + true").forms)
        self.fails(3, "error", "dot", "--stage=types", "-e", "1 + true")

    def test_def_narrows_it(self):
        picture = self.draw("def a := 1 + 2; def b := a * 3; b", "--def=b")
        self.assertCountEqual(picture.forms, ["def b := •", "a * •", "3", "a"])
        self.fails(2, "it defines a, b", "dot", "--def=c", "-e", "def a := 1; def b := 2")

    def test_expr_narrows_it_to_what_that_expression_needs(self):
        picture = self.draw("def a := 1; def b := 2; a; b", "--expr=1")
        self.assertCountEqual(picture.forms, ["result a", "def a := •", "1"])

    def test_def_finds_the_definitions_of_the_other_languages(self):
        dpl = self.draw("let a = 1 in let b = 2 in a + b end end", "--lang=dpl", "--def=b")
        self.assertCountEqual(dpl.forms, ["b = •", "2"])
        seqor = self.draw("p() { x = 1 } q() { x = 2 } p(); q()", "--lang=seqor", "--def=q")
        self.assertEqual({"1", "2"} & set(seqor.forms), {"2"})

    def test_seqor_reads_in_its_own_words(self):
        picture = self.draw("p(1) {f} p(N) {return N + 1} seqor(f(a), x = p(2))", "--lang=seqor")
        for form in ["seqand( • , • )", "seqor( • , • )", "f", "f( • )", "return N + •", "x = •"]:
            self.assertIn(form, picture.forms)
        self.assertEqual([form for form in picture.forms if form.startswith("type")], [])

    def test_the_prelude_is_one_vertex_unless_opened(self):
        self.assertCountEqual(self.draw("flip").forms, ["result flip", "flip"])
        self.assertIn("def flip := •", self.draw("flip", "--prelude").forms)

    def test_a_vertex_has_one_name_at_every_stage(self):
        first, *later = (self.draw(HALVE, f"--stage={stage}") for stage in STAGES)
        for picture in later:
            for name, node in first.nodes.items():
                self.assertEqual(picture.nodes[name]["form"], node["form"])

    def test_users_text_stays_text(self):
        for text in [r"<b>&amp;</b>]", r"\\N \\", r"\"a\"", "{a|b}", "$ @ #0", "λ→漢"]:
            svg = self.succeeds("dot", "-Tsvg", "--stage=values", "-e", f'id "{text}"')
            self.assertIn(f'"{text}"', map(str.strip, ElementTree.fromstring(svg).itertext()))

    def test_characters_that_xml_forbids(self):
        svg = self.succeeds("dot", "-Tsvg", "--stage=values", "-e", r'id "\u{1}\u{FFFF}\0"')
        self.assertTrue(ElementTree.fromstring(svg).tag.endswith("svg"))


class Types(DotCase):
    def test_the_type_subgraph_hangs_on_the_program(self):
        picture = self.draw("λx.[x, 1]", "--stage=types", "--edges-to-types=all")
        function = picture["result •"]
        self.assertEqual(function["note"], "α → α × int")
        self.assertIs(function["type"], picture["α → •"])
        self.assertIs(function["type"]["inputs"][0], picture["x"]["type"])
        self.assertIs(picture["α × int"]["inputs"][0], picture["x"]["type"])
        self.assertNotEqual(function["style"], function["type"]["style"])

    def test_exceptions_are_vertices(self):
        picture = self.draw(HALVE, "--stage=types", "--edges-to-types=all", "--def=halve")
        exception = picture["exc Odd resume • retry • terminate •"]
        self.assertIs(picture["int ⊗ •"]["inputs"][1], exception)
        self.assertIs(picture["Odd"]["type"], exception)

    def test_typing_chooses_the_edges_and_nothing_else(self):
        pictures = {typing: self.draw(HALVE, "--stage=types", f"--edges-to-types={typing}")
                    for typing in ["few", "all", "none"]}
        typed = {typing: [node["form"] for node in picture.nodes.values() if node["type"]]
                 for typing, picture in pictures.items()}
        self.assertEqual(typed["none"], [])
        self.assertEqual(typed["few"], ["def halve := •"])
        self.assertEqual(len(typed["all"]), len(pictures["all"].nodes) - len(pictures["all"].panel))
        self.assertCountEqual(pictures["none"].forms, pictures["all"].forms)
        self.assertIsNotNone(self.draw("1", "--stage=types")["result •"]["type"])
        self.fails(2, "needs --stage=types", "dot", "--edges-to-types=none", "-e", "1")

    def test_a_slot_reads_as_the_vertex_that_the_typing_edge_leads_to(self):
        picture = Picture(self.succeeds("dot", "--stage=types", "--edges-to-types=all", CONVERT))
        typed = [node for node in picture.nodes.values() if node["type"]]
        self.assertGreater(len(typed), 30)
        for node in typed:
            self.assertEqual(node["note"], node["type"]["note"] or node["type"]["form"])

    def test_equal_types_are_one_vertex(self):
        picture = self.draw("def a := <1>; def b := <2>; def f x := <x>; [f 3, f true]",
                            "--stage=types")
        self.assertEqual([node["form"] for node in picture.panel].count("int list"), 1)
        for sample in SAMPLES:
            panel = Picture(alexg("dot", "--stage=types", *sample).stdout).panel
            shapes = [(node["form"], *sorted((hole, part["name"])
                                             for hole, part in node["inputs"].items()))
                      for node in panel]
            self.assertEqual(len(shapes), len(set(shapes)))

    def test_a_long_type_has_a_name_that_the_key_explains(self):
        dot = self.succeeds("dot", "--stage=types", "--def=halve", input=HALVE)
        self.assertEqual(Picture(dot)["def halve := •"]["note"], "τ1")
        key = re.search(r"key1\s+\[[^\]]*label=<(.*)>", dot)[1]
        checked = self.succeeds("check", input=HALVE).splitlines()[0]
        self.assertEqual(re.sub("<[^>]*>", " ", key).split(), ["τ1", "=", *checked.split()[2:]])

    def test_a_type_that_the_source_writes_is_named_in_its_hole(self):
        for stage in "program", "types":
            picture = self.draw("type t = A int (int list); A", f"--stage={stage}")
            self.assertEqual(picture["A int (int list)"]["inputs"], {})
        picture = self.draw("type t = A (int list)", "--stage=types", "--edges-to-types=all")
        self.assertIs(picture["A (int list)"]["inputs"][0], picture["int list"])

    def test_the_types_have_a_place_of_their_own(self):
        drawing = self.render("--stage=types", CONVERT)
        self.assertCountEqual(
            [name for name, box in drawing.boxes.items() if overlap(box, drawing.panel)],
            drawing.boxes.keys() - self.render(CONVERT).boxes.keys())

    def test_the_type_subgraph_alone(self):
        whole = self.draw(HALVE, "--stage=types")
        alone = self.draw(HALVE, "--stage=types", "--no-program")
        self.assertCountEqual(alone.forms, [node["form"] for node in whole.panel])
        self.assertIs(alone["int ⊗ •"]["inputs"][0], alone["int"])
        self.fails(2, "--no-program needs --stage=types", "dot", "--no-program", "-e", "1")

    def test_an_arm_does_not_look_like_a_function_type(self):
        for language, program, arrow in [("alex", "λx.match x with | _ -> 2 end", "α →"),
                                         ("dpl", "fun x -> match x with y -> 2 end end", "'a ->")]:
            picture = self.draw(program, "--stage=types", f"--lang={language}")
            self.assertRegex("\n".join(picture.forms), "case . ⇒ •")
            self.assertIn(picture[f"{arrow} int"], picture.panel)

    def test_seqor_has_none(self):
        done = self.fails(0, "has no types", "dot", "--stage=types", "--lang=seqor", "-ex = 1")
        self.assertIn("x = •", Picture(done.stdout).forms)


class Values(DotCase):
    def test_each_vertex_shows_its_values(self):
        picture = self.draw("def even n := n mod 2 = 0; even 7 or even 8", "--stage=values")
        self.assertEqual(picture["n"]["note"], "7; 8")
        self.assertEqual(picture["• = •"]["note"], "2× false; true")

    def test_a_variable_never_shows_an_earlier_call_as_its_newest_value(self):
        program = ("defrec total l := match l with <> -> 0 | x :: r -> x + total r end;"
                   "total <4, 5, 3 + 3>")
        steps = map(json.loads, self.succeeds("trace", "--format=json", input=program).splitlines())
        matches = [step["step"] for step in steps if step["rule"] == "match"][:3]
        shown = [self.draw(program, "--stage=values", f"--step={step}")["x"]["note"]
                 for step in matches]
        self.assertEqual(shown, ["4", "4; 5", "4; 5; ?"])

    def test_values_longer_than_by_the_usual_strategy_stay_in_their_boxes(self):
        program = "def square x := x * x; head <0, square (square 123456789)>"
        drawing = self.render("--stage=values", "--strategy=value", "-e", program)
        self.assertEqual(drawing.boxes, self.render("-e", program).boxes)
        for name, words in drawing.words.items():
            self.assertGreater(min(x for x, _, _ in words), drawing.boxes[name][0])

    def test_expr_chooses_the_evaluation(self):
        self.assertIn("signal Odd n", self.draw(HALVE, "--stage=values", "--expr=1").untouched())
        self.fails(2, "only 2 expressions", "dot", "--stage=values", "--expr=3", input=HALVE)
        self.fails(2, "nothing to evaluate", "dot", "--stage=values", "-e", "def a := 1")

    def test_what_laziness_never_touched_is_grey(self):
        program = "(λa b.a) (1 + 2) (3 * 4)"
        self.assertCountEqual(self.draw(program, "--stage=values").untouched(),
                              ["b", "• * •", "3", "4"])
        by_value = self.draw(program, "--stage=values", "--strategy=value")
        self.assertEqual(by_value["• * •"]["note"], "12")

    def test_lazy_data_shows_as_far_as_it_was_evaluated_in_the_end(self):
        picture = self.draw("head ((1 + 2) :: tail <>)", "--stage=values")
        self.assertEqual(picture["• :: •"]["note"], "3 :: ?")

    def test_a_busy_vertex_shows_the_last_few_and_a_count(self):
        picture = self.draw("sum (map (λx.x * 2) (range 1 100))", "--stage=values")
        self.assertEqual(picture["x * •"]["note"], "100× … 196; 198; 200")
        self.assertEqual(picture["result •"]["note"], "10100")

    def test_steps_count_as_in_trace(self):
        program = "(1 + 2) * (3 + 4)"
        steps = self.succeeds("trace", "--format=json", input=program).splitlines()
        first = next(s["step"] for s in map(json.loads, steps) if s["rule"] == "primitive")
        for step, notes in [(first - 1, []), (first, ["3"])]:
            picture = self.draw(program, "--stage=values", f"--step={step}")
            self.assertEqual([n["note"] for n in picture.nodes.values() if n["note"]], notes)
        last = self.draw(program, "--stage=values", f"--step={len(steps)}")
        self.assertEqual(last["• * •"]["note"], "21")
        self.fails(2, f"the last is {len(steps)}", "dot", "--stage=values", "--step=99",
                   input=program)
        self.fails(2, "--step needs", "dot", "--step=1", "-e", program)

    def test_a_failing_or_endless_run_is_drawn_as_far_as_it_came(self):
        output = self.folder / "a.dot"
        for status, program in [(1, "(1 + 2) div 0"), (4, "from (1 + 2)")]:
            self.fails(status, "error", "dot", "--stage=values", "--max-steps=99", "-o", output,
                       "-e", program)
            self.assertEqual(Picture(output.read_text())["• + •"]["note"], "3")


class Jumps(DotCase):
    """What is left of the values just after a jump, and at the end."""

    def around(self, rule, program, *options):
        """The pictures before and after the first step of this rule, and at the end."""
        steps = map(json.loads, self.succeeds("trace", "--format=json", *options,
                                              input=program).splitlines())
        jump = next(step["step"] for step in steps if step["rule"] == rule)
        return [self.draw(program, "--stage=values", *options, *step)
                for step in ([f"--step={jump - 1}"], [f"--step={jump}"], [])]

    def notes(self, pictures, form):
        return [picture[form]["note"] for picture in pictures]

    def test_retry_loses_the_first_attempt_but_it_stays_reached(self):
        pictures = self.around("s9b", HALVE)
        self.assertEqual(self.notes(pictures, "• = •"), ["false", "", "true"])
        self.assertEqual(self.notes(pictures, "n"), ["7", "", "8"])
        self.assertNotIn("signal Odd n", pictures[-1].untouched())

    def test_resume_loses_nothing(self):
        pictures = self.around("s9a", HALVE.replace("retry", "resume"))
        self.assertEqual(self.notes(pictures, "• = •"), ["false"] * 3)

    def test_terminate_keeps_earlier_calls_and_the_operand_that_stays_evaluated(self):
        program = """def f n := let m := n * 2 in if m < 9 then m else signal Big m fi signals Big;
                     (f 1 handle Big := λk.0 resume) + (f (7 - 2) handle Big := λk.0 terminate)"""
        pictures = self.around("s9c", program)
        self.assertEqual(self.notes(pictures, "n * •"), ["2× 2; 10", "2", "2"])
        self.assertEqual(self.notes(pictures, "• - •"), ["5"] * 3)
        by_name = self.around("s9c", program, "--strategy=name")
        self.assertEqual(self.notes(by_name, "• - •"), ["5", "", ""])

    def test_the_parts_of_an_older_lazy_list_stay_evaluated_too(self):
        program = """def f l := if head l > 0 then signal Stop 0 else 0 fi signals Stop;
                     def pair n := <n * 3>;
                     f (pair 2) handle Stop := λk.k terminate"""
        pictures = self.around("s9c", program)
        self.assertEqual(self.notes(pictures, "n * •"), ["6"] * 3)
        self.assertEqual(self.notes(pictures, "head l"), ["6", "", ""])

    def test_a_late_signal_loses_what_the_rewind_makes_unevaluated(self):
        program = """def f n := [n, signal Late n] signals Late;
                     let early := 3 * 4 in
                     match f 1 handle Late := λk.[0, 0] terminate with
                     | [a, b] -> if a = 0 then 0 else early + b fi end"""
        pictures = self.around("rewind", program)
        self.assertEqual(self.notes(pictures, "• * •"), ["12", "", ""])
        self.assertEqual(self.notes(pictures, "a = •"), ["false", "", "true"])

    def test_a_catch_loses_what_its_try_worked_out(self):
        pictures = self.around("catch", "2 * 3 + try throw (9 - 1) catch n with n end",
                               "--lang=dpl")
        self.assertEqual(self.notes(pictures, "• - •"), ["8", "", ""])
        self.assertEqual(self.notes(pictures, "• * •"), ["6"] * 3)

    def test_a_rollback_gives_a_variable_its_earlier_value(self):
        pictures = self.around("undo", "x = 1; seqor(x = x + 1; f, y = x * 5)", "--lang=seqor")
        self.assertEqual(self.notes(pictures, "x"), ["1; 2", "1", "1"])
        self.assertEqual(self.notes(pictures, "x + •"), ["2", "", ""])

    def test_at_each_step_a_variable_of_seqor_shows_its_value_in_the_state(self):
        program = """try(N) { tried = N; seqor(N > 2; found = N, try(N + 1)); last = N }
                     tried = 0; seqor(try(1); !(tried == 3), !try(3), try(2))"""
        names = self.draw(program, "--lang=seqor")
        trace = self.succeeds("trace", "--format=json", "--lang=seqor", input=program)
        steps = [step for step in map(json.loads, trace.splitlines())
                 if step["rule"] in ("assign", "undo", "commit")]
        self.assertGreater([step["rule"] for step in steps].count("undo"), 4)
        for step in steps:
            shown = slots(self.succeeds("dot", "--stage=values", f"--step={step['step']}",
                                        "--lang=seqor", input=program))
            newest = [f"{name} = {shown[names[name]['name']].split()[-1]}"
                      for name in ("found", "last", "tried") if names[name]["name"] in shown]
            self.assertEqual(newest, step["state"], step["step"])

    def test_an_outer_jump_loses_the_argument_of_an_inner_retry(self):
        program = """def f n := if n = 0 then signal Zero n else n fi signals Zero;
                     def g m := if (f m handle Zero := λk.k + 4 retry) > 1 then signal Out 0
                                else 0 fi signals Out;
                     g 0 handle Out := λj.j terminate"""
        self.assertEqual(self.notes(self.around("s9c", program), "k + •"), ["4", "", ""])

    @large
    def test_a_jump_after_a_long_run_finds_the_values_from_before_it(self):
        program = """defrec count n := if n = 0 then 0 else count (n - 1) fi;
                     def f n := if count n = 0 then signal Stop 0 else 1 fi signals Stop;
                     count 60000 + (f 70000 handle Stop := λk.k terminate)"""
        picture = self.draw(program, "--stage=values")
        self.assertEqual(picture["n - •"]["note"], "60000× … 2; 1; 0")


class Places(DotCase):
    def test_no_stage_step_or_choice_of_edges_moves_a_vertex(self):
        for sample in SAMPLES:
            first = self.render(*sample)
            for options in (["--stage=types"], ["--stage=types", "--edges-to-types=all"],
                            ["--stage=values"], ["--stage=values", "--step=9"],
                            ["--stage=values", "--strategy=name", "--binding-edges=none"]):
                with self.subTest(sample=sample, options=options):
                    later = self.render(*options, *sample)
                    self.assertEqual(later.size, first.size)
                    for name, box in first.boxes.items():
                        self.assertEqual(later.boxes[name], box)
                        (x, y, word), moved = first.words[name][-1], later.words[name][-1]
                        self.assertEqual((y, word), moved[1:])
                        self.assertAlmostEqual(x, moved[0], delta=1.5)
                    if "--binding-edges=none" not in options:
                        self.assertEqual([e for e in first.edges if e not in later.edges], [])

    def test_with_a_definition_the_run_that_is_chosen_moves_nothing(self):
        sample = SAMPLES[0]
        self.assertEqual(self.render("--stage=values", "--expr=1", *sample).boxes,
                         self.render(*sample).boxes)

    def test_the_dot_text_holds_the_places(self):
        dot = self.succeeds("dot", "--stage=types", CONVERT)
        svg = subprocess.check_output(["dot", "-Tsvg"], input=dot.encode())
        self.assertEqual(Drawing(svg).boxes, self.render("--stage=types", CONVERT).boxes)

    def test_nothing_overlaps_and_no_edge_crosses_a_vertex(self):
        for sample in SAMPLES:
            with self.subTest(sample=sample):
                drawing = self.render("--stage=types", *sample)
                boxes = drawing.boxes.values()
                self.assertFalse(any(overlap(*pair) for pair in itertools.combinations(boxes, 2)))
                for name, path in drawing.edges:
                    near = [box for box in boxes if overlap(box, box_around(path))]
                    crossed = [box for box in near for x, y in along(path)
                               if box[0] + 5 < x < box[2] - 5 and box[1] + 5 < y < box[3] - 5]
                    self.assertEqual(crossed, [], name)

    def test_operands_stand_in_their_order(self):
        picture = Picture(self.succeeds("dot", "--binding-edges=none", CONVERT))
        for node in picture.nodes.values():
            places = [points_of(node["inputs"][hole]["pos"]) for hole in sorted(node["inputs"])]
            self.assertEqual(places, sorted(places))

    def test_a_whole_file_is_packed_to_fit_a_slide(self):
        row = "".join(f"def f{n} x := x * {n} + 1; f{n} 2;" for n in range(12))
        chain = "".join(f"let f{n + 1} = fun x -> f{n} x + 1 end in " for n in range(12))
        chain = f"let f0 = fun x -> x end in {chain} f12 1 {'end ' * 13}"
        for language, program in [("alex", row), ("dpl", chain)]:
            width, height = self.render(f"--lang={language}", "-e", program).size
            self.assertGreater(15 * min(1366 / width, 768 / height), 11, language)

    def test_a_packed_definition_is_still_shared(self):
        dot = self.succeeds("dot", CONVERT)
        name = Picture(dot)["defrec convert := •"]["name"]
        self.assertEqual(len(re.findall(rf"-> {name}\s+\[arrowhead=vee", dot)), 4)


class Formats(DotCase):
    def test_by_option_or_extension(self):
        for format, start in [("dot", b"digraph"), ("svg", b"<?xml"), ("png", b"\x89PNG"),
                              ("pdf", b"%PDF")]:
            self.assertTrue(alexg("dot", "-T", format, input=b"1").stdout.startswith(start))
            output = self.folder / f"a.{format.upper()}"
            self.succeeds("dot", "-e", "1", "-o", output)
            self.assertTrue(output.read_bytes().startswith(start))

    def test_without_the_plug_in_for_fixed_places_graphviz_chooses_them(self):
        self.write("dot", f"""#!/bin/sh
            text=$(cat)
            case $text in *nop2*) echo 'Layout type: "nop2" not recognized.' >&2; exit 1; esac
            printf %s "$text" | {shutil.which("dot")} "$@"
        """).chmod(0o755)
        done = self.fails(0, "lacks the `neato` plug-in", "dot", "-Tsvg", "--stage=types", CONVERT,
                          env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"})
        self.assertEqual(Drawing(done.stdout).boxes.keys(),
                         self.render("--stage=types", CONVERT).boxes.keys())

    def test_another_kind_of_picture_is_refused(self):
        self.fails(2, "but not jpg", "dot", "-e", "1", "-o", self.folder / "a.jpg")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_limit_is_on_layout_alone(self):
        program = "; ".join(["1"] * 1001)
        done = self.fails(4, "2002 vertices", "dot", "-Tsvg", input=program)
        self.assertIn("--def", done.stderr)
        self.assertEqual(self.succeeds("dot", input=program).count(" -> "), 1001)

    def test_a_long_list_is_laid_out(self):
        self.assertIn(">100<", self.succeeds("dot", "-Tsvg", "-e", f"<{', '.join('1' * 100)}>"))

    def test_a_png_too_large_to_show_its_vertices_is_refused(self):
        output = self.folder / "a.png"
        wide = f"<{', '.join(['1' * 25] * 700)}>"
        done = self.fails(4, "too large for PNG", "dot", "-o", output, input=wide)
        self.assertIn("picture.svg", done.stderr)
        self.assertFalse(output.exists())

    def test_a_deep_chain_does_not_drift_sideways(self):
        def width(program):
            return float(re.search(r'bb="0,0,([\d.]+),', self.succeeds("dot", input=program))[1])

        for link in ["1 + ", "1 :: ", "let x := 1 + 2 in "]:
            with self.subTest(link):
                last = "<>" if "::" in link else "1"
                self.assertLess(width(link * 360 + last), 1.5 * width(link * 120 + last))

    @large
    def test_every_edge_of_a_large_graph_is_drawn(self):
        program = "λx." + " + ".join("x" * 1900)
        self.assertEqual(self.succeeds("dot", "-Tsvg", input=program).count('class="edge"'),
                         self.succeeds("dot", input=program).count(" -> "))

    @large
    def test_a_deep_program(self):
        dot = self.succeeds("dot", "--stage=values", input=" + ".join(["1"] * 50_000))
        self.assertIn("50000", slots(dot).values())

    @large
    def test_graphviz_renders_every_example_without_a_warning(self):
        for example in sorted(ROOT.glob("examples/**/*.*")):
            for stage in STAGES:
                with self.subTest(example=example.name, stage=stage):
                    dot = alexg("dot", f"--stage={stage}", "--max-steps=10000", example).stdout
                    done = subprocess.run(["dot", "-Tsvg"], input=dot.encode(), capture_output=True)
                    self.assertEqual((done.returncode, done.stderr), (0, b""))
                    self.assertIn(b"</svg>", done.stdout)

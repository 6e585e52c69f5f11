"""`alexg dot`, read back through Graphviz."""

import html
import json
import re
import subprocess
from xml.etree import ElementTree

from support import ROOT, TestCase, alexg, large

HALVE = """
def halve := λn.if n mod 2 = 0 then n div 2 else signal Odd n fi signals Odd;
halve 8 handle Odd := λk.k + 1 retry;
halve 7 handle Odd := λk.k + 1 retry
"""
CONVERT = ROOT / "examples/convert.alex"
STAGES = ["program", "types", "values"]


def text_of(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())


class Picture:
    """Nodes by name. Each has its `form`, the `note` above it, and its `inputs` by hole."""

    def __init__(self, dot):
        done = subprocess.run(["dot", "-Tdot_json"], input=dot.encode(), capture_output=True)
        assert (done.returncode, done.stderr) == (0, b""), done.stderr
        graph = json.loads(done.stdout)
        objects = graph.get("objects", [])
        listed = [node for node in objects if node["name"].startswith("v")]
        self.panel = [objects[index] for cluster in objects if cluster["label"] == "types"
                      for index in cluster["nodes"]]
        for node in listed:
            note, _, form = node["label"].rpartition("<HR/>")
            node.update(form=text_of(form), note=text_of(note), inputs={}, type=None)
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


def layout(dot):
    """The width and height of the whole, and the box of each vertex and cluster by its name."""
    done = subprocess.run(["dot", "-Tjson0"], input=dot.encode(), capture_output=True, check=True)
    graph = json.loads(done.stdout)
    boxes = {}
    for item in graph["objects"]:
        if item["label"] == "types":
            boxes["types"] = [float(number) for number in item["bb"].split(",")]
        elif item["name"].startswith("v"):
            x, y = map(float, item["pos"].split(","))
            across, up = 36 * float(item["width"]), 36 * float(item["height"])
            boxes[item["name"]] = [x - across, y - up, x + across, y + up]
    return [float(number) for number in graph["bb"].split(",")[2:]], boxes


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


class DotCase(TestCase):
    def draw(self, program, *options):
        return Picture(self.succeeds("dot", *options, input=program))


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
        self.assertEqual(function["note"], "α → α × int 1")
        self.assertIs(function["type"], picture["1 • → •"])
        self.assertIs(function["type"]["inputs"][0], picture["x"]["type"])
        self.assertIs(picture["2 • × •"]["inputs"][0], picture["x"]["type"])
        self.assertNotEqual(function["style"], function["type"]["style"])

    def test_exceptions_are_vertices(self):
        picture = self.draw(HALVE, "--stage=types", "--edges-to-types=all", "--def=halve")
        exception = picture["2 exc Odd resume • retry • terminate •"]
        self.assertIs(picture["• ⊗ •"]["inputs"][1], exception)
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

    def test_a_number_names_the_vertex_that_the_typing_edge_leads_to(self):
        picture = Picture(self.succeeds("dot", "--stage=types", "--edges-to-types=all", CONVERT))
        for node in picture.nodes.values():
            if node["type"] and node["type"]["inputs"]:
                self.assertEqual(node["note"].split()[-1], node["type"]["form"].split()[0])
            elif node["type"]:
                self.assertEqual(node["note"], node["type"]["form"])
        numbers = [node["form"].split()[0] for node in picture.panel if node["form"][0].isdigit()]
        self.assertCountEqual(numbers, "12345678")

    def test_a_type_that_the_source_writes_is_named_in_its_hole(self):
        picture = self.draw("type t = A int (int list); A", "--stage=types",
                            "--edges-to-types=none")
        self.assertEqual(picture["A int (int list) 1"]["inputs"], {})
        self.assertIn("1 • list", picture.forms)

    def test_the_types_have_a_place_of_their_own(self):
        dot = self.succeeds("dot", "--stage=types", CONVERT)
        _, boxes = layout(dot)
        panel = boxes.pop("types")
        self.assertCountEqual([name for name, box in boxes.items() if overlap(box, panel)],
                              [name for name, node in Picture(dot).nodes.items()
                               if not node["note"]])

    def test_an_arm_does_not_look_like_a_function_type(self):
        for language, program, arrow in [("alex", "λx.match x with | _ -> 2 end", "→"),
                                         ("dpl", "fun x -> match x with y -> 2 end end", "->")]:
            picture = self.draw(program, "--stage=types", f"--lang={language}")
            self.assertRegex("\n".join(picture.forms), "case . ⇒ •")
            self.assertIn(picture[f"1 • {arrow} •"], picture.panel)

    def test_seqor_has_none(self):
        done = self.fails(0, "has no types", "dot", "--stage=types", "--lang=seqor", "-ex = 1")
        self.assertIn("x = •", Picture(done.stdout).forms)


class Values(DotCase):
    def test_each_vertex_shows_its_values(self):
        picture = self.draw(HALVE, "--stage=values")
        self.assertEqual(picture["n"]["note"], "7; 8")
        self.assertEqual(picture["• = •"]["note"], "2× false; true")
        self.assertNotIn("signal Odd n", picture.untouched())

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


class Packing(DotCase):
    def test_a_whole_file_comes_near_the_shape_of_a_slide(self):
        row = "".join(f"def f{n} x := x * {n} + 1; f{n} 2;" for n in range(12))
        chain = "".join(f"let f{n + 1} = fun x -> f{n} x + 1 end in " for n in range(12))
        chain = f"let f0 = fun x -> x end in {chain} f12 1 {'end ' * 13}"
        for language, program in [("alex", row), ("dpl", chain)]:
            for stage in STAGES:
                with self.subTest(language=language, stage=stage):
                    (width, height), _ = layout(self.succeeds(
                        "dot", f"--stage={stage}", f"--lang={language}", input=program))
                    self.assertTrue(1 < width / height < 3, (width, height))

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

    def test_a_png_too_large_to_read_is_refused(self):
        output = self.folder / "a.png"
        done = self.fails(4, "too large for PNG", "dot", "-o", output, input="+".join("1" * 700))
        self.assertIn("picture.svg", done.stderr)
        self.assertFalse(output.exists())

    def test_edges_too_long_to_lay_out_are_left_out_of_a_picture_but_not_of_dot(self):
        program = "λx." + " + ".join("x" * 400)
        svg = self.succeeds("dot", "-Tsvg", input=program)
        left_out = int(re.search(r"The (\d+) longest edges are left out", svg)[1])
        self.assertEqual(svg.count('class="edge"') + left_out,
                         self.succeeds("dot", input=program).count(" -> "))
        heights = re.findall(r'y="([-.\d]+)"[^>]*>\+</text>', svg)
        self.assertEqual(len(set(heights)), 399)

    @large
    def test_a_graph_with_very_long_edges_gets_a_rougher_layout(self):
        for uses, setting in [(100, "nslimit=2"), (1900, "layout=twopi")]:
            program = "λx." + " + ".join("x" * uses)
            self.assertIn(setting, self.succeeds("dot", input=program))
            self.assertIn("</svg>", self.succeeds("dot", "-Tsvg", input=program))

    @large
    def test_a_deep_program(self):
        dot = self.succeeds("dot", "--stage=values", input=" + ".join(["1"] * 50_000))
        self.assertIn("<B>50000</B>", dot)

    @large
    def test_graphviz_lays_out_every_example_without_a_warning(self):
        for example in sorted(ROOT.glob("examples/**/*.*")):
            for stage in STAGES:
                with self.subTest(example=example.name, stage=stage):
                    dot = alexg("dot", f"--stage={stage}", "--max-steps=10000", example).stdout
                    done = subprocess.run(["dot", "-Tsvg"], input=dot.encode(), capture_output=True)
                    self.assertEqual((done.returncode, done.stderr), (0, b""))
                    self.assertIn(b"</svg>", done.stdout)

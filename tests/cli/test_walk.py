"""`alexg walk` as a command, its slides, and `alexg dot --stage=heap`."""

import json
import os
import re
import subprocess
from xml.etree import ElementTree

from dot_text import slots
from support import ROOT, TestCase, alexg, large

SHARING = "let x := 2 + 3 in x * x"
# The examples whose last expression takes more than 400 steps.
LONG = {"collatz.seqor", "infinite_lists.alex", "lazy_powers.dpl"}
SVG = "{http://www.w3.org/2000/svg}"


def words(path):
    return ["".join(text.itertext()) for text in ElementTree.parse(path).iter(SVG + "text")]


class Page(TestCase):
    def test_it_goes_to_a_pipe_and_is_the_same_each_time(self):
        pages = [self.succeeds("walk", ROOT / "examples/convert.alex") for _ in range(2)]
        self.assertTrue(pages[0].startswith("<!doctype html>"))
        self.assertEqual(pages[0], pages[1])
        self.assertNotIn(str(ROOT), pages[0])
        self.assertLess(len(pages[0].encode()), 1_000_000)

    @large
    def test_every_example_has_one(self):
        for program in sorted((ROOT / "examples").iterdir()):
            with self.subTest(program.name):
                done = alexg("walk", "--max-steps=400", program)
                self.assertEqual(done.returncode, 4 if program.name in LONG else 0, done.stderr)
                self.assertTrue(done.stdout.endswith("</html>\n"))

    @large
    def test_a_derivation_that_is_cut_is_reported(self):
        page = self.folder / "cut.html"
        self.fails(4, "the derivation reached its limit", "walk", "-o", page, "-e",
                   "sum (range 1 2000)")
        self.assertIn('"result":"2001000"', page.read_text())

    @large
    def test_the_default_limit_keeps_a_page_within_its_size(self):
        page = self.folder / "x.html"
        self.fails(4, "limit", "walk", "-o", page, "-e",
                   "defrec sieve l := head l :: sieve (filter (λn. n mod head l ≠ 0) (tail l));"
                   "sieve (from 2)")
        self.assertLess(page.stat().st_size, 10_000_000)

    def test_it_needs_no_other_program(self):
        page = self.succeeds("walk", "-e", "1", env={**os.environ, "PATH": str(self.folder)})
        self.assertEqual(page, self.succeeds("walk", "-e", "1"))

    def test_a_rejected_program_leaves_the_file(self):
        page = self.write("x.html", "earlier")
        self.fails(3, "error:", "walk", "-e", "1 + true", "-o", page)
        self.assertEqual(page.read_text(), "earlier")

    def test_wrong_usage(self):
        for message, arguments in {
            "--steps takes a range": ["--steps=5-2", "-o", self.folder],
            "not `0`": ["--steps=0", "-o", self.folder],
            "--steps chooses slides": ["--steps=2"],
            "there is no step 900": ["--steps=900-", "-o", self.folder / "x.pdf"],
            "not one picture": ["-o", self.folder / "x.svg"],
            "are for slides": ["--view=program"],
            "not a derivation's lines": ["--registers", "--grain=equations", "-o", self.folder],
            "cannot write": ["-o", self.folder / "none/x.html"],
            "cannot make the folder": ["-o", "/dev/null/slides/"],
        }.items():
            with self.subTest(message):
                self.fails(2, message, "walk", "-e", SHARING, *arguments)
        self.assertEqual(os.listdir(self.folder), [])


class Slides(TestCase):
    def slides(self, name, *arguments):
        self.succeeds("walk", *arguments, "-o", f"{self.folder / name}/")
        return sorted((self.folder / name).iterdir())

    def test_a_range_of_steps(self):
        slides = self.slides("a", "-e", SHARING, "--steps=2-4", "--grain=transitions")
        self.assertEqual([slide.name for slide in slides],
                         ["step-0002.svg", "step-0003.svg", "step-0004.svg"])
        self.assertIn(SHARING, words(slides[0]))

    def test_the_last_has_the_result(self):
        self.assertEqual(words(self.slides("a", "-e", SHARING)[-1])[-2:], ["Result", "25"])

    def test_a_message_has_no_backticks(self):
        for number, view in enumerate(["--view=heap", "--view=program", "--grain=equations"]):
            with self.subTest(view):
                folder = self.folder / str(number)
                self.fails(1, "`head` of an empty list", "walk", view, "-e", "1 + head <>",
                           "-o", f"{folder}/")
                self.assertIn("head of an empty list", words(max(folder.iterdir())))

    def test_the_registers_are_those_of_trace(self):
        trace = self.succeeds("trace", "--format=json", "-e", SHARING).splitlines()
        for view in "heap", "program":
            slides = self.slides(view, "-e", SHARING, "--grain=transitions", "--registers",
                                 f"--view={view}")
            self.assertEqual(len(slides), len(trace))
            for slide, step in zip(slides, map(json.loads, trace)):
                shown = [text.text for text in ElementTree.parse(slide).iter(SVG + "text")
                         if "register" in text.get("class", "")]
                self.assertEqual(shown, [text for name in "SECD" for text in [name, *step[name]]])

    def test_the_program_view_has_the_values_of_dot_and_marks_a_loss(self):
        program = ["--expr=4", ROOT / "examples/responses.alex"]
        losses = []
        for slide in self.slides("a", *program, "--view=program"):
            spans = {group.get("id"): list(group.iter(SVG + "tspan"))
                     for group in ElementTree.parse(slide).iter(SVG + "g") if group.get("id")}
            shown = {name: "".join(span.text or "" for span in line if span.get("class") != "lost")
                     for name, line in spans.items()}
            losses += [line[-1].text for line in spans.values() if line[-1].get("class") == "lost"]
            dot = self.succeeds("dot", "--stage=values", f"--step={int(slide.stem[5:])}", *program)
            self.assertEqual({name: text for name, text in shown.items() if text}, slots(dot))
        self.assertCountEqual(losses, ["0", "false"])

    def test_the_program_view_keeps_the_vertex_of_the_step_on_the_slide(self):
        shifts = set()
        for slide in self.slides("a", ROOT / "examples/insert.alex", "--view=program",
                                 "--registers"):
            stage = ElementTree.parse(slide).find(SVG + "svg")
            x, y, zoom = map(float, re.findall(r"[-.\d]+", stage[0].get("transform")))
            box = stage[0].find(SVG + "rect[@class='current']")
            self.assertGreaterEqual(zoom, 1)
            for shift, start, length in (x, "x", "width"), (y, "y", "height"):
                low = shift + zoom * int(box.get(start))
                self.assertTrue(0 <= low <= int(stage.get(length)) - zoom * int(box.get(length)))
            shifts.add((x, y))
        self.assertGreater(len(shifts), 1)

    def test_a_program_graph_that_is_too_large_is_refused(self):
        self.fails(4, "more than 2000 vertices", "walk", "--view=program",
                   "-o", self.folder / "x.pdf", input=f"head <{', '.join('1' * 2000)}>")
        self.assertEqual(os.listdir(self.folder), [])

    def test_a_search_does_not_go_on_past_the_oldest_frame(self):
        for language, program in [("dpl", "1 + (fun n -> 1 + throw n end) 2"), ("seqor", "f(a)")]:
            with self.subTest(language):
                folder = self.folder / language
                alexg("walk", f"--lang={language}", "-e", program, "-o", f"{folder}/")
                self.assertIn("◀ the search fails", words(max(folder.iterdir())))

    def test_a_range_has_the_layout_of_the_whole(self):
        program = ROOT / "examples/fibonacci.alex"
        [part] = self.slides("part", program, "--steps=50")
        whole = self.slides("whole", program, "--steps=40-60", "--grain=transitions")[10]
        nodes = [re.findall(r'<g id="n.*', slide.read_text()) for slide in (part, whole)]
        self.assertGreater(len(nodes[0]), 3)
        self.assertEqual(nodes[0], nodes[1])

    def test_any_text_gives_well_formed_svg(self):
        source = 'head "</text>&]]>\\0\\u{FFFF}" # <!-- \uffff'
        for slide in self.slides("a", "-e", source):
            self.assertIn('head "</text>&]]>', "".join(words(slide)))

    def test_older_slides_are_kept_with_a_warning(self):
        self.slides("a", "-e", SHARING, "--steps=1")
        self.fails(0, "from an earlier run: 1", "walk", "-e", SHARING, "--steps=2",
                   "-o", self.folder / "a")

    def test_a_pdf_has_a_page_a_step(self):
        pdf = self.folder / "x.PDF"
        self.succeeds("walk", "-e", SHARING, "--steps=2..4", "--grain=transitions", "-o", pdf)
        text = subprocess.check_output(["pdftotext", pdf, "-"], encoding="utf-8")
        self.assertEqual([re.search(r"step (\d+)", page)[1] for page in text.split("\f")[:-1]],
                         ["2", "3", "4"])

    def test_without_the_converter_the_file_is_left(self):
        pdf = self.write("x.pdf", "earlier")
        self.fails(2, "librsvg2-bin", "walk", "-e", "1", "-o", pdf,
                   env={**os.environ, "PATH": str(self.folder)})
        self.assertEqual((pdf.read_text(), os.listdir(self.folder)), ("earlier", ["x.pdf"]))

    def convert_with(self, script):
        """Makes a PDF with a stand-in for the converter, and sees that nothing is left over."""
        self.write("rsvg-convert", f"#!/bin/sh\n{script}\n").chmod(0o755)
        scratch = self.folder / "scratch"
        scratch.mkdir()
        pdf = self.write("x.pdf", "earlier")
        done = alexg("walk", "-e", SHARING, "-o", pdf,
                     env={**os.environ, "PATH": str(self.folder), "TMPDIR": str(scratch)})
        self.assertEqual((pdf.read_text(), os.listdir(scratch)), ("earlier", []))
        return done

    def test_a_failing_converter_is_reported(self):
        done = self.convert_with("exit 1")
        self.assertEqual(done.returncode, 2)
        self.assertIn("cannot make a PDF", done.stderr)

    def test_an_interrupted_conversion_leaves_nothing(self):
        self.assertEqual(self.convert_with("kill -TERM $PPID").returncode, 143)


class Heap(TestCase):
    def test_a_cycle_is_an_edge_back(self):
        dot = self.succeeds("dot", "--stage=heap", "-e",
                            "defrec ones := 1 :: ones; head (tail ones)")
        self.assertRegex(dot, r"\b(n\d+):p1:e -> \1\b")

    def test_a_shared_suspension_is_one_node(self):
        dot = self.succeeds("dot", "--stage=heap", "-e",
                            "def pair := let x := 2 + 3 in [x, x]; seq pair 0")
        self.assertEqual(dot.count("waiting"), 1)
        self.assertEqual(re.findall(r"-> (n\d+)", dot), ["n1", "n1"])

    @large
    def test_a_large_heap_is_cut_where_the_docs_say(self):
        done = self.fails(0, "warning: only the first", "dot", "--stage=heap",
                          input=f"def items := <{', '.join('1' * 25_000)}>; head items")
        most = re.search(r"the first ([\d,]+) nodes and frames", done.stderr)
        self.assertIn(most[0], (ROOT / "docs/pictures.md").read_text())
        self.assertIn("…", done.stdout)
        self.assertAlmostEqual(done.stdout.count(" -> "), int(most[1].replace(",", "")), delta=10)

    def test_labels_are_those_of_trace(self):
        program = ROOT / "examples/fibonacci.alex"
        steps = map(json.loads, self.succeeds("trace", "--format=json", program).splitlines())
        update = [step for step in steps if step["rule"] == "update"][11]
        dot = self.succeeds("dot", "--stage=heap", f"--step={update['step']}", program)
        self.assertIn(re.search(r"#\d+", update["says"])[0] + " updated", dot)

    def test_labels_are_those_of_the_walk_through(self):
        """In these programs a text mentions a node before any step has touched it."""
        for name in "fibonacci", "insert", "knot", "sieve":
            program, slides = ROOT / f"examples/{name}.alex", self.folder / name
            alexg("walk", program, "--max-steps=200", "--grain=transitions", "-o", f"{slides}/")
            texts = {path.stem[5:]: re.sub(r"(<[^>]*>|\s)+", " ", path.read_text())
                     for path in slides.iterdir()}
            step, label = max((step, found) for step, text in texts.items()
                              for found in re.findall(r"as the suspension (#\d+)", text))
            dot = self.succeeds("dot", "--stage=heap", f"--step={step}", program)
            self.assertIn(f"{label} waiting", dot, name)

    def test_graphviz_reads_each_language(self):
        for name in "late_signal.alex", "unwinding.dpl", "rollback.seqor":
            with self.subTest(name):
                svg = self.succeeds("dot", "--stage=heap", "--step=20", "-Tsvg",
                                    ROOT / "examples" / name)
                self.assertIn("frame 1", svg)

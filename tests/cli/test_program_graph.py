"""The page's program graph in Chromium, at every step of several programs."""

import json

from browser import Browser
from dot_text import slots
from support import ROOT, TestCase, alexg, large

EXAMPLES = ROOT / "examples"
LAPTOP = (1366, 768)
# Lazy lists of definitions that are named until they are evaluated, and a signal that comes late.
LATE = """def low := 1 + 1; def items := <low, 3>;
defrec copy l := if null l then <> elsif head l = 3 then signal Odd l
                 else head l :: copy (tail l) handle Odd := λk.signal Odd k resume fi signals Odd;
copy items handle Odd := λk.<low * 2> retry"""
RUNS = [["--expr=4", EXAMPLES / "responses.alex"], ["-e", LATE],
        ["-e", "def f x := x + x; f (f 3) div 0", "--strategy=name"],
        [EXAMPLES / "unwinding.dpl"], [EXAMPLES / "rollback.seqor"]]

# What is on show at one step, and what is wrong with it.
LOOK = """() => {
    const all = (selector) => [...document.querySelectorAll(`#graph ${selector}`)];
    const box = (element) => element.getBoundingClientRect();
    const within = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1
        && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
    const vertices = all(".vertex").map(box);
    const values = {}, faults = [];
    for (const slot of all("[data-vertex]")) {
        const text = slot.querySelector("text");
        const line = [...text.children].filter((span) => !span.matches(".lost"))
            .map((span) => span.textContent).join("");
        if (line) values[slot.dataset.vertex] = line;
        if (text.textContent && !vertices.some((vertex) => within(box(text), vertex))) {
            faults.push(`${text.textContent} sticks out`);
        }
    }
    if (!within(box(all(".current")[0]), box(document.getElementById("program-viewport")))) {
        faults.push("the vertex of the step is out of view");
    }
    const word = all("text")[0];
    const size = parseFloat(getComputedStyle(word).fontSize) * word.getScreenCTM().a;
    if (size < 16) faults.push(`text of ${size} px`);
    return {values, faults, lost: all(".lost").map((span) => span.textContent),
            unreached: all(".vertex.unreached").length, vertices: vertices.length,
            markup: all(".chart")[0].outerHTML, place: box(all(".current")[0]).toJSON()};
}"""


@large
class ProgramGraph(TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, *arguments, step=0, size=LAPTOP, **options):
        page = self.folder / "x.html"
        alexg("walk", *arguments, "-o", page)
        self.browser.open(page, f"#step={step}&grain=transitions&tab=program", size, **options)

    def tearDown(self):
        self.assertEqual(self.browser.problems(), [])

    def look(self):
        return self.browser.evaluate(f"({LOOK})()")

    def press_through(self, button, count):
        """What is on show after each press."""
        return self.browser.evaluate(f"""Array.from({{length: {count}}}, () => {{
            document.getElementById({json.dumps(button)}).click();
            return ({LOOK})();
        }})""")

    def count_steps(self, arguments):
        return len(alexg("trace", "--format=json", *arguments).stdout.splitlines())

    def test_every_step_has_the_values_of_dot_and_going_back_gives_the_earlier_picture(self):
        for arguments in RUNS:
            with self.subTest(arguments):
                count = self.count_steps(arguments)
                self.open(*arguments)
                seen = [self.look(), *self.press_through("next", count)]
                self.assertEqual(seen[0]["values"], {})
                self.assertEqual(seen[0]["unreached"], seen[0]["vertices"])
                self.assertTrue(seen[-1]["values"])
                for step, shown in enumerate(seen[1:], 1):
                    dot = alexg("dot", "--stage=values", f"--step={step}", *arguments).stdout
                    self.assertEqual((shown["values"], shown["faults"]), (slots(dot), []), step)
                self.assertTrue(self.press_through("back", count) == seen[-2::-1])

    def test_the_vertex_of_the_step_stays_in_view_of_a_large_graph(self):
        arguments = ["--expr=4", EXAMPLES / "insert.alex"]
        self.open(*arguments, dark=True)
        seen = self.press_through("next", self.count_steps(arguments))
        self.assertEqual([shown["faults"] for shown in seen if shown["faults"]], [])

    def test_a_jump_shows_for_one_step_what_it_loses(self):
        self.open(*RUNS[0])
        seen = self.press_through("next", self.count_steps(RUNS[0]))
        self.assertEqual([sorted(shown["lost"]) for shown in seen if shown["lost"]],
                         [["0", "false"]])

    def test_it_has_a_legend(self):
        self.open("-e", "1 + 2")
        self.assertIn("not reached", self.browser.texts("#program ul.legend li"))

    def test_text_stays_text(self):
        self.open("-e", 'id "<b>&amp;</b>"', step=99)
        self.assertIn('"<b>&amp;</b>"', self.browser.texts("#graph text"))
        self.assertEqual(self.browser.texts("#graph b"), [])

    def test_a_graph_that_is_too_large_says_so(self):
        self.open("-e", f"head <{', '.join('1' * 2000)}>")
        self.assertIn("more than 2000 vertices", self.browser.text("#program-problem"))

    def test_a_long_run_stores_only_its_changes(self):
        page = alexg("walk", "-e",
                     "defrec f n := if n < 2 then n else f (n - 1) + f (n - 2) fi; f 20")
        start = page.stdout.index('"program":{') + len('"program":')
        data, end = json.JSONDecoder().raw_decode(page.stdout, start)
        self.assertEqual(len(data["focuses"]), 5001)
        self.assertLess(end - start, 150_000)

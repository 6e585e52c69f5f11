"""The walk-through page, in headless Chromium."""

import json
import re

from browser import Browser
from support import ROOT, TestCase, alexg, large

# Faults of the picture that a reader would see, for the step on show.
FLAWS = """(() => {
    const box = element => element.getBoundingClientRect();
    const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1
        && a.top < b.bottom - 1 && b.top < a.bottom - 1;
    const flaws = [];
    const parts = [...document.querySelectorAll("#nodes .body, #nodes .caption")];
    parts.forEach((a, i) => parts.slice(0, i).forEach(b => {
        if (a.parentNode !== b.parentNode && meet(box(a), box(b)))
            flaws.push(`${a.parentNode.textContent} overlaps ${b.parentNode.textContent}`);
    }));
    for (const text of document.querySelectorAll("#nodes text:not(.caption)")) {
        const [inner, outer] = [box(text), box(text.parentNode.querySelector(".body"))];
        if (inner.left < outer.left || inner.right > outer.right || inner.bottom > outer.bottom)
            flaws.push(`${text.textContent} sticks out`);
    }
    return flaws;
})()"""
# Where each node of the heap stands.
SPOTS = """Object.fromEntries([...document.querySelectorAll("#nodes > g")]
    .filter(g => !g.querySelector(".frame, .elision")).map(g => [g.id, g.style.transform]))"""
PICTURE = """[...document.querySelectorAll("#nodes > g, #wires > g")].map(g => g.outerHTML).sort()
    .concat(document.getElementById("world").style.transform)"""
VIEW = 'document.getElementById("world").style.transform'
FACTORIAL = """defrec fact n :=
  if n = 0
  then 1
  else n * fact (n - 1) fi;
fact 3 + 1
"""


@large
class PageTest(TestCase):
    OPTIONS = ["--grain=reductions"]

    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, *arguments, status=0, fragment="", **options):
        self.page = self.folder / "walk.html"
        done = alexg("walk", *self.OPTIONS, *arguments, "-o", self.page)
        self.assertEqual(done.returncode, status, done.stderr)
        self.browser.open(self.page, fragment, **options)
        return self.browser

    def example(self, name, *arguments, **options):
        return self.open(ROOT / "examples" / name, *arguments, **options)

    def tearDown(self):
        self.assertEqual(self.browser.problems(), [])
        self.assertEqual({url for url in self.browser.requests() if not url.startswith("data:")},
                         {self.page.resolve().as_uri()})

    def step(self):
        return int(self.browser.text("#position").split()[1])

    def last(self):
        return int(self.browser.text("#position").split()[3])

    def at_each_step(self, expression):
        """From the step on show to the last."""
        return self.browser.evaluate(f"""(() => {{
            const next = document.getElementById("next");
            const values = [{expression}];
            while (next.ariaDisabled !== "true") {{
                next.click();
                values.push({expression});
            }}
            return values;
        }})()""")

    def advance_to(self, rule):
        while self.browser.text("#rule") != rule:
            self.assertLess(self.step(), self.last(), f"no step is {rule}")
            self.browser.press("ArrowRight")

    def depth(self):
        return len(self.browser.texts("#nodes .frame"))


class Controls(PageTest):
    def test_buttons_keys_and_slider(self):
        page = self.open("-e", FACTORIAL)
        self.assertEqual(self.step(), 0)
        page.click("#next")
        first = self.step()
        page.press("ArrowRight")
        self.assertGreater(self.step(), first)
        page.click("#back")
        self.assertEqual(self.step(), first)
        page.press("End")
        self.assertEqual(page.texts("#ending"), ["Result 7"])
        page.click("#slider")
        self.assertTrue(first < self.step() < self.last())
        self.assertEqual(page.texts("#ending"), [])
        page.press("Home")
        self.assertEqual(self.step(), 0)

    def test_the_grains_share_the_numbers_of_trace(self):
        page = self.open("-e", FACTORIAL)
        count = len(self.succeeds("trace", "--format=json", "-e", FACTORIAL).splitlines())
        position = 'Number(document.getElementById("position").textContent.split(" ")[1])'
        self.assertLess(len(self.at_each_step(position)), count * 0.8)
        page.press("Home")
        page.press("g")
        self.assertEqual(self.at_each_step(position), list(range(count + 1)))

    def test_sentences_are_those_of_trace(self):
        self.example("fibonacci.alex", "--grain=transitions")
        trace = self.succeeds("trace", "--format=json", ROOT / "examples/fibonacci.alex")
        self.assertEqual(self.at_each_step('document.getElementById("says").textContent')[1:],
                         [re.sub("[‘’]", "", json.loads(line)["says"])
                          for line in trace.splitlines()])

    def test_the_url_holds_the_step(self):
        page = self.open("-e", FACTORIAL, fragment="#step=9&grain=transitions")
        self.assertEqual(self.step(), 9)
        page.press("ArrowRight")
        self.assertEqual(
            page.evaluate("new Promise(done => setTimeout(() => done(location.hash), 500))"),
            "#step=10&line=1&grain=transitions")
        page.open(self.page, "#step=99999&tab=nonsense")
        self.assertEqual(self.step(), self.last())

    def test_play_goes_on_until_paused(self):
        page = self.open("-e", FACTORIAL)
        page.press(" ")
        first = self.step()
        page.evaluate("new Promise(done => setTimeout(done, 1300))")
        self.assertGreater(self.step(), first)
        page.press(" ")
        self.assertEqual(page.text("#play"), "Play")

    def test_over_and_out(self):
        page = self.open("-e", FACTORIAL, "--grain=transitions")
        self.advance_to("ap")
        call = self.step()
        self.assertEqual(self.depth(), 2)
        page.press("u")
        back = self.step()
        self.assertEqual((self.depth(), page.text("#reading")), (1, "6 + 1"))
        page.open(self.page, f"#step={call - 1}")
        page.press("o")
        self.assertEqual(self.step(), back)

    def test_a_click_on_the_source_sets_a_breakpoint(self):
        page = self.open("-e", FACTORIAL)
        page.click(".source-line[data-line='3']")
        page.press("b")
        self.assertEqual(page.texts(".current"), ["1"])
        page.click(".source-line[data-line='3']")
        page.press("Home")
        page.press("b")
        self.assertEqual(self.step(), 0)

    def test_next_change_skips_steps_with_the_same_picture(self):
        page = self.example("sharing.alex", "--grain=transitions")
        seen = []
        while not seen or seen[-1][0] != self.step():
            seen.append((self.step(), page.evaluate(PICTURE)))
            page.press("c")
        self.assertTrue(5 < len(seen) < self.last())
        self.assertTrue(all(a[1] != b[1] for a, b in zip(seen, seen[1:])))

    def test_pan_zoom_and_fit(self):
        page = self.example("sharing.alex", fragment="#step=5")
        views = [page.evaluate(VIEW)]
        page.point_at("#picture")
        page.drag(40, 20)
        views.append(page.evaluate(VIEW))
        page.press("+")
        views.append(page.evaluate(VIEW))
        self.assertEqual(len(set(views)), 3)
        page.press("0")
        self.assertEqual(page.evaluate(VIEW), views[0])

    def test_the_registers_fold_away(self):
        page = self.open("-e", FACTORIAL)
        self.advance_to("select")
        self.assertEqual(page.texts("#machine li"), [])
        page.press("m")
        self.assertIn("n = 3", page.texts("#machine li"))

    def test_themes(self):
        paper = "getComputedStyle(document.body).backgroundColor"
        page = self.open("-e", "1", dark=True)
        self.assertEqual(page.evaluate(paper), "rgb(20, 23, 28)")
        page.press("d")
        self.assertEqual(page.evaluate(paper), "rgb(255, 255, 255)")

    def test_a_phone_shows_every_control(self):
        page = self.example("fibonacci.alex", size=(360, 700), fragment="#step=60")
        self.assertEqual(page.evaluate("""
            [...document.querySelectorAll(":is(header, footer) button")]
            .filter(b => b.getBoundingClientRect().right > 360
                || b.getBoundingClientRect().bottom > 700).map(b => b.id)"""), [])
        self.assertEqual(page.evaluate("document.documentElement.scrollWidth"), 360)


class Tabs(PageTest):
    def test_pointing_at_source_shows_its_type(self):
        page = self.open("-e", "/* 𝜆😀 */ def twice f x := f (f x); twice (λn. n + 1) 0")
        page.point_at(".source-line span", "x")
        self.assertEqual(page.texts("#type"), ["x : α"])
        page.point_at(".source-line span", "n")
        self.assertEqual(page.texts("#type"), ["n : int"])

    def test_the_derivation_goes_step_by_step(self):
        page = self.open("-e", "if true then 1 else 2 fi")
        page.click("#tab-types")
        self.assertEqual(page.text("#conclusion"), "true : bool")
        self.advance_to("r3")
        self.assertEqual(page.texts("#premises li"), ["true : bool", "1 : int", "2 : int"])


class Pictures(PageTest):
    def test_nothing_overlaps_or_sticks_out(self):
        for name in ("convert.alex", "insert.alex", "fibonacci.alex", "late_signal.alex",
                     "unwinding.dpl", "codes.seqor"):
            with self.subTest(name):
                self.example(name, "--grain=transitions")
                self.assertEqual(sum(self.at_each_step(FLAWS), []), [])

    def test_a_node_moves_only_to_replace_its_suspension(self):
        self.example("fibonacci.alex", "--grain=transitions")
        spots = self.at_each_step(SPOTS)
        survivors = 0
        for before, after in zip(spots, spots[1:]):
            vacated = {before[node] for node in before.keys() - after.keys()}
            for node in before.keys() & after.keys():
                survivors += 1
                self.assertIn(after[node], vacated | {before[node]})
        self.assertGreater(survivors, 500)

    def test_going_back_gives_the_earlier_picture(self):
        page = self.example("late_signal.alex", size=(390, 800))
        pictures = self.at_each_step(PICTURE)
        for picture in reversed(pictures):
            self.assertEqual(page.evaluate(PICTURE), picture)
            page.press("ArrowLeft")

    def test_a_suspension_waits_runs_is_updated_and_fades(self):
        self.open("-e", "let x := 2 + 3 in x * x + 1")
        looks = self.at_each_step("""[...document.querySelectorAll("#nodes .body:not(.frame)")]
            .map(body => body.closest(".garbage") ? "garbage" : body.classList[1]).join()""")
        changes = [b for a, b in zip(looks, looks[1:]) if a != b]
        self.assertEqual(changes, ["waiting", "running", "updated", "garbage", ""])

    def test_a_cycle_is_one_node_with_a_wire_to_itself(self):
        page = self.open("-e", "defrec ones := 1 :: ones; head (tail ones)")
        page.press("End")
        self.assertEqual(page.texts("#nodes > g:not(.garbage):has(.data)"), ["::1ones"])
        self.assertEqual(len(page.texts("#wires > g:not(.garbage)")), 1)

    def test_retry_draws_its_way_back(self):
        page = self.example("retry_loop.alex")
        page.press("s")
        self.assertEqual(page.text("#rule"), "s9b")
        self.assertEqual([len(page.texts(f"#wires .{kind}")) for kind in ("signal", "jump")],
                         [1, 1])
        self.assertIn("signal Not_yet", page.text("#nodes .dropped"))

    def test_a_late_terminate_rewinds_and_drops_frames(self):
        page = self.example("late_signal.alex")
        page.press("s")
        self.assertEqual(page.text("#rule"), "rewind")
        self.assertIn("↺ reset", page.text("#nodes"))
        page.press("s")
        self.assertEqual(page.text("#rule"), "s9c")
        self.assertTrue(page.texts("#nodes .dropped"))

    def test_dpl_searches_the_stack_for_a_handler(self):
        page = self.example("unwinding.dpl")
        page.press("s")
        self.assertEqual(page.text("#rule"), "throw")
        self.advance_to("catch")
        self.assertEqual(page.texts("#nodes .dropped .title"), ["✕ no try: product"] * 3)
        self.assertIn("caught here", page.text("#nodes"))

    def test_seqor_shows_what_is_undone(self):
        page = self.example("rollback.seqor")
        self.advance_to("undo")
        self.assertEqual(page.texts("#nodes g:has(.state) text"),
                         ["the state", "purse = 50", "-30", "undone", "shop = 0", "80", "undone"])
        page.press("3")
        self.assertEqual(page.text("#says"), "seqor has no types.")

    def test_a_large_heap_is_elided(self):
        page = self.open("-e", "def l := range 1 90; length l + length l")
        page.press("End")
        self.assertRegex(page.text("#nodes"), r"… \d+ more nodes")
        self.assertLess(len(page.texts("#nodes > g")), 60)


class Endings(PageTest):
    def test_an_error_has_its_place(self):
        page = self.open("-e", "1 +\n  7 div 0", status=1)
        page.press("End")
        self.assertRegex(page.text("#ending"), r"^Error at line 2, column \d+ .*zero")
        self.assertIn("div", "".join(page.texts(".fault")))

    def test_a_failed_goal_has_its_place(self):
        page = self.open("--lang=seqor", "-e", "x = 1; f(a)", status=1)
        page.press("End")
        self.assertRegex(page.text("#ending"), r"^Error at line 1, column 8 .*failure: \[a\]")

    def test_a_loop_shows_its_steps_up_to_the_limit(self):
        page = self.open("-e", "defrec loop x := loop x; loop 1", "--max-steps=40", status=4)
        self.assertEqual(self.last(), 40)
        self.assertGreater(len(self.at_each_step("0")), 5)
        self.assertRegex(page.text("#ending"), "^Stopped at line 1.*the limit of 40 steps")

    def test_program_text_stays_text(self):
        text = "</script><!--<script><b id=made>&amp;]]>@DATA@@SCRIPT@"
        source = f'# {text}\nlet s := "{text}" in [s, error "<b id=made>"]'
        page = self.open(self.write("<b id=made>.alex", source), status=1)
        for tab in "123":
            page.press(tab)
            self.assertNotIn(True, self.at_each_step('!!document.getElementById("made")'))
        self.assertEqual(page.texts(".source-line"), source.split("\n"))
        self.assertEqual(page.text("#name"), "<b id=made>.alex")
        self.assertEqual(page.evaluate("document.scripts.length"), 2)


# Faults of the term graph on show: boxes that overlap, text that sticks out, small print.
DIAGRAM_FLAWS = """(() => {
    const flaws = [];
    const nodes = [...document.querySelectorAll(".diagram .node")];
    const boxes = nodes.map(node => node.querySelector(".body").getBoundingClientRect());
    const pane = document.querySelector(".derivation .viewport").getBoundingClientRect();
    boxes.forEach((a, i) => {
        if (boxes.slice(0, i).some(b => a.left < b.right && b.left < a.right
                                        && a.top < b.bottom && b.top < a.bottom))
            flaws.push(`${nodes[i].textContent} overlaps`);
        if (a.left < pane.left || a.right > pane.right
            || a.top < pane.top || a.bottom > pane.bottom)
            flaws.push(`${nodes[i].textContent} is out of sight`);
        for (const text of nodes[i].querySelectorAll("text")) {
            if (text.getBoundingClientRect().right > a.right)
                flaws.push(`${text.textContent} juts`);
            if (innerWidth > 720 && text.getScreenCTM().a * 20 < 15.99) flaws.push("small print");
        }
    });
    return flaws;
})()"""
SQUARE = "def square n := n * n; square (1 + 2)"


class Equations(PageTest):
    OPTIONS = []

    def line(self):
        return self.browser.texts(".lines > [aria-current] > .expression")

    def test_the_page_opens_on_a_derivation_that_grows(self):
        page = self.open("-e", SQUARE)
        self.assertEqual(page.texts(".expression"), ["square (1 + 2)"])
        page.press("ArrowRight")
        self.assertEqual(page.texts(".expression")[1:], ["#1 * #1 where #1 = 1 + 2"])
        self.assertEqual(page.texts(".diagram .redex .label"), ["1 + 2"])
        self.assertEqual(page.texts("#source .current"), ["n", " * ", "n"])
        page.click(".expression", "square (1 + 2)")
        self.assertEqual(page.text("#position"), "line 1 of 4")

    def test_pointing_marks_a_part_in_the_others(self):
        page = self.open("-e", SQUARE, fragment="#line=2")
        page.point_at(".diagram .redex .body")
        self.assertEqual(page.texts(".lines .pointed"), ["#1", "#1", "#1", "1 + 2"])
        self.assertEqual("".join(page.texts("#source .pointed")).strip("()"), "1 + 2")
        page.point_at("#source span", " * ")
        self.assertEqual(page.texts(".lines .pointed"), ["#1 * #1"])

    def test_a_reason_opens(self):
        page = self.open("-e", "filter odd <2>", fragment="#line=2")
        self.assertEqual(page.texts(".test"), [])
        page.click(".lines summary")
        self.assertIn("2 mod 2 = 1", page.texts(".test .expression"))
        self.assertIn("filter keep list :=", page.texts("pre.test")[0])
        page.press("t")
        self.assertEqual(page.texts(".test"), [])

    def test_the_machine_is_one_key_away_at_the_same_step(self):
        page = self.open("-e", SQUARE, fragment="#line=3")
        page.press("v")
        self.assertEqual((page.text("#position"), page.text("#rule")),
                         ("step 11 of 17", "primitive"))
        page.press("v")
        self.assertEqual(self.line(), ["3 * 3"])
        page.press("m")
        self.assertIn("3", page.texts("#machine li"))

    def test_a_link_to_a_step_opens_at_its_line(self):
        self.open("-e", SQUARE, fragment="#step=12")
        self.assertEqual(self.line(), ["3 * 3"])

    def test_two_strategies_side_by_side(self):
        self.open("--beside=name", "-e", SQUARE, fragment="#line=3")
        self.assertEqual(self.line(), ["3 * 3", "3 * (1 + 2)"])

    def test_presenting_leaves_the_line_and_the_picture(self):
        page = self.open("-e", SQUARE, fragment="#line=3")
        page.press("p")
        page.press("ArrowLeft")
        self.assertEqual(page.texts(".expression, #source"), ["#1 * #1 where #1 = 1 + 2"])

    def test_the_lessons_fit_and_can_be_read(self):
        for name, size in [("folds.alex", (1366, 768)), ("sieve.alex", (1366, 768)),
                           ("convert.alex", (1366, 768)), ("fibonacci.alex", (1366, 768)),
                           ("knot.alex", (1366, 768)), ("knot.alex", (390, 800))]:
            page = self.example(name, size=size)
            for _ in range(self.last()):
                self.assertEqual(page.evaluate(DIAGRAM_FLAWS), [], (name, self.step()))
                page.evaluate('document.getElementById("next").click()')

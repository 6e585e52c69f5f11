// An exercise is never wrong: about which part was clicked, whether that is the redex, or why not.
import assert from "node:assert/strict";
import fs from "node:fs";
import test from "node:test";

import { exampleWithLanguage, inEachBrowser, LAPTOP, linkTo, PHONE, savedPage } from "./browser.js";
import { native, ROOT } from "./support.js";

const UNASKED = "def pick a b := a;\ndef g y := y * pick 1 y;\ng (2 + 3)";
const MOST_LINES = 7;

function walkOf(text, ...options) {
  const { output } = native(["walk", "--max-steps=150", ...options], { input: text });
  return JSON.parse(/<script id="data"[^>]*>(.*?)<\/script>/s.exec(output)[1]);
}

/** Each line's text, with its parts. */
function linesOf({ derivations, texts, standings }) {
  return derivations[0].lines.map(({ reads: [number, from, to], extents }) => ({
    text: texts[number], from, to,
    parts: extents.map(([start, end, node, standing]) => (
      { start, end, node, text: texts[number].slice(start, end), standing: standings[standing] })),
  }));
}

/** The parts that a part leads to in the text, also by way of a name after `where`. */
function partsUnder(parts, top) {
  const found = new Set([top]);
  for (const outer of found) {
    for (const part of parts) {
      const isWithin = outer.start <= part.start && part.end <= outer.end;
      if (isWithin || (outer.node >= 0 && part.node === outer.node)) found.add(part);
    }
  }
  return [...found];
}

for (const name of fs.readdirSync(`${ROOT}/examples`)) {
  test(`each part's standing agrees with the text of its line: ${name}`, () => {
    for (const strategy of name.endsWith("seqor") ? ["value"] : ["need", "name", "value"]) {
      const lines = linesOf(walkOf(...exampleWithLanguage(name), `--strategy=${strategy}`));
      for (const { text, from, to, parts } of lines.slice(0, -1)) {
        if (from === to || text.includes("…")) continue;
        const marked = parts.findLast(({ start, end }) => start === from && end === to);
        assert.equal(marked?.standing, "redex", text);
        for (const part of parts) {
          const under = partsUnder(parts, part).map(({ standing }) => standing);
          const holds = {
            // A seqor head that is being tried counts with the choice that is marked for it.
            redex: part.node === marked.node || (marked.text.startsWith(`seqand(${part.text}`)
              && part.text.includes(" fits ")),
            waiting: under.includes("redex"),
            dataOverRedex: under.includes("redex"),
            data: !under.includes("redex"),
            value: under.every((each) => /value|function/i.test(each)),
            sharedValue: under.every((each) => /value|function/i.test(each)),
            inRedex: partsUnder(parts, marked).includes(part),
          }[part.standing] ?? true;
          assert.ok(holds, `by ${strategy}, ${part.text} is not ${part.standing} in ${text}`);
        }
      }
    }
  });
}

test("a part waits only if the machine has begun it", () => {
  for (const [program, line, wanted] of [
    [UNASKED, 2, { "#1 * pick 1 #1": "waiting", "pick 1 #1": "unasked", "2 + 3": "redex" }],
    ["<1 + 1, 2 + 2> || <3>", 2, { "<2 + 2>": "data", "<3>": "value", "2 + 2": "unasked" }],
    ["[1, 2 + 2]", 1, { "[1, 2 + 2]": "dataOverRedex" }],
    ["map (λx. x + 1) (tail <1>)", 1, { "λx.x + 1": "function", "x + 1": "inFunction" }],
    ["if true then 1 + 1 else 0 fi", 1, { "1 + 1": "inRedex" }],
  ]) {
    const { parts } = linesOf(walkOf(program))[line - 1];
    const found = Object.fromEntries(parts.map(({ text, standing }) => [text, standing]));
    assert.deepEqual({ ...found, ...wanted }, found, program);
  }
});

/**
 * Runs in the page. Scrolls as a reader would to the nth part of the line, or to the nth node, and
 * gives a point that is on it and on no part within it. Null if there is none in sight.
 */
function pointOn(selector, index) {
  const element = document.querySelectorAll(selector)[index];
  if (element instanceof HTMLElement) element.scrollIntoView({ block: "nearest" });
  for (const box of element.getClientRects()) {
    for (let x = Math.ceil(box.left) + 3; x < box.right - 2; x += 3) {
      const y = Math.round(box.top + box.height / 2);
      if (document.elementFromPoint(x, y)?.closest(selector) === element) {
        const [extent, node] = [element.dataset.extent, element.dataset.node].map(Number);
        return { x, y, text: element.textContent, extent, node };
      }
    }
  }
  return null;
}

const PART = ".lines > [aria-current] > .expression [data-extent]";

inEachBrowser((inTab) => {
  for (const [name, program, size] of [
    ["a call that waits", [UNASKED], LAPTOP], ["sieve", exampleWithLanguage("sieve.alex"), PHONE],
    ["a late signal", exampleWithLanguage("late_signal.alex"), PHONE],
    ["dPL", exampleWithLanguage("passing.dpl"), LAPTOP],
    ["seqor", exampleWithLanguage("rollback.seqor"), PHONE],
  ]) {
    inTab(`every part is judged where it is clicked: ${name}`, savedPage(...program, "--exercise"),
      async (tab) => {
        const walk = walkOf(...program);
        let clicks = 0;
        const lines = linesOf(walk).slice(0, -1).slice(0, MOST_LINES);
        for (const [index, { parts }] of lines.entries()) {
          const here = new RegExp(`^line ${index + 1} of`);
          const nodes = walk.derivations[0].lines[index].nodes.map(([, n]) => walk.standings[n]);
          const asks = (await tab.texts("#question"))[0].startsWith("Click");
          let right = null;
          for (const selector of asks ? [PART, ".diagram .node"] : []) {
            for (const nth of (await tab.texts(selector)).keys()) {
              const point = await tab.page.evaluate(pointOn, selector, nth);
              if (!point) continue;
              const standing = selector === PART ? parts[point.extent].standing : nodes[point.node];
              if (standing === "redex") {
                right = selector === PART ? nth : right;
                continue;
              }
              await tab.page.mouse.click(point.x, point.y);
              clicks++;
              const [verdict, position] = await tab.texts("#verdict, #position");
              assert.match(position, here, point.text);
              assert.match(verdict, /^Not .*[.…] [A-Z].*\.$/);
              const picked = await tab.all(selector,
                (all, at) => all[at].classList.contains("picked"), nth);
              assert.ok(picked, `${point.text} was clicked, but the verdict is: ${verdict}`);
            }
          }
          assert.equal(right !== null, asks && nodes.includes("redex"), `line ${index + 1}`);
          if (asks) {
            const { x, y } = await tab.page.evaluate(pointOn, PART, right);
            await tab.page.mouse.click(x, y);
            assert.deepEqual(await tab.texts("#verdict"), ["Right."]);
          } else {
            await tab.click("#next");
          }
          await tab.shows("#position", new RegExp(`^line ${index + 2} of`));
        }
        assert.ok(clicks > 4);
      }, size);
  }

  inTab("it hides the step, explains a wrong answer, and counts",
    linkTo("def f x y := x * x + x;\nf (1 + 2) (4 div 0)", "--exercise"), async (tab) => {
      const line = "[aria-current] .expression";
      await tab.shows("#question", /Click the part/);
      const looks = await tab.all(".diagram .body", (bodies) => bodies
        .map((body) => getComputedStyle(body)).map((s) => [s.fill, s.stroke, s.strokeWidth]));
      assert.deepEqual(looks, [looks[1], looks[1], looks[1]]);
      await tab.click(line, "div");
      await tab.shows("#verdict", /^Not 4 div 0. Nothing needs that yet/);
      await tab.click(".diagram .node text", "f");
      await tab.shows("#position", /line 2 of/);
      await tab.click(line, "*");
      await tab.shows("#verdict", /has to wait/);
      await tab.click(line, "2");
      await tab.click(line, "*");
      await tab.shows("#position", /line 4 of/);
      await tab.choose("#parts", "9 + 3");
      await tab.click("#answer");
      await tab.shows("#question", /^2 of 4 right at the first try\.$/);
      await tab.type("1 + 1 + 1 + 1 + 1 + 1 + 1");
      await tab.shows("#position", /^line 1 of 7/);
    });

  inTab("it starts again from the last line, and the arrows move through the parts",
    savedPage(UNASKED), async (tab) => {
      await tab.press("End", "x");
      await tab.shows("#position", /^line 1 of/);
      await tab.press("ArrowDown", "Enter", "ArrowDown", "ArrowRight", "Enter");
      await tab.shows("#verdict", /^Not pick 1 #1. Nothing has asked/);
      await tab.press("ArrowRight");
      await tab.shows(".diagram .picked", /2 \+ 3/);
      await tab.press("Enter");
      await tab.shows("#position", /^line 3 of/);
    });

  for (const [text, language, wrong, why, right] of [
    ["def f n := (signal E n) + 1 signals E;\nf 1 handle E := λn. 0 terminate", "alex",
      "At the signal", /what resume does/, "After the handled"],
    ["try 1 + throw 2 catch n with n end", "dpl",
      "At the throw", /never comes back/, "In the catch"],
  ]) {
    inTab(`it asks where the run goes on, in ${language}`,
      savedPage(text, `--lang=${language}`, "--exercise"), async (tab) => {
        if (language === "alex") await tab.click("#next");
        await tab.shows("#question", /Where does it go on/);
        await tab.click("#choices button", wrong);
        await tab.shows("#verdict", why);
        await tab.click("#choices button", right);
        await tab.shows("#verdict", /Right/);
      });
  }

  inTab("the line stays in sight over the question, also on a phone",
    linkTo(exampleWithLanguage("sieve.alex")[0], "--exercise"), async (tab) => {
      await tab.shows("#question", /Click/);
      const hidden = await tab.page.evaluate(async () => {
        const found = [];
        for (let line = 0; line < 20; line++) {
          document.getElementById("parts").selectedIndex = 1;
          document.getElementById("answer").click();
          await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
          const [list, text, bar] = [".lines", "[aria-current] > .expression", "footer"]
            .map((selector) => document.querySelector(selector).getBoundingClientRect());
          const isWhole = text.top >= list.top - 1 && text.bottom <= list.bottom + 1;
          if (list.bottom > bar.top + 1 || (text.height + 40 < list.height && !isWhole)) {
            found.push(document.getElementById("position").textContent);
          }
          document.getElementById("next").click();
        }
        return found;
      });
      assert.deepEqual(hidden, []);
    }, PHONE);
});

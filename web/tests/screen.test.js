// What is on the screen and how it answers to hands: bad endings, what is in view, panes, keys, and
// axe's rules of accessibility.
import assert from "node:assert/strict";

import axe from "axe-core";

import {
  example, exampleWithLanguage, inEachBrowser, LAPTOP, linkTo, PAGE, PHONE, PHONE_ON_ITS_SIDE,
  savedPage,
} from "./browser.js";
import { native } from "./support.js";

const SQUARE = "def square x := x * x;\nsquare (1 + 2)";
const BAD_ENDINGS = [
  ["def third l := head (tail (tail l));\n1 + third <1, 2>", "--lang=alex", "head (tail (tail l))"],
  ["let x = 2 in\n  x + throw 7 end", "--lang=dpl", "throw 7"],
  ["a = 1;\nseqor(a > 2, a > 3)", "--lang=seqor", "a > 3"],
];

const boxOf = (tab, selector) =>
  tab.one(selector, (element) => element.getBoundingClientRect().toJSON());

/** Whether the start of the element is what the reader sees at its place. */
const isInSight = (tab, selector) => tab.one(selector, (element) => {
  const { left, top } = element.getClientRects()[0];
  return element.contains(document.elementFromPoint(left + 6, top + 6));
});

/** Each message and remark of the command line, as the page words its place. */
function saidByCommandLine(text, language) {
  return native(["run", language], { input: text }).errors.replaceAll("`", "").split("\n")
    .filter((row) => /^\S|^ {2}hint/.test(row)).map((row) => {
      const [, line, column, words] = /^(?:[^:]*:(\d+):(\d+): \w+: | {2}hint: )?(.*)/.exec(row);
      return [line ? `line ${line}, column ${column}` : "", words];
    });
}

inEachBrowser((inTab) => {
  for (const [text, language, fault] of BAD_ENDINGS) {
    inTab(`a bad ending has the command line's words in every view: ${language}`, "about:blank",
      async (tab) => {
        for (const url of [savedPage(text, language), linkTo(text, language)]) {
          await tab.page.goto(url);
          await tab.shows("#to-ending", /ends in an error/);
          assert.deepEqual(await tab.texts("#ending"), []);
          await tab.click("#to-ending");
          for (const key of ["1", "v", "2", "3"]) {
            await tab.press(key);
            const rows = await tab.texts("#ending .message p");
            const said = saidByCommandLine(text, language);
            assert.equal(rows.length, said.length);
            said.forEach(([place, words], row) => assert.ok(
              rows[row].includes(place) && rows[row].endsWith(words), `${rows[row]}: ${words}`));
            assert.equal((await tab.texts("#source .fault")).join(""), fault);
          }
        }
      });
  }

  inTab("a limit is one ending, with a button that goes further",
    linkTo("defrec down n := if n = 0 then 0 else down (n - 1) fi; down 400", "--step=99999"),
    async (tab) => {
      const ending = await tab.shows("#ending", /limit of 5000 steps/);
      assert.doesNotMatch(ending, /--/);
      await tab.press("v");
      assert.deepEqual(await tab.texts("#ending"), [ending]);
      await tab.click("#ending button", "Go further");
      await tab.shows("#position", /^step 5000 of (?!5000)/);
      await tab.press("End");
      await tab.shows("#ending", /^Result 0$/);
      await tab.page.reload();
      await tab.shows("#ending", /^Result 0$/);
    });

  inTab("a derivation that is cut says so, and has the run's ending",
    `${savedPage("length (from 1)")}#step=99999`, async (tab) => {
      await tab.shows(".lines > [aria-current]", /later lines are left out/);
      const ending = await tab.shows("#ending", /within the prelude/);
      await tab.press("v");
      assert.deepEqual(await tab.texts("#ending"), [ending]);
    });

  inTab("lines that read alike because they are cut are counted",
    `${savedPage("defrec up n := 1 + up n; up 0", "--max-steps=1500")}#step=9999`, (tab) =>
      tab.shows(".lines .reason", /and \d\d+ more that read alike/));

  inTab("side by side, each heading says how its run ends",
    savedPage("def k x y := x; k 1 (1 div 0)", "--beside=value"), async (tab) => {
      await tab.shows(".strategy", /^by need: .* to the result\nby value: ends in an error/);
      await tab.shows("#ending", /^by value.*division by zero/);
    });

  inTab("the cause of a stop is in sight under any output, and marked in the editor",
    linkTo("from 1;\ndefrec grow n := 1 + grow (n + 1);\ngrow 0"), async (tab) => {
      await tab.shows("#errors", /^Stopped at line 2.*256 MiB/);
      assert.ok(await isInSight(tab, "#errors .message"));
      await tab.shows(".cm-line:nth-child(2) .cm-lintRange-error", /grow/);
    });

  for (const name of ["insert.alex", "convert.alex", "late_signal.alex", "unwinding.dpl"]) {
    inTab(`what a sentence speaks of is in view at every step: ${name}`,
      `${savedPage(...exampleWithLanguage(name))}#grain=transitions&registers=1`, async (tab) => {
        const { flaws, steps } = await tab.page.evaluate(() => {
          const found = [];
          const next = document.getElementById("next");
          const isWithin = (element, pane) => {
            const [a, b] = [element, pane].map((each) => each.getBoundingClientRect());
            return a.left >= b.left && a.right <= b.right && a.top >= b.top - 1
              && a.bottom <= b.bottom + 1;
          };
          let count = 0;
          for (; next.ariaDisabled !== "true"; count++) {
            next.click();
            for (const [selector, pane] of [[".current", "#source"],
              [":is(.focus, .dropped) .body, :is(.signal, .jump) path", "#picture-viewport"]]) {
              const all = [...document.querySelectorAll(`${pane} :is(${selector})`)];
              for (const element of pane === "#source" ? all.slice(0, 1) : all) {
                if (isWithin(element, document.querySelector(pane))) continue;
                found.push(`step ${count + 1}: ${element.parentNode.textContent}`);
              }
            }
            const titles = [...document.querySelectorAll("#nodes .title")];
            if (titles.filter((title) => title.textContent.endsWith("the result")).length > 1) {
              found.push(`step ${count + 1}: the result's frame twice`);
            }
            const [, line] = /comes out of .* in line (\d+)/.exec(document.getElementById("says")
              .textContent) ?? [];
            if (line && document.querySelector(".current").parentNode.dataset.line !== line) {
              found.push(`step ${count + 1}: line ${line} is not marked`);
            }
          }
          return { flaws: found, steps: count };
        });
        assert.deepEqual(flaws, []);
        assert.ok(steps > 40);
      });
  }

  inTab("panes can be dragged and folded", linkTo(SQUARE), async (tab) => {
    await tab.shows("#position", /of/);
    for (const [divider, pane, length, right, down] of [["main >", "#side", "width", -200, 0],
      ["#side >", "#source-pane", "height", 0, 120]]) {
      const before = (await boxOf(tab, pane))[length];
      await tab.drag(`${divider} .divider`, right, down);
      assert.ok(Math.abs((await boxOf(tab, pane))[length] - before - right - down) < 3, pane);
    }
    await tab.click("#source-name");
    assert.ok((await boxOf(tab, ".lines")).height > 500);
    await tab.click("#source-name");
    await tab.click("#text-name");
    assert.ok((await boxOf(tab, "#source")).height > 500);
    await tab.press("f");
    assert.equal((await boxOf(tab, ".derivation .viewport")).width, LAPTOP[0]);
  });

  inTab("only a real drag stops the picture from following", savedPage(SQUARE), async (tab) => {
    await tab.drag(".derivation .viewport", 2, 1);
    assert.deepEqual(await tab.texts(".way-back"), []);
    await tab.drag(".derivation .viewport", 40, 0);
    await tab.click(".way-back", "Follow");
    assert.deepEqual(await tab.texts(".way-back"), []);
  });

  inTab("the arrow steps after any click outside the editor", linkTo(example("sieve.alex")),
    async (tab) => {
      await tab.shows("#position", /^line 1 of/);
      let line = 1;
      for (const act of [() => tab.click("#brand"), () => tab.click("#theme"),
        () => tab.click(".cm-line").then(() => tab.click(".cm-lineNumbers :nth-child(3)")),
        async () => (await tab.click("#share"), await tab.shows("#link", /code/),
          tab.click("#links .close")),
        () => tab.click("#help").then(() => tab.press("Escape")),
        () => tab.click("#brand").then(() => tab.focus("#strategy")),
        () => tab.click(".cm-line").then(() => tab.press("Escape"))]) {
        await act();
        await tab.press("ArrowRight");
        await tab.shows("#position", new RegExp(`^line ${++line} of`));
      }
    });

  inTab("keys work as in other editors, and on any keyboard", linkTo(SQUARE), async (tab) => {
    await tab.shows("#position", /^line/);
    for (const [key, position] of [["м", /^step/], ["ω", /^line/]]) {
      await tab.page.evaluate((letter) => void document.body.dispatchEvent(
        new KeyboardEvent("keydown", { key: letter, code: "KeyV", bubbles: true })), key);
      await tab.shows("#position", position);
    }
    await tab.press("p");
    assert.deepEqual(await tab.texts(".cm-line"), []);
    await tab.press("Escape");
    await tab.type("1");
    await tab.press("Tab");
    assert.equal(await tab.saved("", () => tab.press("Control+s")), "  1");
  });

  inTab("on a phone the panes take turns, and the editor stays while one types", PAGE,
    async (tab) => {
      await tab.shows("#position", /of/);
      await tab.type("1 + 2");
      for (const [width, height] of [PHONE, PHONE_ON_ITS_SIDE]) {
        await tab.page.setViewport({ width, height });
        await tab.click("#turns [value=program]");
        assert.ok(await isInSight(tab, ".cm-line"));
        assert.equal(await tab.one(".cm-line", (line) => getComputedStyle(line).fontSize),
          "16px");
        await tab.click("#turns [value=steps]");
        assert.deepEqual(await tab.texts(".cm-line"), []);
        for (const key of ["1", "v", "2", "3", "x", "x"]) {
          await tab.press(key);
          assert.deepEqual(await tab.all(":is(#bar, header, footer) button", (all) => all
            .filter((each) => each.checkVisibility()).map((b) => [b.id, b.getBoundingClientRect()])
            .filter(([, box]) => box.right > innerWidth || box.bottom > innerHeight)), []);
        }
      }
      await tab.page.setViewport({ width: LAPTOP[0], height: LAPTOP[1] });
      await tab.type("3");
      await tab.page.setViewport({ width: 600, height: LAPTOP[1] });
      await tab.page.keyboard.type("4");
      assert.equal(await tab.program(), "34");
    });

  const failing = "def f x := x + head <>;\nf (1 + 2)";
  for (const [name, url, size] of [["the saved page", savedPage(failing), LAPTOP],
    ["the playground", linkTo(failing, "--beside=name"), LAPTOP],
    ["the playground on a phone", linkTo(failing), PHONE]]) {
    inTab(`axe finds nothing in ${name}`, url, async (tab) => {
      await tab.shows("#position", /of/);
      await tab.page.evaluate(`${axe.source};0`);
      const dialogs = await tab.all("dialog", (all) => all.map(({ id }) => `#${id}`));
      for (const keys of ["ArrowRight", "x ArrowDown Enter", "x End d", "v m", "2", "3 d", "1 p",
        "Escape f", ...dialogs]) {
        if (keys.startsWith("#")) await tab.one(keys, (dialog) => dialog.showModal());
        else await tab.press(...keys.split(" "));
        const violations = await tab.page.evaluate(async () => (await window.axe.run()).violations
          .map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`));
        assert.equal(violations.join("; "), "", `after ${keys}: ${violations}`);
        if (keys.startsWith("#")) await tab.press("Escape");
      }
    }, size);
  }
});

// The reader's place survives everything: other views and tabs, the URL, links, reloads, Back, and
// a course's frame. Most of these hold at every stop of several programs.
import assert from "node:assert/strict";
import fs from "node:fs";
import http from "node:http";
import { after } from "node:test";

import {
  eventually, example, exampleWithLanguage, inEachBrowser, linkTo, PAGE, savedPage, Tab,
} from "./browser.js";
import { BUILD } from "./support.js";

const SQUARE = "def square x := x * x;\nsquare (1 + 2)";
const COUNTDOWN = `defrec down n :=
  if n = 0 then <>
  else n :: down (n - 1)
  fi;
length (down 3)`;
const PROGRAMS = [
  exampleWithLanguage("knot.alex"), exampleWithLanguage("late_signal.alex"),
  exampleWithLanguage("unwinding.dpl"), exampleWithLanguage("rollback.seqor"),
  ["sum (take 2 (map (λn. n * n) (from 1)))", "--beside=name"], ["1 + head (tail <1>)"],
];

/** Runs in the page. Defines `seen()`, all that tells one place from another, and `click(id)`. */
function defineHelpers() {
  const texts = (selector) => [...document.querySelectorAll(selector)]
    .filter((element) => element.checkVisibility()).map((element) => element.textContent);
  window.click = (id) => document.getElementById(id).click();
  window.seen = () => JSON.stringify([texts("#position, #rule, #says, #ending, #machine li"),
    texts(".lines > [aria-current], #reading, #conclusion, #question"),
    texts('[aria-selected="true"], :is(header, footer) [aria-pressed="true"]')]);
  window.atEachStop = async (act) => {
    const results = [];
    for (window.click("first"); ; window.click("next")) {
      results.push(await act());
      if (document.getElementById("next").ariaDisabled === "true") return results;
    }
  };
}

async function ready(tab) {
  await tab.shows("#position", /of/);
  await tab.frame.evaluate(defineHelpers);
}

const seen = (tab) => tab.frame.evaluate(() => window.seen());

/** Waits for it, since the playground first has to run the program. */
async function comesTo(tab, wanted) {
  await ready(tab);
  await eventually(() => seen(tab), (now) => now === wanted, wanted);
}

/** A course's site, and the playground on another. The frame fills the course's page. */
async function serveCourse() {
  const server = http.createServer(({ url }, response) => {
    const { pathname, searchParams: asked } = new URL(url, "http://localhost");
    const sandbox = asked.has("sandbox") ? 'sandbox="allow-scripts"' : "";
    response.setHeader("Content-Type", "text/html; charset=utf-8");
    response.end(pathname === "/playground.html" ? fs.readFileSync(`${BUILD}/playground.html`)
      : `<link rel="icon" href="data:,"><iframe ${sandbox} src="${asked.get("frame")}"
          style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0"></iframe>`);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  after(() => (server.closeAllConnections(), server.close()));
  Tab.ownUrls = ["localhost", "127.0.0.1"].map((host) => `http://${host}:${server.address().port}`);
  const [course, playground] = Tab.ownUrls;
  return (link, more = {}) => `${course}/?${new URLSearchParams(
    { frame: link.replace(/.*#/, `${playground}/playground.html#`), ...more })}`;
}

async function enterFrame(tab) {
  tab.frame = await (await tab.page.waitForSelector("iframe")).contentFrame();
  await ready(tab);
}

const courseWith = await serveCourse();

inEachBrowser((inTab) => {
  for (const [number, program] of PROGRAMS.entries()) {
    const page = savedPage(...program);

    inTab(`there and back between views and tabs, program ${number}`, page, async (tab) => {
      await ready(tab);
      const tracks = await tab.page.evaluate(async () => {
        const { click, atEachStop } = window;
        const trips = (home, all) => atEachStop(() => {
          const before = window.seen();
          return all.filter((trip) => ([...trip, home].forEach(click), window.seen() !== before))
            .map((trip) => `${trip} from ${before}`);
        });
        const away = [["tab-program", "tab-types", "next"], ["view", "view", "grain", "grain"]];
        const lines = await trips("tab-evaluation", away);
        ["view", "grain"].forEach(click);
        const steps = await trips("tab-evaluation", away);
        ["first", "tab-types"].forEach(click);
        return [lines, steps, await trips("tab-types", [["tab-evaluation", "next", "back"]])];
      });
      assert.ok(tracks[0].length > 1 && tracks[1].length > 5);
      assert.deepEqual(tracks.flat(2).slice(0, 3), []);
    });

    inTab(`the URL leads back to every stop, program ${number}`, page, async (tab) => {
      await ready(tab);
      const wrong = await tab.page.evaluate(async () => {
        const note = () => (dispatchEvent(new Event("blur")), [location.hash, window.seen()]);
        const stops = [];
        for (const setting of [[], ["grain", "present"], ["present", "view", "registers"],
          ["grain", "tab-program"], ["tab-types"]]) {
          setting.forEach(window.click);
          stops.push(...await window.atEachStop(note));
        }
        return stops.reverse().filter(([fragment, wanted]) => {
          history.replaceState(null, "", fragment);
          dispatchEvent(new PopStateEvent("popstate"));
          return window.seen() !== wanted || location.hash !== fragment;
        });
      });
      assert.deepEqual(wrong.slice(0, 3), []);
    });
  }

  inTab("a URL that a teacher wrote opens as asked", "about:blank", async (tab) => {
    const page = savedPage(SQUARE);
    await tab.page.goto(`${page}#step=12`);
    await tab.shows("#position", /^line 3 of/);
    await tab.press("v");
    await tab.shows("#position", /^step 12 of/);
    for (const [fragment, position] of [["#line=3&tab=program", /^step 11 of/],
      ["#line=2&step=12", /^line 2 of/], ["#step=9&amp;grain=transitions).", /^step 9 of/],
      ["#step%3D8%26tab%3Dprogram", /^step 8 of/], ["#tab=types&rule=4", /^rule 4 of/]]) {
      await tab.follow(fragment);
      await tab.shows("#position", position);
    }
    await tab.page.evaluate(() => history.back());
    await tab.shows("#position", /^step 8 of/);
  });

  for (const [title, link, settings] of [
    ["a knot", linkTo(example("knot.alex")), [[]]],
    ["two strategies", linkTo("sum <1 + 1, 2>", "--beside=name"), [[]]],
    ["each tab", linkTo("(λx. x) 1"), [["view", "grain", "registers"], ["tab-program"],
      ["tab-types"], ["practise"]]],
  ]) {
    inTab(`a link that is made at any stop opens there: ${title}`, link, async (tab, context) => {
      await ready(tab);
      const stops = await tab.page.evaluate(async (all) => {
        const field = document.getElementById("link");
        const note = async () => {
          field.value = "";
          window.click("share");
          while (!field.closest("[open]")) await new Promise((done) => setTimeout(done));
          field.closest("dialog").close();
          return [field.value, window.seen()];
        };
        const found = [];
        for (const setting of all) {
          setting.forEach(window.click);
          found.push(...setting[0] === "practise" ? [await note()] : await window.atEachStop(note));
        }
        return found;
      }, settings);
      assert.ok(new Set(stops.map(([url]) => url)).size > 5);
      const student = await Tab.open(context, "about:blank");
      for (const [url, wanted] of stops.slice(0, -1).reverse()) {
        await (student.page.url() === "about:blank" ? student.page.goto(url) : student.follow(url));
        await comesTo(student, wanted);
      }
      assert.deepEqual(student.problems, []);
    });
  }

  inTab("a link opens after a mail or chat program has had it", PAGE, async (tab) => {
    for (const [number, change] of [encodeURIComponent, (text) => text.replaceAll("&", "&amp;"),
      (text) => `${text}.`, (text) => `${text}).`, (text) => `${text}%3E,`,
      (text) => encodeURIComponent(encodeURIComponent(text)),
      (text) => text.replace(/.{9}$/, "%0A$&")].entries()) {
      const fields = linkTo(`${number} + 100`, "--step=2", "--machine").split("#")[1];
      await tab.follow(`#${change(fields)}`);
      await tab.shows("#output", new RegExp(`^10${number}`));
      await tab.shows("#position", /^step 2 of/);
    }
  });

  inTab("a reload and Back keep the program and the place", linkTo(SQUARE), async (tab) => {
    await ready(tab);
    await tab.press("ArrowRight", "v", "ArrowRight");
    const atLink = await seen(tab);
    await tab.page.reload();
    await comesTo(tab, atLink);
    await tab.type("(λx. x + x) 21");
    await tab.shows("#output", /^42/);
    await tab.choose("#beside", "name");
    await tab.click("#view");
    await tab.shows(".strategy", /by name/);
    await tab.click("#last");
    const atEdit = await seen(tab);
    await tab.page.reload();
    await comesTo(tab, atEdit);
    await tab.choose("#programs", "calculator.dpl");
    await tab.shows(".cm-line", /A little language/);
    for (const [text, place] of [["(λx. x + x) 21", atEdit], [SQUARE, atLink]]) {
      await tab.page.evaluate(() => history.back());
      await comesTo(tab, place);
      assert.equal(await tab.program(), text);
    }
    await tab.click("#offers button", "Open your version");
    await tab.shows("#output", /^42/);
  });

  inTab("Back from presenting to a faulty program shows its editor", linkTo("1 +"), async (tab) => {
    await tab.shows("#stale", /has an error/);
    await tab.choose("#programs", "knot.alex");
    await ready(tab);
    await tab.press("p");
    await tab.page.evaluate(() => history.back());
    await tab.shows(".cm-line", /^1 \+$/);
  });

  const compact = linkTo(SQUARE, "--compact", "--exercise", "--step=7");

  inTab("a frame on another site keeps the edit, and stays compact", courseWith(compact),
    async (tab) => {
      await enterFrame(tab);
      await tab.type("6 * 7");
      await tab.shows("#output", /^42/);
      for (const leave of [() => tab.page.reload(),
        () => tab.page.goto("about:blank").then(() => tab.page.goto(courseWith(compact)))]) {
        await leave();
        await enterFrame(tab);
        assert.equal(await tab.program(), "6 * 7");
        assert.deepEqual(await tab.texts("#share, #whole"), ["Open in full"]);
        await tab.shows("#source-hint", /for this site only/);
      }
      await tab.click("#offers button", "Show the original");
      await tab.shows("#output", /^9/);
    });

  inTab("a sandboxed frame keeps the exercise and the step", courseWith(compact, { sandbox: 1 }),
    async (tab) => {
      await enterFrame(tab);
      await tab.shows("#position", /^line 2 of/);
      await tab.shows("#question", /Click the part/);
      await tab.type("7");
      await tab.shows("#notice", /refuses to store/);
    });

  inTab("a breakpoint stops once a visit, in either view", savedPage(COUNTDOWN), async (tab) => {
    await ready(tab);
    const stopsOf = () => tab.page.evaluate(() => {
      const found = [];
      for (window.click("first"); document.getElementById("break").ariaDisabled !== "true";) {
        window.click("break");
        found.push(document.querySelector(".current")?.closest(".source-line").dataset.line);
      }
      return found.join("");
    });
    await tab.click('.source-line[data-line="4"]');
    await tab.shows("#notice", /line 4, so it cannot stop there/);
    assert.deepEqual(await tab.texts(".breakpoint"), []);
    await tab.click('.source-line[data-line="2"]');
    assert.equal(await stopsOf(), "3332"); // a line marks the branch that its call has chosen
    for (const change of ["v", "g"]) {
      await tab.press(change);
      assert.equal(await stopsOf(), "2222");
    }
  });

  inTab("a breakpoint moves with its line in the editor", linkTo(COUNTDOWN), async (tab) => {
    await ready(tab);
    await tab.click(".cm-lineNumbers .cm-gutterElement:nth-child(3)");
    await tab.shows("#source .breakpoint", /^2$/);
    await tab.press("b");
    await tab.shows(".lines > [aria-current] .reason", /down, line 3/);
    await tab.click(".cm-line");
    await tab.press("Control+Home", "ArrowDown", "Enter", "Control+Home", "Enter");
    await tab.shows("#source .breakpoint", /^4$/);
    await tab.press("ArrowDown", "ArrowDown", "Control+Shift+K");
    await tab.shows("#source .breakpoint", /^$/);
  });
});

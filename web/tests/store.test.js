// The student's texts: no tab, link, deletion or failure of the browser's storage loses one.
import assert from "node:assert/strict";

import { eventually, inEachBrowser, linkTo, PAGE, Tab } from "./browser.js";

const TURNS = 45;

const listed = (tab, group) => tab.all(`[label="${group}"] option`,
  (options) => options.map(({ value, text }) => ({ id: value, name: text.split(", edited")[0] })));

/** What a fresh tab finds in the menu, as name and text. */
async function programsIn(context, group) {
  const tab = await Tab.open(context);
  await tab.shows("#source-name", /\./);
  const programs = [];
  for (const { id, name } of await listed(tab, group)) {
    await tab.choose("#programs", id);
    programs.push([name, await tab.program()]);
  }
  await tab.page.close();
  return programs;
}

async function append(tab, text) {
  await tab.focus(".cm-content");
  await tab.press("Control+End");
  await tab.page.keyboard.type(text);
}

/** As a frozen tab does, or one that a change has not reached yet. */
const stopHearing = (tab) => tab.page.evaluateOnNewDocument(() => {
  addEventListener("storage", (event) => event.stopImmediatePropagation());
}).then(() => tab.page.reload());

async function twoTabsOn(text, first, context) {
  await first.shows("#output", /./);
  await first.type(text);
  const second = await Tab.open(context);
  await second.shows("#output", new RegExp(`^${text}`));
  return second;
}

/** A write takes a moment to reach another tab, though less than a hand does. Writes that cross
 * have a test of their own. */
const untilStoresAgree = (tabs) => eventually(
  () => Promise.all(tabs.map(({ page }) => page.evaluate(async () => {
    const items = JSON.stringify(Object.entries(localStorage).sort());
    await new Promise((done) => {
      const { port1, port2 } = new MessageChannel(); // a hidden tab's timers are slow
      port1.onmessage = done;
      port2.postMessage(0);
    });
    return items;
  }))), ([one, other]) => one === other, "both tabs to have the same store");

/** A seed decides the numbers. */
const randomBelow = (seed) => (count) => (seed = (seed * 48271) % 2147483647) % count;

inEachBrowser((inTab) => {
  for (const seed of [2027, 90210]) {
    inTab(`two tabs in random turns lose nothing, seed ${seed}`, linkTo("0"),
      async (first, context) => {
        const tabs = [first, await twoTabsOn("1", first, context)];
        if (seed % 2) await stopHearing(tabs[1]);
        const below = randomBelow(seed);
        const [typed, deletable] = [[], []];
        const actions = [
          async (tab, turn) => (await append(tab, `+${1000 + turn}`), typed.push(1000 + turn)),
          async (tab) => {
            const programs = await listed(tab, below(4) ? "Your programs" : "Deleted");
            const chosen = programs.length && programs[below(programs.length)];
            if (chosen) await tab.choose("#programs", chosen.id);
          },
          async (tab) => (deletable.push(await tab.program()), tab.menu("delete")),
          async (tab) => (await tab.texts("#offers button"))[0]?.match(/Undo|Restore/)
            && tab.click("#offers button"),
          (tab) => tab.menu("new"),
          (tab) => tab.page.reload().then(() => tab.shows("#source-name", /\./)),
        ];
        for (let turn = 0; turn < TURNS; turn++) {
          const tab = tabs[below(2)];
          await tab.page.bringToFront();
          await untilStoresAgree(tabs);
          await actions[[0, 0, 0, 0, 1, 1, 2, 3, 4, 5][below(10)]](tab, turn);
        }
        const textsOf = () => first.page.evaluate(() => Object.entries(localStorage)
          .filter(([key]) => key.startsWith("alexg.draft.")).map(([key, value]) => {
            const { text, saved } = JSON.parse(value);
            return [text, localStorage.getItem(key.replace("draft", "deleted")) === String(saved)];
          }));
        // A text may be among the deleted ones only if a tab showed it when Delete was chosen.
        const lost = (texts) => typed.filter((number) => !texts.some(([text, isDeleted]) =>
          text.includes(`+${number}`)
          && (!isDeleted || deletable.some((shown) => shown.includes(`+${number}`)))));
        assert.ok(typed.length > 10);
        await eventually(textsOf, (texts) => lost(texts).length === 0, `all of ${typed}`);
        assert.deepEqual(tabs[1].problems, []);
      });
  }

  inTab("a tab follows another's edit, and Delete can be undone", linkTo("0"),
    async (first, context) => {
      const second = await twoTabsOn("111", first, context);
      await second.type("222");
      await first.page.bringToFront();
      await first.shows("#output", /^222/);
      await first.menu("delete");
      await second.shows("#notice", /has been deleted/);
      assert.deepEqual(await listed(second, "Your programs"), []);
      await first.click("#offers button", "Undo");
      await second.shows("#notice", /^$/);
      assert.deepEqual(await programsIn(context, "Your programs"), [["program.alex", "222"]]);
    });

  inTab("a tab that has not heard of an edit neither deletes nor overwrites it", linkTo("0"),
    async (first, context) => {
      const deaf = await twoTabsOn("111", first, context);
      await stopHearing(deaf);
      const acts = { 222: () => deaf.menu("delete"), 333: () => deaf.type("4") };
      for (const [text, act] of Object.entries(acts)) {
        await first.page.bringToFront();
        await first.type(text);
        await deaf.page.bringToFront();
        await eventually(() => deaf.page.evaluate(() => JSON.stringify(localStorage)),
          (all) => all.includes(`\\"${text}\\"`), "the other tab's text");
        await act();
      }
      assert.deepEqual(await programsIn(context, "Your programs"),
        [["program 2.alex", "4"], ["program.alex", "333"]]);
    });

  inTab("of two tabs that write at once, both texts stay", linkTo("0"), async (tab, context) => {
    const other = await twoTabsOn("111", tab, context);
    await other.page.evaluate(() => {
      const [[key, value]] = Object.entries(localStorage);
      const record = JSON.parse(value);
      const blind = { ...record, text: "222", seen: record.saved - 1, saved: record.saved + 1 };
      localStorage.setItem(key, JSON.stringify(blind));
    });
    await tab.shows("#source-name", /program 2/);
    assert.deepEqual(await programsIn(context, "Your programs"),
      [["program 2.alex", "111"], ["program.alex", "222"]]);
  });

  inTab("programs have names of their own, and only a deleted one can be erased", PAGE,
    async (tab, context) => {
      for (const text of ["1", "2", "3"]) {
        await tab.menu("new");
        await tab.page.keyboard.type(text);
      }
      await tab.menu("rename");
      await tab.page.keyboard.type("sums\n");
      await tab.choose("#programs", (await listed(tab, "Your programs"))[1].id);
      await tab.menu("delete");
      await tab.choose("#programs", (await listed(tab, "Deleted"))[0].id);
      assert.equal(await tab.program(), "2");
      await tab.menu("delete");
      await tab.click("#offers button", "Erase for good");
      assert.deepEqual(await listed(tab, "Deleted"), []);
      assert.deepEqual(await programsIn(context, "Your programs"),
        [["sums.alex", "3"], ["program.alex", "1"]]);
    });

  /** Stored texts are kept for ever. Add to these, and never change one. */
  const OLD_ITEMS = {
    "alexg.draft.1.1797757200000.k3": '{"name":"a.dpl","text":"6 * 7",'
      + '"language":"dpl","strategy":"name","expression":0,"saved":1797757200000}',
    "alexg.draft.1.1797757100000.z": '{"name":"a.dpl","text":"(* ü *)\\n1",'
      + '"language":"dpl","strategy":"value","expression":0,"saved":1797757100000}',
    "alexg.draft.1.1797757000000.y": '{"name":"b.alex","text":"2","language":"alex",'
      + '"strategy":"need","expression":0,"saved":1797757000009,"seen":0,"origin":"1f"}',
    "alexg.deleted.1.1797757000000.y": "1797757000009",
    "alexg.draft.1.damaged": "{",
  };
  const OLD_COLLECTION = '{"format":"alexg programs","version":1,"programs":[{"name":"c.seqor",'
    + '"text":"x = 5","language":"seqor","strategy":"value","expression":0}]}';

  inTab("what earlier releases stored opens whole", PAGE, async (tab, context) => {
    await tab.page.evaluate((items) => Object.assign(localStorage, items) && null, OLD_ITEMS);
    await tab.page.goto("about:blank");
    await tab.page.goto(PAGE);
    await tab.shows("#output", /^42/);
    assert.deepEqual(await tab.texts("#language, #strategy"), ["dpl", "name"]);
    await tab.openFile("old.json", Buffer.from(OLD_COLLECTION));
    await tab.shows("#output", /x = 5/);
    assert.deepEqual((await programsIn(context, "Your programs")).sort(),
      [["a.dpl", "(* ü *)\n1"], ["a.dpl", "6 * 7"], ["c.seqor", "x = 5"]]);
    assert.deepEqual(await programsIn(context, "Deleted"), [["b.alex", "2"]]);
  });

  inTab("all programs go into one file, and come back beside those that are there", linkTo("0"),
    async (tab, context) => {
      await tab.shows("#output", /./);
      await tab.type('"ü"');
      await tab.menu("new");
      await tab.page.keyboard.type("2");
      const file = await tab.saved("all");
      await tab.type("3");
      await tab.openFile("all.json", Buffer.from(file));
      await tab.shows("#notice", /added: 1. Here already: 1/);
      for (const [text, message] of [[file.slice(0, -9), /damaged/],
        [file.replace('"version": 1', '"version": 2'), /newer playground/]]) {
        await tab.openFile("all.json", Buffer.from(text));
        await tab.shows("#notice", message);
      }
      assert.deepEqual(await programsIn(context, "Your programs"),
        [["program 3.alex", "2"], ["program 2.alex", "3"], ["program.alex", '"ü"']]);
    });

  inTab("the page asks for lasting storage, and says how a text is kept", linkTo("1"),
    async (tab) => {
      await tab.shows("#source-hint", /makes a copy/);
      await tab.page.evaluate(() => {
        navigator.storage.persist = async () => (window.asked = true);
      });
      await tab.type("7");
      await tab.shows("#source-hint", /file stays where it is/);
      assert.ok(await tab.page.evaluate(() => window.asked));
    });

  inTab("a full storage is told of, and loses nothing", linkTo("1"), async (tab) => {
    await tab.shows("#output", /^1/);
    await tab.page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    });
    await tab.type("7");
    await tab.shows("#notice", /refuses to store/);
    const id = await tab.one("#programs", ({ value }) => value);
    await tab.choose("#programs", "calculator.dpl");
    await tab.choose("#programs", id);
    assert.equal(await tab.program(), "7");
    await tab.shows("#source-hint", /not kept/);
  });
});

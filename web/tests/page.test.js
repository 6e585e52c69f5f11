// The playground's page, used as a student would use it, in Chromium and in Firefox.
import assert from "node:assert/strict";
import fs from "node:fs";
import { after, before, describe, test } from "node:test";
import zlib from "node:zlib";

import { launch, linkTo, PAGE, Tab } from "./browser.js";
import { BUILD, scratchFolder } from "./support.js";

/** Links are kept for ever in course pages. Add to these, and never change one. */
const OLD_LINKS = [
  ["#v=1&lang=alex&strategy=name&beside=need&expr=1&step=3&machine=1"
    + "&code=eNrTOLe7Qk-hQkFboUJTQcNYQUvBXNNaQenwHiUAaY0HXw",
  ["alex", "name", "need", "1"], /^42\n"ü"/, /step 3 of/],
  ["#v=1&lang=dpl&strategy=value&exercise=1&compact=1"
    + "&code=eNrLSS1RqFCwVTBTyMwDMrQULBRS81IAR_YGGQ",
  ["value", ""], /^48/, /line 1 of/],
  ["#v=1&lang=seqor&strategy=value"
    + "&code=eNqrULBVMAUABAkBKw",
  ["seqor"], /x = 5/, /line 1 of/],
];
const LOOP = "defrec f n := f n; f 0";
const SQUARE = "def square x := x * x;\nsquare (1 + 2)";

const editorText = async (tab) => (await tab.texts(".cm-line")).join("\n");
const codeOf = (bytes) => zlib.deflateSync(bytes).toString("base64url");

async function follow(tab, url) {
  await tab.page.evaluate((fragment) => (location.hash = fragment), url.replace(/.*#/, "#"));
}

async function openFile(tab, name, bytes) {
  await tab.page.evaluate((fileName, numbers) => {
    const chosen = new DataTransfer();
    chosen.items.add(new File([Uint8Array.from(numbers)], fileName));
    Object.assign(document.getElementById("file"), { files: chosen.files })
      .dispatchEvent(new Event("change"));
  }, name, [...bytes]);
}

/** The text of the file that an entry of the menu gives the browser to download. */
async function saved(tab, entry) {
  await tab.page.evaluate(() => {
    window.saved = null;
    URL.createObjectURL = (blob) => void blob.text().then((text) => (window.saved = text));
    HTMLAnchorElement.prototype.click = () => {};
  });
  await tab.click("#menu summary");
  await tab.click(`#menu [value=${entry}]`);
  return (await tab.page.waitForFunction("window.saved", { polling: 50 })).jsonValue();
}

test("the page is at most 3 MB, and holds the licences", () => {
  const page = fs.readFileSync(`${BUILD}/playground.html`);
  assert.ok(page.length <= 3e6);
  assert.match(String(page), /LESSER GENERAL[^]*Eclipse Public[^]*@codemirror\/view[^]*Viz\.js/);
});

for (const name of ["chromium", "firefox"]) describe(name, () => {
  let browser;
  before(async () => (browser = await launch(name)));
  after(() => browser?.close());

  /** Each test has a storage of its own, and must cause no error and no request. */
  function inTab(title, url, use, size) {
    test(`${name}: ${title}`, async () => {
      const context = await browser.createBrowserContext();
      try {
        const tab = await Tab.open(context, url, size);
        await use(tab, context);
        assert.deepEqual(tab.problems, []);
      } finally {
        await context.close();
      }
    });
  }

  inTab("it opens on a lesson, ready to step, and marks the editor", PAGE, async (tab) => {
    await tab.shows("viewer #position", /line 1 of/);
    await tab.page.keyboard.press("ArrowRight");
    await tab.shows("viewer #position", /line 2 of/);
    await tab.shows("#editor .current", /./);
    assert.deepEqual(await tab.texts("viewer #source"), []);
    await tab.click("viewer #tab-program");
    await tab.shows("viewer #graph text", /./);
    await tab.click("viewer #tab-types");
    await tab.shows("viewer #conclusion", /./);
    await tab.click("viewer #tab-evaluation");
    await tab.page.select("#beside", "name");
    await tab.shows("viewer .strategy", /by need.*\nby name/);
    await tab.shows("#counts", /value/);
  });

  inTab("the editor has errors in place, types and completion", linkTo(SQUARE), async (tab) => {
    await tab.shows("#output", /^9/);
    await tab.pointAt(".cm-line", "square");
    await tab.shows(".cm-tooltip .type", /^square.* : int → int$/);
    await tab.type('["𝜆ü", lenght <>]');
    await tab.shows(".cm-lintRange-error", /^lenght$/);
    await tab.shows("#errors", /program.alex:1:8: error[^]*length/);
    await tab.shows("#stale", /has an error/);
    await tab.type("rever");
    await tab.shows(".cm-tooltip-autocomplete", /reverse/);
    await tab.page.keyboard.type("se <1, 2>");
    await tab.shows("#output", /^<2, 1>/);
    await tab.shows("#stale", /^$/);
  });

  inTab("a breakpoint in the editor stops the viewer", linkTo(SQUARE), async (tab) => {
    await tab.shows("viewer #position", /line 1 of/);
    await tab.click(".cm-lineNumbers .cm-gutterElement:nth-child(2)");
    await tab.shows("#editor .breakpoint", /^1$/);
    await tab.click("viewer #view");
    await tab.click("viewer #break");
    await tab.shows(".cm-line:first-child .current", /./);
  });

  inTab("no text is lost to a reload, a link, an example or another tab", PAGE,
    async (tab, context) => {
      await tab.shows("#output", /./);
      await tab.type("111");
      await tab.page.reload();
      await tab.shows("#output", /^111/);
      const other = await Tab.open(context);
      await other.shows("#output", /^111/);
      await other.type("222");
      await other.page.close();
      await tab.page.bringToFront();
      await tab.type("333");
      await follow(tab, linkTo("444"));
      await tab.shows("#output", /^444/);
      await tab.type("555");
      await tab.page.select("#programs", "calculator.dpl");
      await tab.shows(".cm-line", /A little language/);
      const drafts = await tab.page.$$eval('[label="Your programs"] option',
        (options) => options.map(({ value }) => value));
      const texts = [];
      for (const key of drafts) {
        await tab.page.select("#programs", key);
        texts.push(await editorText(tab));
      }
      assert.deepEqual(texts, ["555", "333", "222"]);
    });

  inTab("text that was stored in the first format opens", PAGE, async (tab) => {
    await tab.page.evaluate(() => {
      localStorage.setItem("alexg.draft.1.1797757200000.k3", '{"name":"a.dpl","text":"6 * 7",'
        + '"language":"dpl","strategy":"name","expression":0,"saved":1797757200000}');
      localStorage.setItem("alexg.draft.1.damaged", "{");
    });
    await tab.page.goto("about:blank");
    await tab.page.goto(PAGE);
    await tab.shows("#output", /^42/);
    assert.deepEqual(await tab.texts("#language, #strategy"), ["dpl", "name"]);
  });

  inTab("a full storage is told of, and loses nothing", linkTo("1"), async (tab) => {
    await tab.shows("#output", /^1/);
    await tab.page.evaluate(() => (Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    }));
    await tab.type("7");
    await tab.shows("#notice", /refuses to store/);
    const key = await tab.page.$eval("#programs", ({ value }) => value);
    await tab.page.select("#programs", "calculator.dpl");
    await tab.page.select("#programs", key);
    assert.equal(await editorText(tab), "7");
  });

  inTab("old links open, and the page's own leads back to its step", PAGE, async (tab) => {
    for (const [fragment, manner, output, position] of OLD_LINKS) {
      await follow(tab, fragment);
      await tab.shows("#output", output);
      await tab.shows("viewer #position", position);
      assert.deepEqual(await tab.page.$$eval("#manner select",
        (all) => all.filter((each) => each.offsetWidth).map(({ value }) => value)), manner);
    }
    await follow(tab, linkTo(SQUARE));
    await tab.shows("viewer body", /square \(1 \+ 2\)/);
    await tab.click("viewer #next");
    const position = await tab.shows("viewer #position", /line 2 of/);
    await tab.click("#share");
    const link = await tab.shows("#link", /#v=1&lang=alex&strategy=need&step=\d+&code=/);
    await tab.page.goto("about:blank");
    await tab.page.goto(link);
    assert.equal(await tab.shows("viewer #position", /of/), position);
    assert.equal(await editorText(tab), SQUARE);
  });

  inTab("a damaged link gets a message", PAGE, async (tab) => {
    const link = linkTo(SQUARE);
    for (const [damaged, message] of [
      [link.slice(0, -4), /cut off or changed/], [link.replace("v=1", "v=2"), /newer playground/],
      [link.replace(/.(.{9})$/, "A$1"), /cut off or changed/], ["#what", /no version/],
      [link.replace("=alex&", "=cobol&"), /“lang”/], [`${link}&step=x`, /“step”/],
      [link.replace(/code=.*/, `code=${codeOf(Buffer.alloc(5e6, 32))}`), /more than 1 MiB/]]) {
      await follow(tab, damaged);
      await tab.shows("#notice", message);
    }
    await tab.shows("viewer #position", /of/);
  });

  inTab("an exercise hides the step, explains a wrong answer, and counts",
    linkTo("def f x y := x * x + x;\nf (1 + 2) (4 div 0)", "--exercise"), async (tab) => {
      const part = "viewer [aria-current] .expression";
      await tab.shows("viewer #question", /Click the part/);
      const looks = await tab.page.evaluate(() => {
        const view = document.querySelector("iframe.ready").contentWindow;
        return [...view.document.querySelectorAll(".diagram .body")].map(
          (body) => view.getComputedStyle(body)).map((s) => [s.fill, s.stroke, s.strokeWidth]);
      });
      assert.deepEqual(looks, [looks[1], looks[1], looks[1]]);
      await tab.click(part, "div");
      await tab.shows("viewer #verdict", /Nothing needs that yet/);
      await tab.click("viewer .diagram .node text", "f");
      await tab.shows("viewer #position", /line 2 of/);
      await tab.click(part, "*");
      await tab.shows("viewer #verdict", /has to wait/);
      await tab.click(part, "2");
      await tab.shows("viewer #position", /line 3 of/);
      await tab.click(part, "*");
      await tab.shows("viewer #position", /line 4 of/);
      await tab.click("viewer #answer");
      await tab.shows("viewer #question", /^2 of 4 right at the first try\.$/);
    });

  inTab("an exercise asks where a signal goes on",
    linkTo("def f n := (signal E n) + 1 signals E;\nf 1 handle E := λn. 0 terminate", "--exercise"),
    async (tab) => {
      await tab.shows("viewer #question", /Click the part/);
      await tab.click("viewer #next");
      await tab.shows("viewer #question", /Where does it go on/);
      await tab.click("viewer #choices button", "At the signal");
      await tab.shows("viewer #verdict", /what resume does/);
      await tab.click("viewer #choices button", "After the handled");
      await tab.shows("viewer #verdict", /Right/);
    });

  const markup = '"</script><img src=x onerror=\'top.hacked=1\'><!--"';
  inTab("a program is only ever text", linkTo(markup), async (tab) => {
    assert.equal(await tab.shows("#output", /./), `${markup}\n`);
    await tab.shows("viewer body", /<img src=x/);
    assert.deepEqual([...await tab.texts("img[src]"), ...await tab.texts("viewer img")], []);
    assert.equal(await tab.page.evaluate(() => window.hacked), undefined);
  });

  inTab("a loop can be stopped, and limits name their cause", linkTo(`1; ${LOOP}`), async (tab) => {
    await tab.shows("viewer #position", /of/);
    await tab.shows("#output", /^1/);
    await tab.shows("#busy", /Stop/);
    await tab.click("#stop");
    await tab.shows("#errors", /You stopped it/);
    await tab.shows("#busy", /^$/);
    await follow(tab, linkTo("def n := 1; defrec f x := n + f x; f 0; 1"));
    await tab.shows("#errors", /256 MiB/);
    await follow(tab, linkTo("map (λn. from n) (from 1); 1"));
    await tab.shows("#errors", /100,000 characters/);
  });

  inTab("files open in the command line's encodings", PAGE, async (tab) => {
    await openFile(tab, "wide.DPL", Buffer.from("\ufeff(* ü *)\r\n6 * 7", "utf16le"));
    await tab.shows("#output", /^42/);
    assert.equal(await editorText(tab), "(* ü *)\n6 * 7");
    await openFile(tab, "old.txt", [34, 0x80, 0xfc, 34]);
    await tab.shows("#output", /"€ü"/);
    await openFile(tab, "paper.pdf", Buffer.from("%PDF-1.4"));
    await tab.shows("#notice", /paper.pdf is not opened.*PDF/);
  });

  inTab("the page, the picture and the derivation can be saved", linkTo(SQUARE), async (tab) => {
    await tab.shows("viewer #position", /of/);
    assert.match(await saved(tab, "latex"), /\\documentclass[^]*square/);
    assert.equal(await saved(tab, "program"), SQUARE);
    const folder = scratchFolder();
    fs.writeFileSync(`${folder}/picture.svg`, await saved(tab, "picture"));
    fs.writeFileSync(`${folder}/walk.html`, await saved(tab, "page"));
    await tab.page.goto(`file://${folder}/walk.html`);
    await tab.shows("#source", /def square/);
    await tab.page.goto(`file://${folder}/picture.svg`);
    await tab.shows("text", /square/);
  });

  inTab("a phone shows one pane at a time, and nothing sticks out", PAGE, async (tab) => {
    await tab.shows("viewer #position", /of/);
    const visible = () => tab.page.evaluate(() => [document.documentElement.scrollWidth,
      getComputedStyle(document.getElementById("editor")).visibility]);
    assert.deepEqual(await visible(), [500, "hidden"]);
    await tab.click("#views [value=program]");
    assert.deepEqual(await visible(), [500, "visible"]);
  }, [500, 800]);
});

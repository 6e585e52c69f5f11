// The playground's page, used as a student would use it, in Chromium and in Firefox.
import assert from "node:assert/strict";
import fs from "node:fs";
import test from "node:test";
import zlib from "node:zlib";

import { inEachBrowser, linkTo, PAGE, savedPage } from "./browser.js";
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

const codeOf = (bytes) => zlib.deflateSync(bytes).toString("base64url");

test("the page is at most 3 MB, and holds the licences", () => {
  const page = fs.readFileSync(`${BUILD}/playground.html`);
  assert.ok(page.length <= 3e6);
  assert.match(String(page), /LESSER GENERAL[^]*Eclipse Public[^]*@codemirror\/view/);
});

inEachBrowser((inTab) => {
  inTab("it opens on a lesson, ready to step, and marks the editor", PAGE, async (tab) => {
    await tab.shows("#position", /line 1 of/);
    await tab.page.keyboard.press("ArrowRight");
    await tab.shows("#position", /line 2 of/);
    await tab.shows("#source .current", /./);
    await tab.click("#tab-program");
    await tab.shows("#graph text", /./);
    await tab.click("#tab-types");
    await tab.shows("#conclusion", /./);
    await tab.click("#tab-evaluation");
    await tab.choose("#beside", "name");
    await tab.shows(".strategy", /by need.*\nby name/);
    await tab.shows("#counts", /value/);
  });

  inTab("the editor has errors in place, types and completion", linkTo(SQUARE), async (tab) => {
    await tab.shows("#output", /^9/);
    await tab.pointAt(".cm-line", "square");
    await tab.shows(".cm-tooltip .type", /^square.* : int → int$/);
    await tab.type('["𝜆ü", lenght <>]');
    await tab.shows(".cm-lintRange-error", /^lenght$/);
    await tab.shows("#errors", /^Error at line 1, column 8 lenght: [^`]*length/);
    await tab.shows("#stale", /has an error.*lenght/);
    await tab.type("rever");
    await tab.shows(".cm-tooltip-autocomplete", /reverse/);
    await tab.page.keyboard.type("se <1, 2>");
    await tab.shows("#output", /^<2, 1>/);
    await tab.shows("#stale", /^$/);
  });

  inTab("old links open, and the page's own leads back to its step", PAGE, async (tab) => {
    for (const [fragment, manner, output, position] of OLD_LINKS) {
      await tab.follow(fragment);
      await tab.shows("#output", output);
      await tab.shows("#position", position);
      assert.deepEqual(await tab.all("#manners select",
        (all) => all.filter((each) => each.offsetWidth).map(({ value }) => value)), manner);
    }
    await tab.follow(linkTo(SQUARE));
    await tab.shows(".lines", /square \(1 \+ 2\)/);
    await tab.click("#next");
    const position = await tab.shows("#position", /line 2 of/);
    await tab.click("#share");
    const link = await tab.shows("#link", /#v=1&lang=alex&strategy=need&step=\d+&line=2&code=/);
    await tab.page.goto("about:blank");
    await tab.page.goto(link);
    assert.equal(await tab.shows("#position", /of/), position);
    assert.equal(await tab.program(), SQUARE);
  });

  inTab("a damaged link gets a message", PAGE, async (tab) => {
    const link = linkTo(SQUARE);
    for (const [damaged, message] of [
      [link.slice(0, -4), /cut off or changed/], [link.replace("v=1", "v=2"), /newer playground/],
      [link.replace(/.(.{9})$/, "A$1"), /cut off or changed/], ["#what", /no version/],
      [link.replace("=alex&", "=cobol&"), /“lang”/], [`${link}&step=x`, /“step”/],
      [link.replace(/code=.*/, `code=${codeOf(Buffer.alloc(5e6, 32))}`), /more than 1 MiB/]]) {
      await tab.follow(damaged);
      await tab.shows("#notice", message);
    }
    await tab.shows("#position", /of/);
  });

  const markup = '"</script><img src=x onerror=\'top.hacked=1\'><!--"';
  inTab("a program is only ever text", linkTo(markup), async (tab) => {
    assert.equal(await tab.shows("#output", /./), `${markup}\n`);
    await tab.shows(".lines", /<img src=x/);
    assert.deepEqual(await tab.texts("img[src]"), []);
    assert.equal(await tab.page.evaluate(() => window.hacked), undefined);
  });

  inTab("a loop can be stopped, and limits name their cause", linkTo(`1; ${LOOP}`), async (tab) => {
    await tab.shows("#position", /of/);
    await tab.shows("#output", /^1/);
    await tab.shows("#busy", /Stop/);
    await tab.click("#stop");
    await tab.shows("#errors", /Stopped at line 1, column \d+ .*you stopped it/);
    await tab.shows("#busy", /^$/);
    await tab.follow(linkTo("def n := 1; defrec f x := n + f x; f 0; 1"));
    await tab.shows("#errors", /256 MiB/);
    await tab.follow(linkTo("map (λn. from n) (from 1); 1"));
    await tab.shows("#errors", /100,000 characters/);
  });

  inTab("files open in the command line's encodings", PAGE, async (tab) => {
    await tab.openFile("wide.DPL", Buffer.from("\ufeff(* ü *)\r\n6 * 7", "utf16le"));
    await tab.shows("#output", /^42/);
    assert.equal(await tab.program(), "(* ü *)\n6 * 7");
    await tab.openFile("old.txt", [34, 0x80, 0xfc, 34]);
    await tab.shows("#output", /"€ü"/);
    await tab.openFile("paper.pdf", Buffer.from("%PDF-1.4"));
    await tab.shows("#notice", /paper.pdf is not opened.*PDF/);
  });

  inTab("the page, the picture and the derivation can be saved", linkTo(SQUARE), async (tab) => {
    await tab.shows("#position", /of/);
    assert.match(await tab.saved("latex"), /\\documentclass[^]*square/);
    assert.equal(await tab.saved("program"), SQUARE);
    const folder = scratchFolder();
    fs.writeFileSync(`${folder}/picture.svg`, await tab.saved("picture"));
    fs.writeFileSync(`${folder}/walk.html`, await tab.saved("page"));
    await tab.page.goto(`file://${folder}/walk.html`);
    await tab.shows("#source", /def square/);
    await tab.page.goto(`file://${folder}/picture.svg`);
    await tab.shows("text", /square/);
  });

  inTab("what is saved is this program, with both its pictures", linkTo(SQUARE, "--beside=name"),
    async (tab) => {
      await tab.shows("#position", /of/);
      for (const [entry, number] of [["page", 4711], ["picture", 4712], ["latex", 4713]]) {
        await tab.type(`${number} + 1`);
        const text = await tab.saved(entry);
        assert.match(text, new RegExp(String(number)));
        assert.doesNotMatch(text, /square \(/);
        if (entry === "picture") assert.match(text, /4712[^]*by need[^]*4712[^]*by name/);
      }
    });

  inTab("the views of the text before are covered while a slow walk is made", linkTo("1 div 0"),
    async (tab) => {
      await tab.shows("#to-ending", /error/);
      await tab.page.evaluate(() => {
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
          if (message.job.request.view !== "walk" || window.isQuick) post.call(this, message);
        };
      });
      await tab.type("1 + 2");
      await tab.shows("#stale", /Working out/);
      await tab.click("#stop");
      await tab.shows("#stale", /you stopped it/);
      await tab.page.evaluate(() => (window.isQuick = true));
      await tab.click("#stale button", "Try again");
      await tab.shows("#stale", /^$/);
      await tab.shows(".lines", /^1 \+ 2$/);
    });

  inTab("a new program has no error, in any language", PAGE, async (tab) => {
    for (const language of ["dpl", "seqor", "alex"]) {
      await tab.choose("#language", language);
      await tab.menu("new");
      await tab.shows("#stale", /Type a program/);
      assert.deepEqual(await tab.texts(".message, .cm-lintPoint, .cm-lintRange"), []);
    }
  });

  inTab("a browser that is too old is told so", "about:blank", async (tab) => {
    await tab.page.evaluateOnNewDocument(() => delete window.DecompressionStream);
    for (const url of [PAGE, savedPage("1 + 2")]) {
      await tab.page.goto(url);
      await tab.shows("#unsupported", /Firefox \d+, Safari \d+/);
    }
  });
});

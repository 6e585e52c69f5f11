// The pages in a headless browser, with what their tests and the benchmark need.
import assert from "node:assert/strict";
import fs from "node:fs";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";

import puppeteer from "puppeteer-core";

import { BUILD, native, ROOT, scratchFolder } from "./support.js";

export const PAGE = pathToFileURL(`${BUILD}/playground.html`).href;
export const [LAPTOP, PHONE, PHONE_ON_ITS_SIDE] = [[1366, 768], [390, 780], [844, 390]];
const PATIENCE = Number(process.env.PATIENCE ?? 90_000); // milliseconds

const LAUNCHES = {
  chromium: {
    browser: "chrome", executablePath: "/usr/bin/chromium",
    args: ["--disable-gpu", "--disable-quic", "--disable-component-update",
      "--force-prefers-reduced-motion", ...(process.getuid() === 0 ? ["--no-sandbox"] : [])],
  },
  firefox: {
    browser: "firefox", executablePath: "/usr/bin/firefox-esr",
    // Tests change the URL far more often than a reader could.
    extraPrefsFirefox: { "ui.prefersReducedMotion": 1,
      "dom.navigation.navigationRateLimit.count": 0,
      "dom.navigation.locationChangeRateLimit.count": 0 },
  },
};

export const launch = (name) =>
  puppeteer.launch({ ...LAUNCHES[name], timeout: PATIENCE, protocolTimeout: 5 * PATIENCE });

export const example = (name) => fs.readFileSync(`${ROOT}/examples/${name}`, "utf8");

/** The text of an example, and the option that names its language. */
export const exampleWithLanguage = (name) => [example(name), `--lang=${name.split(".")[1]}`];

/** From the native `alexg link`. */
export const linkTo = (text, ...options) =>
  native(["link", `--base=${PAGE}`, ...options], { input: text }).output.trim();

let folder;

/** The URL of the page that the native `alexg walk` writes. */
export function savedPage(text, ...options) {
  folder ??= scratchFolder();
  const file = `${folder}/${fs.readdirSync(folder).length}.html`;
  native(["walk", ...options, "-o", file], { input: text });
  return pathToFileURL(file).href;
}

/**
 * Defines tests for Chromium and for Firefox, or for those that BROWSERS names. Each test has a
 * storage of its own, and must cause no error and no request. ONLY picks tests by their titles.
 */
export function inEachBrowser(define) {
  for (const name of (process.env.BROWSERS ?? "chromium firefox").split(" ")) {
    describe(name, () => {
      let browser;
      before(async () => (browser = await launch(name)));
      after(() => browser?.close());
      define((title, url, use, size) => title.match(process.env.ONLY ?? "") &&
        test(`${name}: ${title}`, async () => {
          const context = await browser.createBrowserContext();
          try {
            const tab = await Tab.open(context, url, size);
            await use(tab, context);
            assert.deepEqual(tab.problems, []);
          } finally {
            await context.close();
          }
        }));
    });
  }
}

/** Waits until `ask` gives something that passes the test, and returns that. */
export async function eventually(ask, passes, wanted) {
  let answer;
  for (const end = Date.now() + PATIENCE; Date.now() < end;) {
    answer = await ask();
    if (passes(answer)) return answer;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  throw new Error(`waited for ${wanted}, and got ${JSON.stringify(answer)}`);
}

export class Tab {
  /** Uncaught errors, and requests for anything but the page's own parts. */
  problems = [];
  /** Where the tests' own server is, if they have one. */
  static ownUrls = [];

  static async open(context, url = PAGE, [width, height] = LAPTOP) {
    const tab = new Tab();
    const page = (tab.page = tab.frame = await context.newPage());
    page.setDefaultTimeout(PATIENCE);
    page.on("pageerror", (error) => tab.problems.push(String(error)));
    page.on("request", (request) => {
      const allowed = ["file:", "blob:", "data:", "about:", ...Tab.ownUrls];
      if (!allowed.some((start) => request.url().startsWith(start))) {
        tab.problems.push(request.url());
      }
    });
    await page.setViewport({ width, height });
    await page.goto(url);
    return tab;
  }

  /** As Puppeteer's $$eval, whose handles are slow in Firefox, and go stale there on a reload. */
  all(selector, use, ...values) {
    const elements = `[...document.querySelectorAll(${JSON.stringify(selector)})]`;
    return this.frame.evaluate(`(${use})(${elements}, ...${JSON.stringify(values)})`);
  }

  one(selector, use, ...values) {
    return this.all(selector, `([first], ...rest) => (${use})(first, ...rest)`, ...values);
  }

  focus(selector) {
    return this.one(selector, (element) => element.focus());
  }

  choose(selector, value) {
    return this.one(selector, (menu, chosen) => {
      menu.value = chosen;
      menu.dispatchEvent(new Event("change"));
    }, value);
  }

  /** Of the elements that are rendered. */
  texts(selector) {
    return this.all(selector, (elements) => elements
      .filter((element) => element.getClientRects().length)
      .map((element) => element.value || element.textContent));
  }

  /** Waits until what can be seen of the elements matches, and returns it. */
  shows(selector, pattern) {
    return eventually(async () => (await this.texts(selector)).join("\n"),
      (text) => pattern.test(text), `${pattern} in ${selector}`);
  }

  /** Moves the mouse to the first character of `text` in such an element, or to its middle. */
  async pointAt(selector, text) {
    const [x, y] = await this.frame.evaluate((wantedElement, wanted) => {
      const element = [...document.querySelectorAll(wantedElement)].find(
        (each) => each.getClientRects().length && each.textContent.includes(wanted ?? ""));
      element.scrollIntoView({ block: "nearest" });
      let box = element.getBoundingClientRect();
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      for (let at = wanted ? element.textContent.indexOf(wanted) : -1; at >= 0;) {
        const node = walker.nextNode();
        if (at < node.length) {
          const range = document.createRange();
          range.setStart(node, at);
          range.setEnd(node, at + 1);
          box = range.getBoundingClientRect();
        }
        at -= node.length;
      }
      return [box.x + box.width / 2, box.y + box.height / 2];
    }, selector, text);
    await this.page.mouse.move(Math.round(x), Math.round(y));
    return [Math.round(x), Math.round(y)];
  }

  async click(selector, text) {
    await this.pointAt(selector, text);
    await this.page.mouse.down();
    await this.page.mouse.up();
  }

  async drag(selector, right, down) {
    const [x, y] = await this.pointAt(selector);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 3 });
    await this.page.mouse.up();
  }

  /** Each key as its name, or as "Control+a". */
  async press(...keys) {
    for (const [key, ...held] of keys.map((each) => each.split("+").reverse())) {
      for (const modifier of held) await this.page.keyboard.down(modifier);
      await this.page.keyboard.press(key);
      for (const modifier of held) await this.page.keyboard.up(modifier);
    }
  }

  /** Replaces the editor's text, key by key. */
  async type(text) {
    await this.click(".cm-line");
    await this.press("Control+a");
    await this.page.keyboard.type(text);
  }

  /** The editor's text, if it is short enough to be all there. */
  async program() {
    return (await this.texts(".cm-line")).join("\n");
  }

  follow(url) {
    return this.frame.evaluate((fragment) => (location.hash = fragment), url.replace(/.*#/, "#"));
  }

  async menu(entry) {
    await this.click("#menu summary");
    await this.click(`#menu [data-does=${entry}]`);
  }

  openFile(name, bytes) {
    return this.page.evaluate((fileName, numbers) => {
      const chosen = new DataTransfer();
      chosen.items.add(new File([Uint8Array.from(numbers)], fileName));
      Object.assign(document.getElementById("file"), { files: chosen.files })
        .dispatchEvent(new Event("change"));
    }, name, [...bytes]);
  }

  /** The text of the file that an entry of the menu, or else `act`, gives the browser. */
  async saved(entry, act = () => this.menu(entry)) {
    await this.page.evaluate(() => {
      window.saved = null;
      HTMLAnchorElement.prototype.click = () => {};
      window.makeUrl ??= URL.createObjectURL;
      URL.createObjectURL = (blob) => {
        if (blob.type !== "text/javascript") blob.text().then((text) => (window.saved = text));
        return window.makeUrl(blob);
      };
    });
    await act();
    return eventually(() => this.page.evaluate(() => window.saved), Boolean, "a download");
  }
}

// The playground in a headless browser, with what its tests and its benchmark need.
import { pathToFileURL } from "node:url";

import puppeteer from "puppeteer-core";

import { BUILD, native } from "./support.js";

export const PAGE = pathToFileURL(`${BUILD}/playground.html`).href;
const PATIENCE = Number(process.env.PATIENCE ?? 90_000); // milliseconds

const LAUNCHES = {
  chromium: {
    browser: "chrome", executablePath: "/usr/bin/chromium",
    args: ["--disable-gpu", "--disable-quic", "--disable-component-update",
      ...(process.getuid() === 0 ? ["--no-sandbox"] : [])],
  },
  firefox: { browser: "firefox", executablePath: "/usr/bin/firefox-esr" },
};

export const launch = (name) => puppeteer.launch({ ...LAUNCHES[name], timeout: PATIENCE });

/** From the native `alexg link`. */
export const linkTo = (text, ...options) =>
  native(["link", `--base=${PAGE}`, ...options], { input: text }).output.trim();

export class Tab {
  /** Uncaught errors, and requests for anything but the page's own parts. */
  problems = [];

  static async open(context, url = PAGE, [width, height] = [1366, 768]) {
    const tab = new Tab();
    const page = (tab.page = await context.newPage());
    page.setDefaultTimeout(PATIENCE);
    page.on("pageerror", (error) => tab.problems.push(String(error)));
    page.on("request", (request) => {
      if (!/^(file|blob|data|about):/.test(request.url())) tab.problems.push(request.url());
    });
    await page.setViewport({ width, height });
    await page.goto(url);
    return tab;
  }

  /** A selector that starts with "viewer " looks in the frame that is shown. */
  texts(selector) {
    return this.page.evaluate((whole) => {
      const inner = whole.replace(/^viewer /, "");
      const root =
        inner === whole ? document : document.querySelector("iframe.ready")?.contentDocument;
      return [...root?.querySelectorAll(inner) ?? []]
        .filter((element) => element.getClientRects().length)
        .map((element) => element.value || element.textContent);
    }, selector);
  }

  /** Waits until what can be seen of the elements matches, and returns it. */
  async shows(selector, pattern) {
    let text;
    for (const end = Date.now() + PATIENCE; Date.now() < end;) {
      text = (await this.texts(selector)).join("\n");
      if (pattern.test(text)) return text;
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
    throw new Error(`${selector} shows ${JSON.stringify(text)}, not ${pattern}`);
  }

  /** Moves the mouse to the first character of `text` in such an element, or to its middle. */
  async pointAt(selector, text) {
    const [x, y] = await this.page.evaluate((whole, wanted) => {
      const inner = whole.replace(/^viewer /, "");
      const frame = inner === whole ? null : document.querySelector("iframe.ready");
      const root = frame?.contentDocument ?? document;
      const element = [...root.querySelectorAll(inner)].find(
        (each) => each.getClientRects().length && each.textContent.includes(wanted ?? ""));
      element.scrollIntoView({ block: "nearest" });
      let box = element.getBoundingClientRect();
      const walker = root.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      for (let at = wanted ? element.textContent.indexOf(wanted) : -1; at >= 0;) {
        const node = walker.nextNode();
        if (at < node.length) {
          const range = root.createRange();
          range.setStart(node, at);
          range.setEnd(node, at + 1);
          box = range.getBoundingClientRect();
        }
        at -= node.length;
      }
      const origin = frame?.getBoundingClientRect() ?? { x: 0, y: 0 };
      return [origin.x + box.x + box.width / 2, origin.y + box.y + box.height / 2];
    }, selector, text);
    await this.page.mouse.move(Math.round(x), Math.round(y));
  }

  async click(selector, text) {
    await this.pointAt(selector, text);
    await this.page.mouse.down();
    await this.page.mouse.up();
  }

  /** Replaces the editor's text, key by key. */
  async type(text) {
    await this.page.focus(".cm-content");
    await this.page.keyboard.down("Control");
    await this.page.keyboard.press("a");
    await this.page.keyboard.up("Control");
    await this.page.keyboard.type(text);
  }
}

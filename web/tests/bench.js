// usage: bench.js ROUNDS PROGRAMS
// The playground's part of `tools/dev bench`, in Chromium. Prints its tables as JSON.
import fs from "node:fs";

import { launch, linkTo, PAGE, Tab } from "./browser.js";
import { BUILD, native } from "./support.js";

const [rounds, folder] = [Number(process.argv[2]), process.argv[3]];
const TO_OPTIMISE = 500; // the VM is timed after an edit, when the browser has had time for that
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(2)} s`;

async function repeated(measure) {
  const results = [];
  while (results.length < rounds) results.push(await measure());
  return results;
}

/** Runs in the page: notes when it gets a key, and when it has painted a new walk. */
function watchFrames() {
  addEventListener("keydown", () => (window.typed = performance.now()), true);
  new MutationObserver((changes) => {
    if (!changes.some(({ target }) => target.id === "panels")) return;
    requestAnimationFrame(() => setTimeout(() => (window.shown = performance.now())));
  }).observe(document, { childList: true, subtree: true });
}

/** Runs in the page: times the Worker's `run`, and holds back the `walk` that would compete. */
function watchRuns() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    const { view } = message.job.request;
    const start = performance.now();
    const listen = ({ data }) => {
      if (!data.answer) return;
      this.removeEventListener("message", listen);
      if (data.answer.status === 0) window.ran = [performance.now() - start, data.answer];
    };
    if (view === "run") this.addEventListener("message", listen);
    if (view !== "walk") post.call(this, message);
  };
}

/** A context of its own has no cached code. */
async function inNewTab(watcher, url, use) {
  const context = await browser.createBrowserContext();
  const tab = await Tab.open(context, "about:blank");
  await tab.page.evaluateOnNewDocument(watcher);
  await tab.page.goto(url);
  const result = await use(tab.page, tab);
  await context.close();
  return result;
}

const valueOf = async (page, expression) => (await page.waitForFunction(expression,
  { polling: 50 })).jsonValue();

async function slowestEdit(page) {
  const lessons = await page.$$eval('optgroup[label="Lessons"] option',
    (options) => options.map(({ value }) => value));
  const times = [];
  for (const lesson of lessons) {
    await page.evaluate(() => (window.shown = 0));
    await page.select("#programs", lesson);
    await valueOf(page, "window.shown");
    await page.focus(".cm-content");
    times.push(median(await repeated(async () => {
      await page.keyboard.press("Space");
      return valueOf(page, "window.shown > window.typed && window.shown - window.typed");
    })));
  }
  return [median(times), Math.max(...times)];
}

async function raceVm(name) {
  const file = `${folder}/${name}`;
  const pairs = await repeated(async () => {
    const start = performance.now();
    const { output } = native(["run", "--engine=vm", file]);
    const theirs = performance.now() - start;
    const [ours, answer] = await inNewTab(watchRuns, linkTo("", file), async (page) => {
      await valueOf(page, "window.ran");
      await new Promise((resolve) => setTimeout(resolve, TO_OPTIMISE));
      await page.evaluate(() => (window.ran = null));
      await page.type(".cm-content", " ");
      return valueOf(page, "window.ran");
    });
    if (answer.output !== output) throw new Error(`${name} gives ${JSON.stringify(answer)}`);
    return [theirs, ours];
  });
  return [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
}

const browser = await launch("chromium");
try {
  const opening = await repeated(() =>
    inNewTab(watchFrames, PAGE, (page) => valueOf(page, "window.shown")));
  const [usualEdit, worstEdit] = await inNewTab(watchFrames, PAGE,
    async (page) => (await valueOf(page, "window.shown"), slowestEdit(page)));
  const [races, ratios] = [[], []];
  for (const name of fs.readdirSync(folder).filter((each) => /\.(alex|dpl|seqor)$/.test(each))) {
    const [theirs, ours] = await raceVm(name);
    ratios.push(ours / theirs);
    races.push([name, seconds(theirs), seconds(ours), (ours / theirs).toFixed(2)]);
  }
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  console.log(JSON.stringify({
    "The playground": [["what", "measured", "budget"],
      ["size", `${(fs.statSync(`${BUILD}/playground.html`).size / 1e6).toFixed(2)} MB`, "3 MB"],
      ["from opening to the first step", seconds(median(opening)), "2 s"],
      ["from an edit to the new picture, median lesson", seconds(usualEdit), "0.3 s"],
      ["the same, slowest lesson", seconds(worstEdit), "0.3 s"],
      ["the VM's time over its native time, geometric mean", mean.toFixed(2), "2"]],
    "The VM in Chromium": [["program", "native", "Chromium", "ratio"], ...races],
  }));
} finally {
  await browser.close();
}

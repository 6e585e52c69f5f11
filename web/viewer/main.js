// Puts the page together, and keeps its tab, step and grain in the URL.
import { Derivation } from "./derivation.js";
import { byId, embedder } from "./dom.js";
import { Evaluation } from "./evaluation.js";
import { Exercise } from "./exercise.js";
import { bindKeys } from "./keys.js";
import { Player } from "./player.js";
import { ProgramGraph } from "./program.js";
import { Reductions } from "./reduction.js";
import { SourcePane } from "./source.js";

const TABS = ["evaluation", "program", "types"];
/** @type {import("./evaluation.js").Leap[]} */
const LEAPS = ["over", "out", "alarm", "change", "break"];
const ALARMS = { ALEX: "Signal", dPL: "Throw", seqor: "Failure" };
const ZOOM = 1.25;
// Browsers refuse a page that changes its URL too often.
const URL_DELAY = 350;

/** @type {Walk} */
const walk = JSON.parse(byId("data").textContent ?? "");
const source = new SourcePane(walk, updateLeaps);
const evaluation = new Evaluation(walk, source);
const reductions = new Reductions(walk, source, (position) => player.go(position));
const exercise = new Exercise(walk, reductions, (position) => player.go(position));
const derivation = new Derivation(walk, source, (position) => player.go(position));
const program = new ProgramGraph(walk);
const player = new Player(track, show, () => tab !== "types" && run().pauses());
let tab = TABS[0];
let showsLines = true;
let urlTimer = 0;
let urlWritten = -Infinity;

/** The run as it is shown: by the lines of its derivation, or by the machine's steps. */
function run() {
  return showsLines && tab === TABS[0] ? reductions : evaluation;
}

/** @returns {Track} */
function track() {
  return tab === "types" ? derivation : run();
}

function cameras() {
  if (tab === "program") return [program.camera];
  return (showsLines ? reductions.panes : [evaluation]).map(({ picture }) => picture.camera);
}

function updateLeaps() {
  for (const leap of LEAPS) {
    byId(leap).ariaDisabled = String(run().target(leap, 1) === undefined);
  }
  byId("grain").ariaPressed = String(evaluation.everyTransition);
}

function show() {
  document.body.dataset.tab = tab;
  document.body.dataset.view = track() === reductions ? "equations" : "machine";
  byId("view").ariaPressed = String(!showsLines);
  if (track() === reductions) evaluation.position = reductions.step();
  else reductions.goToStep(evaluation.position);
  for (const name of TABS) {
    byId(name).hidden = name !== tab;
    byId(`tab-${name}`).ariaSelected = String(name === tab);
  }
  track().show();
  exercise.show(track() === reductions);
  if (tab === "program") program.show(evaluation.position);
  player.update();
  updateLeaps();
  clearTimeout(urlTimer);
  if (embedder || performance.now() > urlWritten + URL_DELAY) writeUrl();
  else urlTimer = setTimeout(writeUrl, URL_DELAY);
}

function writeUrl() {
  const fields = new URLSearchParams({ step: String(evaluation.position) });
  const steps = evaluation.everyTransition ? "transitions" : "reductions";
  const grain = showsLines ? "equations" : steps;
  if (track() === reductions) fields.set("line", String(reductions.position));
  if (grain !== walk.grain) fields.set("grain", grain);
  if (exercise.isOn !== walk.exercise) fields.set("exercise", String(Number(exercise.isOn)));
  if (tab !== TABS[0]) fields.set("tab", tab);
  if (tab === "types") fields.set("rule", String(derivation.position));
  urlWritten = performance.now();
  if (embedder) embedder.keepFields(String(fields));
  else history.replaceState(null, "", `#${fields}`);
}

/**
 * @param {Track} moved
 * @param {string | null} field
 */
function moveTo(moved, field) {
  const stops = moved.stops();
  moved.position = Math.max(stops[0], Math.min(parseInt(field ?? "") || 0, stops.at(-1) ?? 0));
}

function readUrl() {
  const fields = new URLSearchParams(embedder?.fields ?? location.hash.slice(1));
  const grain = fields.get("grain") ?? walk.grain;
  showsLines = grain === "equations";
  evaluation.everyTransition = grain === "transitions";
  exercise.turn(fields.has("exercise") ? fields.get("exercise") === "1" : walk.exercise);
  moveTo(evaluation, fields.get("step"));
  if (fields.has("line")) moveTo(reductions, fields.get("line"));
  else reductions.goToStep(evaluation.position);
  moveTo(derivation, fields.get("rule"));
  tab = TABS.find((name) => name === fields.get("tab")) ?? TABS[0];
  show();
}

/** @param {boolean} lines */
function showView(lines) {
  showsLines = lines;
  tab = TABS[0];
  player.pause();
  show();
}

function bindViews() {
  byId("practise").addEventListener("click", () => {
    exercise.turn(!exercise.isOn);
    showView(true);
  });
  byId("view").addEventListener("click", () => showView(!showsLines));
  byId("present").addEventListener("click", () => {
    byId("present").ariaPressed = String(document.body.classList.toggle("presenting"));
    showView(true);
  });
  byId("registers").addEventListener("click", (event) => {
    if (track() !== reductions) return;
    event.preventDefault();
    byId("machine").toggleAttribute("open", true);
    showView(false);
  });
  byId("open-reason").addEventListener("click", () => {
    for (const pane of reductions.panes) pane.opener()?.click();
  });
}

function bindControls() {
  for (const name of TABS) {
    byId(`tab-${name}`).addEventListener("click", () => {
      tab = name;
      player.pause();
      show();
    });
  }
  for (const leap of LEAPS) {
    byId(leap).addEventListener("click", (event) => {
      player.go(run().target(leap, event.shiftKey ? -1 : 1));
    });
  }
  byId("grain").addEventListener("click", () => {
    evaluation.everyTransition = !evaluation.everyTransition;
    show();
  });
  bindViews();
  byId("zoom-in").addEventListener("click", () => cameras().forEach((each) => each.zoom(ZOOM)));
  byId("zoom-out").addEventListener("click", () => cameras().forEach((c) => c.zoom(1 / ZOOM)));
  byId("zoom-fit").addEventListener("click", () => cameras().forEach((each) => each.fit()));
  byId("help").addEventListener("click", () => {
    /** @type {HTMLDialogElement} */ (byId("manual")).showModal();
  });
}

function bindTheme() {
  const { dataset } = document.documentElement;
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => (dataset.theme = dark.matches ? "dark" : "light");
  follow();
  dark.addEventListener("change", follow);
  byId("theme").addEventListener("click", () => {
    dataset.theme = dataset.theme === "dark" ? "light" : "dark";
  });
}

document.title = `${walk.sources[0].name} · alexg walk`;
byId("name").textContent = walk.sources[0].name;
byId("manner").textContent =
  walk.language === "seqor" ? walk.language : `${walk.language}, by ${walk.strategy}`;
byId("alarm").textContent = ALARMS[walk.language];
if (walk.language === "seqor") byId("heap-sign").textContent = "STATE AND TERMS";
document.body.classList.toggle("embedded", Boolean(embedder));
bindTheme();
bindControls();
bindKeys();
addEventListener("hashchange", readUrl);
readUrl();

// Shows a walk at a place. The saved page and the playground each have one viewer, and give it a
// view of the source. Each control makes a new place, and `go` renders that in every pane.
import { byId, fromTemplate, notify, onClick, openDialog } from "./dom.js";
import { showEndings } from "./ending.js";
import { Evaluation } from "./evaluation.js";
import { Exercise } from "./exercise.js";
import { Itinerary } from "./itinerary.js";
import { bindKeys } from "./keys.js";
import { bindPanes } from "./panes.js";
import { START, TABS, viewOf } from "./place.js";
import { Player } from "./player.js";
import { ProgramGraph } from "./program.js";
import { Derivations } from "./derivation.js";
import { Typing } from "./typing.js";

const ZOOM = 1.25;

function bindTheme() {
  const { dataset } = document.documentElement;
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => (dataset.theme = dark.matches ? "dark" : "light");
  follow();
  dark.addEventListener("change", follow);
  onClick("theme", () => (dataset.theme = dataset.theme === "dark" ? "light" : "dark"));
}

/** Unless it is, the page goes on saying which browsers it needs. */
export function isSupported() {
  const hasAll = "toSorted" in Array.prototype && "DecompressionStream" in window
    && "ariaPressed" in Element.prototype && CSS.supports("selector(:has(a))");
  if (hasAll) byId("unsupported").remove();
  return hasAll;
}

/** The views of one walk, in elements of their own. */
class Views {
  /** @param {Walk} walk @param {SourceView} source @param {(position: number) => void} moveTo */
  constructor(walk, source, moveTo) {
    byId("panels").replaceChildren(fromTemplate("panels-of-a-walk"));
    byId("alarm").textContent = walk.language.alarm;
    this.walk = walk;
    this.itinerary = new Itinerary(walk, (number, row) => source.hasBreakpoint(number, row));
    this.evaluation = new Evaluation(walk);
    this.derivations = new Derivations(walk, source, moveTo);
    this.program = new ProgramGraph(walk);
    this.typing = new Typing(walk, moveTo);
  }

  /** Returns the code that the place is about. @param {Place} place */
  show(place) {
    if (place.tab === "types") return this.typing.show(place.rule);
    if (viewOf(place) === "lines") return this.derivations.show(place.line, place.presenting);
    this.evaluation.tell(place.step);
    (place.tab === "program" ? this.program : this.evaluation).show(place.step);
    return this.walk.steps[place.step].span;
  }

  /** @param {Place} place */
  cameras(place) {
    if (place.tab === "program") return [this.program.camera];
    return (place.machine ? [this.evaluation] : this.derivations.panes)
      .map(({ picture }) => picture.camera);
  }
}

export class Viewer {
  /** It is settled in a walk when that is loaded. */
  place = START;
  /** Null while there is no walk of the source as it stands. @type {Views | null} */
  #views = null;
  #player = new Player((place) => this.go(place));
  #exercise = new Exercise((line) => this.#moveTo(line));
  #source;
  #host;

  /** @param {SourceView} source @param {Host} host */
  constructor(source, host) {
    this.#source = source;
    this.#host = host;
    source.listener = {
      mayBreakAt: (number, row) => this.#mayBreakAt(number, row),
      breakpointsChanged: () => this.#views && this.#player.show(this.#views.itinerary, this.place),
      pointAt: (offset) => this.#views?.derivations.pointAtSource(offset),
    };
    bindTheme();
    bindPanes();
    this.#bindControls();
    bindKeys((key) => this.#takeKey(key));
  }

  /** @param {Walk} walk */
  load(walk) {
    this.#views = new Views(walk, this.#source, (position) => this.#moveTo(position));
    this.#exercise.load(walk, this.#views.derivations);
    this.#cover([]);
    this.open(this.place);
  }

  /**
   * The source has changed, so the views no longer follow the place or mark it. They stay in
   * sight until the next walk is loaded, so that nothing flickers.
   * @param {(string | Node)[]} why shown over them, if no walk is to come soon
   */
  unload(...why) {
    this.#views = null;
    this.#player.pause();
    if (why.length > 0) this.#cover(why);
  }

  /** Shows a place that comes from outside, such as a URL's. @param {Place} place */
  open(place) {
    this.#player.pause();
    this.#exercise.restart();
    this.place = this.#views?.itinerary.settle(place) ?? place;
    this.#render();
  }

  /** For another evaluation, in the same view. */
  toStart() {
    this.open({ ...this.place, step: 0, line: 0 });
  }

  /** The reader's own move. @param {Place} place */
  go(place) {
    this.#player.pause();
    this.place = place;
    this.#render();
    this.#host.onMove();
  }

  /** @param {Partial<Place>} change */
  #change(change) {
    this.go({ ...this.place, ...change });
  }

  /** @param {number} position on the present track */
  #moveTo(position) {
    if (this.#views) this.go(this.#views.itinerary.track(this.place).at(position));
  }

  #render() {
    this.#showChoices();
    if (!this.#views) return;
    const { place } = this;
    const { walk, itinerary } = this.#views;
    // These two take room, so they come before the panes that are fitted into the rest.
    const fault = showEndings(walk, place, this.#source, this.#host);
    this.#exercise.show(place);
    this.#player.show(itinerary, place);
    const span = this.#views.show(place);
    this.#source.mark("current", fault && place.tab !== "types" ? null : span);
    this.#source.mark("fault", fault);
  }

  #showChoices() {
    const { tab, machine, transitions, exercise, registers, presenting } = this.place;
    const view = viewOf(this.place);
    Object.assign(document.body.dataset, { tab, view });
    document.body.classList.toggle("presenting", presenting);
    for (const name of TABS) {
      document.getElementById(name)?.toggleAttribute("hidden", name !== tab);
      byId(`tab-${name}`).ariaSelected = String(name === tab);
    }
    const practise = exercise && view === "lines";
    const buttons = { view: machine, grain: transitions, practise, present: presenting };
    for (const [id, isOn] of Object.entries(buttons)) byId(id).ariaPressed = String(isOn);
    byId("machine").toggleAttribute("open", registers && view === "steps");
    byId("text-name").textContent = view === "lines" ? "Derivation" : "It now reads";
  }

  /** @param {(string | Node)[]} why empty to uncover the views */
  #cover(why) {
    byId("stale-why").replaceChildren(...why);
    byId("stale").hidden = why.length === 0;
    for (const part of document.querySelectorAll("[data-needs-walk]")) {
      part.toggleAttribute("inert", why.length > 0);
    }
  }

  /** @param {number} source @param {number} row */
  #mayBreakAt(source, row) {
    const may = this.#views?.itinerary.isVisited(source, row) ?? true;
    notify(may ? "" : `No step of this run starts on line ${row}, so it cannot stop there.`);
    return may;
  }

  /** @param {string} key */
  #takeKey(key) {
    if (this.#views && this.#exercise.takeKey(key)) return true;
    if (key !== "Escape" || !this.place.presenting) return false;
    this.#change({ presenting: false });
    return true;
  }

  /** At the last line there is nothing left to ask, so an exercise then starts from the first. */
  #toggleExercise() {
    const { exercise, line } = this.place;
    if (exercise && viewOf(this.place) === "lines") return this.#change({ exercise: false });
    if (!this.#views) return;
    const { itinerary, walk } = this.#views;
    const place = { ...this.place, tab: TABS[0], machine: false, exercise: true };
    if (!exercise) this.#exercise.restart();
    this.go(line >= walk.derivations[0].lines.length ? itinerary.atLine(place, 1) : place);
  }

  #bindControls() {
    for (const tab of TABS) onClick(`tab-${tab}`, () => this.#change({ tab }));
    onClick("view", () => this.#change({ tab: TABS[0], machine: !this.place.machine }));
    onClick("grain", () => this.#change({ transitions: !this.place.transitions }));
    onClick("present", () => this.#change({ presenting: !this.place.presenting }));
    onClick("practise", () => this.#toggleExercise());
    onClick("registers", (event) => {
      event.preventDefault();
      this.#change(viewOf(this.place) === "lines"
        ? { machine: true, registers: true } : { registers: !this.place.registers });
    });
    onClick("to-ending", () => this.#views && this.go(this.#views.itinerary.atEnd(this.place)));
    onClick("open-reason", () => this.#views?.derivations.toggleReason());
    const cameras = () => this.#views?.cameras(this.place) ?? [];
    onClick("zoom-in", () => cameras().forEach((camera) => camera.zoom(ZOOM)));
    onClick("zoom-out", () => cameras().forEach((camera) => camera.zoom(1 / ZOOM)));
    onClick("zoom-fit", () => cameras().forEach((camera) => camera.fit()));
    onClick("help", () => openDialog("manual"));
    for (const close of document.querySelectorAll("dialog .close")) {
      close.addEventListener("click", () => close.closest("dialog")?.close());
    }
    onClick("dismiss", () => notify(""));
  }
}

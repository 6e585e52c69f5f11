// The evaluation as a track: shows one step in every pane, and knows the leaps between steps.
import { byId, html, narrate, reveal } from "./dom.js";
import { nearestStop, stopAtChange, stopAtDepth, stopsOfGrain } from "./navigation.js";
import { Picture } from "./picture.js";

/** @typedef {"over" | "out" | "alarm" | "change" | "break"} Leap */

/**
 * The legend explains only what this run shows.
 * @param {Walk} walk
 */
function trimLegend({ marks, shapes, sprites, texts }) {
  const styles = new Set(sprites.flatMap((s) => [s[4], ...shapes[s[3]].map((i) => marks[i][1])]));
  const looks = new Set([...styles].flatMap((style) => texts[style].split(" ")));
  for (const item of byId("legend").querySelectorAll("li")) {
    item.hidden = !looks.has(item.dataset.look ?? "");
  }
}

/** @implements {Track} */
export class Evaluation {
  unit = "step";
  position = 0;
  everyTransition = false;
  #walk;
  #source;
  #grains;

  /**
   * @param {Walk} walk
   * @param {import("./source.js").SourcePane} source
   */
  constructor(walk, source) {
    this.#walk = walk;
    this.#source = source;
    this.#grains = [stopsOfGrain(walk.steps, false), stopsOfGrain(walk.steps, true)];
    this.picture = new Picture(walk, walk.sprites, byId("picture-viewport"), { fontSize: 14 });
    byId("picture").addEventListener("pointerover", ({ target }) => this.picture.trace(target));
    trimLegend(walk);
  }

  stops() {
    return this.#grains[Number(this.everyTransition)];
  }

  /**
   * @param {Leap} leap
   * @param {import("./navigation.js").Direction} direction
   * @returns {number | undefined}
   */
  target(leap, direction) {
    const { steps } = this.#walk;
    const { position } = this;
    const next = nearestStop(this.stops(), position, direction);
    if (next === undefined) return undefined;
    const { depth } = steps[position];
    switch (leap) {
      case "over":
        return stopAtDepth(steps, this.stops(), next, direction, depth);
      case "out":
        return stopAtDepth(steps, this.stops(), position + direction, direction, depth - 1);
      case "alarm":
        return nearestStop(this.stops(), position, direction, (stop) => steps[stop].alarm);
      case "change":
        return stopAtChange(steps, this.stops(), position, direction);
      case "break":
        return this.#breakpoint(direction);
    }
  }

  /** Whether this step is at a breakpoint. */
  pauses() {
    return this.#source.hasBreakpoint(this.#walk.steps[this.position].place);
  }

  show() {
    const { steps, texts, ending } = this.#walk;
    const step = steps[this.position];
    const ended = this.position === steps.length - 1;
    narrate(step.rule, texts[step.says], /‘(.*?)’(?![’'"])/su, step.alarm);
    if (ended) this.#showEnding();
    this.#source.mark((ended && ending.place) || step.place);
    const [width, height] = step.size;
    this.picture.show(this.position, { width, height, focus: step.focus });
    this.#showReading(step);
    byId("invitation").hidden = this.position > 0 || ended;
    byId("signs").style.visibility = this.position > 0 ? "" : "hidden";
    for (const [i, list] of byId("machine").querySelectorAll("ol").entries()) {
      list.replaceChildren(...step.registers[i].map((item) => html("li", [texts[item]])));
    }
  }

  /**
   * A line with no step in this grain is looked for among all transitions.
   * @param {import("./navigation.js").Direction} direction
   */
  #breakpoint(direction) {
    const { steps } = this.#walk;
    const hits = (/** @type {number} */ stop) => this.#source.hasBreakpoint(steps[stop].place);
    const stops = this.stops().some(hits) ? this.stops() : this.#grains[1];
    return nearestStop(stops, this.position, direction, hits);
  }

  #showEnding() {
    const { done, headline, text } = this.#walk.ending;
    byId("ending").hidden = false;
    byId("ending").classList.toggle("failed", !done);
    byId("ending-headline").textContent = headline;
    byId("ending-text").textContent = text;
  }

  /** @param {Step} step */
  #showReading(step) {
    const { texts } = this.#walk;
    const [number, start, end] = step.reads;
    const text = texts[number];
    const mark = html("mark", [text.slice(start, end)]);
    byId("reading").replaceChildren(text.slice(0, start), mark, text.slice(end));
    byId("reading").scrollTop = 0;
    reveal(byId("reading"), mark);
    byId("printed").textContent = texts[step.printed];
    byId("printed-line").hidden = texts[step.printed] === "";
  }
}

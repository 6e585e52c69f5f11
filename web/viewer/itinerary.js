// The places of one walk, and where each control leads from one. Nothing here touches the page.
import { viewOf } from "./place.js";
import { indexAt, visitsOf } from "./visits.js";

/** @typedef {1 | -1} Direction */
/** @typedef {"over" | "out" | "alarm" | "change" | "break"} Leap */

/**
 * The nearest stop beyond a position that passes a test.
 * @param {number[]} stops in order
 * @param {number} position
 * @param {Direction} direction
 * @param {(stop: number) => boolean} [test]
 * @returns {number | undefined}
 */
export function nearestStop(stops, position, direction, test = () => true) {
  return direction > 0
    ? stops.find((stop) => stop > position && test(stop))
    : stops.findLast((stop) => stop < position && test(stop));
}

/**
 * Where the stack is next at most so deep: the first stop from there on.
 * @param {Step[]} steps @param {number[]} stops
 * @param {number} from @param {Direction} direction @param {number} depth
 */
function stopAtDepth(steps, stops, from, direction, depth) {
  let step = from;
  while (steps[step + direction] && steps[step].depth > depth) step += direction;
  return nearestStop(stops, step - direction, direction);
}

/**
 * The nearest stop whose picture is not the present one.
 * @param {number[]} changes the steps that change it @param {number[]} stops
 * @param {number} position @param {Direction} direction
 */
function stopAtChange(changes, stops, position, direction) {
  const change = nearestStop(changes, direction > 0 ? position : position + 1, direction);
  if (change === undefined) return undefined;
  return nearestStop(stops, direction > 0 ? change - 1 : change, direction);
}

/** @param {number} count */
const oneTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

export class Itinerary {
  #walk;
  #hasBreakpoint;
  #lineSteps;
  #stops;
  /** The steps at which each picture changes. */
  #changes;
  /** @type {import("./visits.js").Visit[]} */
  #visits;

  /** @param {Walk} walk @param {SourceView["hasBreakpoint"]} hasBreakpoint */
  constructor(walk, hasBreakpoint) {
    const { steps, derivations, typing, program } = walk;
    this.#walk = walk;
    this.#hasBreakpoint = hasBreakpoint;
    this.#lineSteps = derivations[0].lines.map(({ step }) => step);
    this.#visits = visitsOf(walk);
    const transitions = [...steps.keys()];
    this.#changes = {
      heap: transitions.filter((step) => steps[step].changed),
      program: "problem" in program ? [] : program.changes.map(([step]) => step),
    };
    this.#stops = {
      transitions,
      // The start, the end and every signal belong to both grains.
      keySteps: transitions.filter(
        (step) => steps[step].key || steps[step].alarm || step === steps.length - 1),
      lines: oneTo(Math.max(...derivations.map(({ lines }) => lines.length))),
      rules: oneTo(Math.max(1, typing.judgements.length)),
    };
  }

  /**
   * Brings a place within the walk. If its step and its line do not belong together, the one that
   * its view shows decides.
   * @param {Place} wanted
   */
  settle(wanted) {
    const step = Math.min(wanted.step, this.#lastStep());
    const line = Math.min(wanted.line, this.#stops.lines.length);
    const rule = Math.min(Math.max(1, wanted.rule), this.#stops.rules.length);
    const place = { ...wanted, step, line, rule };
    if (line === 0) return this.#atStep(place, step);
    if (this.#stepOf(line) === step || this.#lineOf(step) === line) return place;
    return viewOf(place) === "lines" || step === 0
      ? this.atLine(place, line) : this.#atStep(place, step);
  }

  /** @param {Place} place @param {number} line @returns {Place} */
  atLine(place, line) {
    return { ...place, line, step: this.#stepOf(line) };
  }

  /** The end of the first strategy's run, in whichever view. @param {Place} place */
  atEnd(place) {
    return this.atLine(place, this.#lineSteps.length);
  }

  /** @param {Place} place @returns {Track} */
  track(place) {
    const { transitions, keySteps, lines, rules } = this.#stops;
    switch (viewOf(place)) {
      case "lines":
        return { unit: "line", position: place.line, stops: lines,
          at: (line) => this.atLine(place, line) };
      case "steps":
        return { unit: "step", position: place.step,
          stops: place.transitions ? transitions : keySteps,
          at: (step) => this.#atStep(place, step) };
      case "rules":
        return { unit: "rule", position: place.rule, stops: rules,
          at: (rule) => ({ ...place, rule }) };
    }
  }

  /**
   * The position on the place's track that a leap leads to.
   * @param {Place} place @param {Leap} leap @param {Direction} direction
   * @returns {number | undefined}
   */
  target(place, leap, direction) {
    const { position, stops } = this.track(place);
    const view = viewOf(place);
    if (view === "rules") return undefined;
    if (leap === "break") return nearestStop(this.#breakpoints(view), position, direction);
    if (view === "steps") return this.#stepAfter(place, leap, direction);
    const { lines } = this.#walk.derivations[0];
    return nearestStop(stops, position, direction,
      (line) => leap === "alarm" && Boolean(lines[line - 1]?.alarm));
  }

  /** Whether a breakpoint there would ever stop. @param {number} source @param {number} row */
  isVisited(source, row) {
    return this.#visits.some((visit) => visit.source === source && visit.row === row);
  }

  /** @param {"lines" | "steps"} view */
  #breakpoints(view) {
    return this.#visits.filter(({ source, row }) => this.#hasBreakpoint(source, row))
      .map((visit) => (view === "lines" ? visit.line : visit.step)).sort((a, b) => a - b);
  }

  /**
   * @param {Place} place @param {Exclude<Leap, "break">} leap @param {Direction} direction
   */
  #stepAfter(place, leap, direction) {
    const { position: step, stops } = this.track(place);
    const { steps } = this.#walk;
    const next = nearestStop(stops, step, direction);
    if (next === undefined) return undefined;
    const { depth } = steps[step];
    switch (leap) {
      case "over":
        return stopAtDepth(steps, stops, next, direction, depth);
      case "out":
        return stopAtDepth(steps, stops, step + direction, direction, depth - 1);
      case "alarm":
        return nearestStop(stops, step, direction, (stop) => steps[stop].alarm);
      case "change":
        return stopAtChange(this.#changes[place.tab === "program" ? "program" : "heap"], stops,
          step, direction);
    }
  }

  #lastStep() {
    return this.#walk.steps.length - 1;
  }

  /** @param {Place} place @param {number} step @returns {Place} */
  #atStep(place, step) {
    return { ...place, step, line: this.#lineOf(step) };
  }

  /** The last line is the end of the run. @param {number} line */
  #stepOf(line) {
    const last = this.#lastStep();
    return line >= this.#lineSteps.length ? last : Math.min(this.#lineSteps[line - 1], last);
  }

  /** A call into the prelude is one step and many lines: this is the last. @param {number} step */
  #lineOf(step) {
    if (step === this.#lastStep()) return this.#lineSteps.length;
    return step === 0 ? 1 : indexAt(this.#lineSteps, step) + 1;
  }
}

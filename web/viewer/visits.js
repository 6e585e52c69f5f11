// Where a breakpoint can stop: once each time the run visits a row of the source. A frame visits a
// row when it first comes to it. A suspension that is forced from its own row is part of that
// visit. Nothing here touches the page.

/** These steps only pass through their place, or leave it. */
const PASSING = ["ap", "force", "suspend", "update", "return", "rewind", "s9b", "s9c", "unwind"];

/**
 * `row` counts from 1. `line` is that of the derivation which tells of the visit.
 * @typedef {{source: number, row: number, step: number, line: number}} Visit
 */

/**
 * The index of the last number that is at most `wanted`, or 0.
 * @param {number[]} numbers in order @param {number} wanted
 */
export function indexAt(numbers, wanted) {
  let [low, high] = [0, numbers.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (numbers[middle] <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The offset at which each row starts. @param {string} text */
export function rowStarts(text) {
  return [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
}

/**
 * The newest frame after each step, as the rows that it has visited so far.
 * @param {Step[]} steps @returns {Set<string>[]}
 */
function framesOf(steps) {
  /** @type {Set<string>[]} */
  const stack = [];
  return steps.map(({ depth, enters, rule }) => {
    stack.length = depth + 1;
    if (enters || rule === "s9b" || !stack[depth]) stack[depth] = new Set();
    return stack[depth];
  });
}

/** In the order of the run. @param {Walk} walk @returns {Visit[]} */
export function visitsOf({ steps, sources, derivations }) {
  const starts = sources.map(({ text }) => rowStarts(text));
  const frames = framesOf(steps);
  const lineSteps = derivations[0].lines.map(({ step }) => step);
  const linesOfFrame = new Map(frames.map((frame) => [frame, /** @type {number[]} */ ([])]));
  lineSteps.forEach((step, index) => linesOfFrame.get(frames[step])?.push(index));
  return steps.flatMap(({ span, rule }, step) => {
    if (!span || step === 0) return [];
    const [source, row] = [span[0], indexAt(starts[span[0]], span[1]) + 1];
    const [frame, key] = [frames[step], `${source} ${row}`];
    if (rule === "force") frame.add(key);
    if (PASSING.includes(rule) || frame.has(key)) return [];
    frame.add(key);
    // A call's line comes when the call has chosen, after the lines of what it forces.
    const own = linesOfFrame.get(frame)?.find((index) => lineSteps[index] >= step);
    const next = Math.min(indexAt(lineSteps, step - 1) + 1, lineSteps.length - 1);
    return [{ source, row, step, line: (own ?? next) + 1 }];
  });
}

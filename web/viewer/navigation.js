// Where each control leads. Nothing here touches the page.

/** @typedef {1 | -1} Direction */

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
 * The steps of a grain. The start, the end and every signal belong to both.
 * @param {Step[]} steps
 * @param {boolean} everyTransition
 */
export function stopsOfGrain(steps, everyTransition) {
  return [...steps.keys()].filter(
    (i) => everyTransition || steps[i].reduction || steps[i].alarm || i === steps.length - 1,
  );
}

/**
 * Where the stack is next at most so deep: the first stop from there on.
 * @param {Step[]} steps
 * @param {number[]} stops
 * @param {number} from
 * @param {Direction} direction
 * @param {number} depth
 */
export function stopAtDepth(steps, stops, from, direction, depth) {
  let step = from;
  while (steps[step + direction] && steps[step].depth > depth) step += direction;
  return nearestStop(stops, step - direction, direction);
}

/**
 * The nearest stop whose picture is not the present one.
 * @param {Step[]} steps
 * @param {number[]} stops
 * @param {number} position
 * @param {Direction} direction
 */
export function stopAtChange(steps, stops, position, direction) {
  const change =
    direction > 0
      ? steps.findIndex((step, i) => i > position && step.changed)
      : steps.findLastIndex((step, i) => i <= position && step.changed);
  if (change < 0) return undefined;
  return nearestStop(stops, direction > 0 ? change - 1 : change, direction);
}

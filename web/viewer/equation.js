// One line of a derivation as elements: its reason, its text in nested parts, and its tests.
import { html } from "./dom.js";

const LONGEST_UNBROKEN = 28;

/** @typedef {{start: number, end: number, element: HTMLElement}} TextPart */

/**
 * The parts of a line, outer before inner. A short one is never broken, so that a long line wraps
 * at its structure.
 * @param {Equation} line
 * @returns {TextPart[]}
 */
function textPartsOf({ reads: [, start, end], extents }) {
  const parts = extents.map(([from, to], index) => {
    const element = html("span", [], to - from <= LONGEST_UNBROKEN ? "unbroken" : "");
    element.dataset.extent = String(index);
    return { start: from, end: to, element };
  }).reverse();
  if (start < end) parts.unshift({ start, end, element: html("mark", []) });
  return parts.sort((one, other) => one.start - other.start || other.end - one.end);
}

/**
 * @param {Equation} line
 * @param {string[]} texts
 */
function expressionOf(line, texts) {
  const text = texts[line.reads[0]];
  const root = html("p", [], "expression");
  const open = [{ start: 0, end: text.length, element: root }];
  const isLong = line.extents.length > 0 && text.length > 2 * LONGEST_UNBROKEN;
  let written = 0;
  const writeTo = (/** @type {number} */ end) => {
    const outer = open[open.length - 1];
    const piece = text.slice(written, end);
    // In a long line, each definition after `where` starts a row. In a short one they wrap as one.
    const lead = open.length === 1 && piece.match(isLong ? /^ (?=where )|^; / : /^ (?=where )/);
    if (lead) {
      outer.element.append(lead[0]);
      const kind = !isLong ? "where short" : lead[0] === " " ? "where" : "where more";
      outer.element = root.appendChild(html("span", [], kind));
    }
    outer.element.append(piece.slice(lead ? lead[0].length : 0));
    written = end;
  };
  const closeBefore = (/** @type {number} */ offset) => {
    while (open.length > 1 && open[open.length - 1].end <= offset) {
      writeTo(open[open.length - 1].end);
      open.pop();
    }
  };
  for (const part of textPartsOf(line)) {
    closeBefore(part.start);
    writeTo(part.start);
    open[open.length - 1].element.append(part.element);
    open.push(part);
  }
  closeBefore(Infinity);
  writeTo(text.length);
  return root;
}

/**
 * A heading that opens derivations. They are made only then, as they can be long.
 * @param {HTMLElement} heading
 * @param {Test[]} tests
 * @param {string[]} texts
 * @param {string} [definition] shown before them
 */
export function foldedTests(heading, tests, texts, definition) {
  const details = html("details", [html("summary", [heading])]);
  details.addEventListener("click", () => {
    if (details.children.length > 1) return;
    if (definition) details.append(html("pre", [definition], "test"));
    for (const { lines } of tests) {
      details.append(html("ol", lines.map((line) => equationItem(line, texts)), "test"));
    }
  });
  return details;
}

/**
 * @param {Equation} line
 * @param {string[]} texts
 */
export function equationItem(line, texts) {
  const item = html("li", []);
  if (texts[line.reason]) {
    const words = `${line.rewind ? "↺" : "="} { ${texts[line.reason]} }`;
    const reason = html("span", [words], line.alarm ? "reason alarming" : "reason");
    const definition = texts[line.definition];
    const opens = line.tests.length > 0 || definition;
    item.append(opens ? foldedTests(reason, line.tests, texts, definition) : reason);
  }
  if (line.leftOut) {
    const words = `⋮ and ${line.leftOut} more that read alike, as they differ only within the …`;
    item.append(html("p", [words], "reason"));
  }
  item.append(expressionOf(line, texts));
  if (texts[line.state]) item.append(html("p", [`state: ${texts[line.state]}`], "state"));
  return item;
}

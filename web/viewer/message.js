// An error or a limit as elements: what the command line says, with each place as a way to it.
import { button, html, IN_BACKTICKS, shorten, withCode } from "./dom.js";
import { indexAt, rowStarts } from "./visits.js";

const LONGEST_EXCERPT = 40;

/** The command line counts columns in characters. @param {Source[]} sources @param {Span} span */
function positionOf(sources, [number, start]) {
  const { name, text } = sources[number];
  const starts = rowStarts(text);
  const row = indexAt(starts, start);
  const column = [...text.slice(starts[row], start)].length + 1;
  return `${number ? `${name}, ` : ""}line ${row + 1}, column ${column}`;
}

/**
 * @param {Message} message @param {Source[]} sources
 * @param {(span: Span) => void} showSpan called when the reader asks for a place
 */
export function messageElement(message, sources, showSpan) {
  const row = (/** @type {Remark} */ { text, span }, /** @type {string} */ label) => {
    const where = !span ? [] : [" at ",
      button(positionOf(sources, span), () => showSpan(span), "where-to"), " ",
      html("code", [shorten(sources[span[0]].text.slice(span[1], span[2]), LONGEST_EXCERPT)],
        "excerpt")];
    // The later lines of a message are lined up for a terminal.
    const [first, ...later] = text.split("\n");
    const words = [...withCode(first, IN_BACKTICKS),
      ...later.map((line) => html("span", withCode(line, IN_BACKTICKS), "lined-up"))];
    return html("p", [html("strong", [label]), ...where, ": ", html("span", words, "words")]);
  };
  const remarks = message.remarks.map((remark) => row(remark, remark.span ? "Note" : "Hint"));
  return html("div", [row(message, labelOf(message.status)), ...remarks],
    message.status ? "message" : "message warning");
}

/** What a message of this exit status is called. @param {number} status */
export function labelOf(status) {
  return { 0: "Warning", 4: "Stopped", 130: "Stopped" }[status] ?? "Error";
}

// The exercise: the redex is hidden, and the reader finds it or says where a signal goes on.
import { button, byId, html, IN_BACKTICKS, onClick, shorten, withCode } from "./dom.js";
import { viewOf } from "./place.js";
import { placesToGoOn, WHY_NOT } from "./quiz.js";

const [LONGEST_PART, LONGEST_QUOTE] = [48, 28];
/** @type {Record<string, number>} */
const TURNS = { ArrowUp: -1, ArrowDown: 1, ArrowLeft: -1, ArrowRight: 1 };

export class Exercise {
  /** The lines that have been seen. Only at the furthest is a question still open. */
  #first = 0;
  #furthest = 0;
  /** @type {Map<number, boolean>} by line, whether the first answer was right */
  #firstAnswers = new Map();
  #line = 0;
  /** What can be answered, if a part is asked for. @type {Part[]} */
  #parts = [];
  #list = /** @type {HTMLSelectElement} */ (byId("parts"));
  /** @type {import("./derivation.js").DerivationPane | null} */
  #pane = null;
  /** @type {string[]} */
  #texts = [];
  #moveTo;

  /** @param {(line: number) => void} moveTo */
  constructor(moveTo) {
    this.#moveTo = moveTo;
    this.#list.addEventListener("change", () => this.#pane?.pick(this.#picked()));
    onClick("answer", () => this.#answer(this.#picked()));
    onClick("again", () => {
      this.restart();
      moveTo(1);
    });
  }

  /** @param {Walk} walk @param {import("./derivation.js").Derivations} derivations */
  load({ texts }, { panes: [pane] }) {
    this.#texts = texts;
    this.#pane = pane;
    pane.onPart = (part) => this.#parts.length > 0 && this.#answer(part);
  }

  /** The count starts afresh, at the line that is shown next. */
  restart() {
    this.#first = this.#furthest = 0;
    this.#firstAnswers.clear();
  }

  /** @param {Place} place */
  show(place) {
    const lines = this.#pane?.derivation.lines ?? [];
    const line = (this.#line = place.line);
    const isOn = place.exercise && viewOf(place) === "lines";
    if (isOn) {
      this.#first ||= line;
      this.#furthest = Math.max(this.#furthest, line);
    }
    const asks = isOn && line === this.#furthest && this.#hasQuestion(line);
    const choices = asks ? placesToGoOn(lines[line].jump) : [];
    this.#parts = asks && choices.length === 0 ? this.#pane?.partsOf(line) ?? [] : [];
    const hasEnded = line >= lines.length;
    byId("exercise").hidden = !isOn;
    document.body.classList.toggle("asking", this.#parts.length > 0);
    byId("question").textContent = hasEnded ? this.#count() : this.#question(choices.length > 0);
    byId("choices").replaceChildren(
      ...choices.map(({ text, whyNot }) => button(text, () => this.#judge(whyNot, ["Not that."]))));
    byId("by-name").hidden = this.#parts.length === 0;
    byId("again").hidden = !hasEnded;
    this.#list.replaceChildren(new Option("or choose, with ↑ ↓"),
      ...this.#parts.map((part) => new Option(this.#textOf(part))));
    this.#say([], true);
  }

  /**
   * ↑ and ↓ move through the answers, and so do ← and → once one is picked. Enter gives it.
   * @param {string} key
   */
  takeKey(key) {
    const choices = [...byId("choices").querySelectorAll("button")];
    const count = this.#parts.length || choices.length;
    const at = choices.length
      ? choices.findIndex((choice) => choice === document.activeElement)
      : this.#list.selectedIndex - 1;
    if (count === 0 || (at < 0 && key !== "ArrowUp" && key !== "ArrowDown")) return false;
    if (key === "Enter") {
      (choices[at] ?? byId("answer")).click();
    } else if (key === "Escape") {
      choices[at]?.blur();
      this.#pick(-1);
    } else if (TURNS[key]) {
      const next = at < 0 && TURNS[key] < 0 ? count - 1 : (at + TURNS[key] + count) % count;
      if (choices.length) choices[next].focus();
      else this.#pick(next);
    }
    return key === "Enter" || key === "Escape" || key in TURNS;
  }

  /** @param {number} index among the parts; -1 for none */
  #pick(index) {
    this.#list.selectedIndex = index + 1;
    this.#pane?.pick(this.#picked());
  }

  /** @returns {Part | undefined} */
  #picked() {
    return this.#parts[this.#list.selectedIndex - 1];
  }

  /** @param {Part} part */
  #textOf({ start, end }) {
    const { reads } = this.#pane?.derivation.lines[this.#line - 1] ?? { reads: [0] };
    return shorten(this.#texts[reads[0]].slice(start, end), LONGEST_PART);
  }

  /** @param {number} line */
  #hasQuestion(line) {
    const { lines } = this.#pane?.derivation ?? { lines: [] };
    return line < lines.length && lines[line - 1].reads[1] < lines[line - 1].reads[2];
  }

  /** @param {boolean} hasChoices */
  #question(hasChoices) {
    if (hasChoices) return "Where does it go on?";
    if (this.#parts.length === 0) return "Press Next to go on.";
    const isBeside = document.body.classList.contains("beside");
    return `Click the part that is reduced next${isBeside ? ", on the left" : ""}.`;
  }

  #count() {
    const asked = [...this.#pane?.derivation.lines.keys() ?? []]
      .filter((line) => line >= Math.max(1, this.#first) && this.#hasQuestion(line)).length;
    const right = [...this.#firstAnswers.values()].filter(Boolean).length;
    const skipped = asked - this.#firstAnswers.size;
    if (asked === 0) return "There is no step to predict from here.";
    const rest = skipped ? `, and ${skipped} skipped` : "";
    return `${right} of ${asked} right at the first try${rest}.`;
  }

  /** @param {Part | undefined} part */
  #answer(part) {
    if (!part) return;
    const text = shorten(this.#textOf(part), LONGEST_QUOTE);
    this.#pane?.pick(part);
    const quote = text ? html("code", [text]) : "that";
    this.#judge(WHY_NOT[part.standing], ["Not ", quote, text.endsWith("…") ? "" : "."]);
  }

  /** @param {string} whyNot empty if the answer is right @param {(string | Node)[]} refusal */
  #judge(whyNot, refusal) {
    if (!this.#firstAnswers.has(this.#line)) this.#firstAnswers.set(this.#line, !whyNot);
    if (!whyNot) this.#moveTo(this.#line + 1);
    this.#say(whyNot ? [...refusal, " ", ...withCode(whyNot, IN_BACKTICKS)] : ["Right."], !whyNot);
    this.#pane?.revealLine(); // the verdict has taken room
  }

  /** @param {(string | Node)[]} words @param {boolean} isRight */
  #say(words, isRight) {
    byId("verdict").replaceChildren(...words);
    byId("verdict").classList.toggle("wrong", !isRight);
  }
}

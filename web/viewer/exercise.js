// The exercise: the redex is hidden, and the reader finds it or says where a signal goes on.
import { byId, html } from "./dom.js";
import { placesToGoOn, whyNotNext } from "./quiz.js";

const NODE_KINDS = ["value", "function", "handler"];
const LONGEST_PART = 48;
const LONGEST_CLICK = 6; // pixels; a pointer that moved further has dragged the picture

export class Exercise {
  isOn = false;
  /** The furthest line that has been seen. Only there is a question still open. */
  #furthest = 0;
  /** @type {Map<number, boolean>} by line, whether the first answer was right */
  #firstAnswers = new Map();
  #firstLine = 0;
  #parts = /** @type {HTMLSelectElement} */ (byId("parts"));
  #texts;
  #reductions;
  #pane;
  #go;

  /**
   * @param {Walk} walk
   * @param {import("./reduction.js").Reductions} reductions
   * @param {(position: number) => void} go
   */
  constructor(walk, reductions, go) {
    this.#texts = walk.texts;
    this.#reductions = reductions;
    this.#pane = reductions.panes[0];
    this.#go = go;
    let pressed = { x: 0, y: 0 };
    this.#pane.element.addEventListener("pointerdown", ({ x, y }) => (pressed = { x, y }));
    this.#pane.element.addEventListener("click", ({ x, y }) => {
      // The picture captures the pointer, so the event's own target is no node.
      const isClick = Math.hypot(x - pressed.x, y - pressed.y) <= LONGEST_CLICK;
      if (isClick && this.#asksForPart()) this.#answerAt(document.elementFromPoint(x, y));
    });
    byId("answer").addEventListener("click", () => this.#answerWith(Number(this.#parts.value)));
    byId("again").addEventListener("click", () => {
      this.turn(true);
      go(1);
    });
  }

  /** The count starts afresh, at the line that is shown next. @param {boolean} on */
  turn(on) {
    this.isOn = on;
    this.#furthest = this.#firstLine = 0;
    this.#firstAnswers.clear();
  }

  /** After the line has been shown. @param {boolean} isInSight whether the derivation is */
  show(isInSight) {
    const { position } = this.#reductions;
    this.#firstLine ||= position;
    this.#furthest = Math.max(this.#furthest, position);
    const isOpen = this.isOn && isInSight && position === this.#furthest;
    const asks = isOpen && this.#hasQuestion(position);
    const choices = asks ? this.#choices(position) : [];
    const hasEnded = position >= this.#pane.reduction.lines.length;
    byId("practise").ariaPressed = String(this.isOn);
    byId("exercise").hidden = !this.isOn || !isInSight;
    document.body.classList.toggle("asking", asks && choices.length === 0);
    byId("question").textContent = hasEnded ? this.#count() : this.#question(asks, choices.length);
    byId("choices").replaceChildren(...choices.map(({ text, whyNot }) => {
      const button = html("button", [text]);
      button.addEventListener("click", () => this.#judge(whyNot));
      return button;
    }));
    byId("by-name").hidden = !this.#asksForPart();
    byId("again").hidden = !hasEnded;
    if (this.#asksForPart()) this.#listParts();
    this.#say("", true);
  }

  #asksForPart() {
    return document.body.classList.contains("asking");
  }

  /** @param {number} position */
  #hasQuestion(position) {
    const { lines } = this.#pane.reduction;
    return position < lines.length && lines[position - 1].reads[1] < lines[position - 1].reads[2];
  }

  /** @param {number} position */
  #choices(position) {
    const next = this.#pane.reduction.lines[position];
    return next.alarm ? placesToGoOn(this.#texts[next.reason]) : [];
  }

  /** @param {boolean} asks @param {number} choices */
  #question(asks, choices) {
    if (!asks) return "Press Next to go on.";
    return choices ? "Where does it go on?" : "Click the part that is reduced next.";
  }

  #count() {
    const asked = [...this.#pane.reduction.lines.keys()]
      .filter((position) => position >= this.#firstLine && this.#hasQuestion(position)).length;
    const right = [...this.#firstAnswers.values()].filter(Boolean).length;
    const skipped = asked - this.#firstAnswers.size;
    if (asked === 0) return "There is no step to predict from here.";
    const rest = skipped ? `, and ${skipped} skipped` : "";
    return `${right} of ${asked} right at the first try${rest}.`;
  }

  /** For the keyboard, and for fingers too large for the line. */
  #listParts() {
    const { extents, reads } = this.#pane.line;
    const longestLast = extents.toSorted((a, b) => a[1] - a[0] - (b[1] - b[0]));
    const parts = [...new Map(longestLast.map((extent) => [extent[2], extent])).values()];
    parts.sort((one, other) => one[0] - other[0] || other[1] - one[1]);
    this.#parts.replaceChildren(...parts.map(([start, end, node]) => {
      const text = [...this.#texts[reads[0]].slice(start, end)];
      const short = text.length > LONGEST_PART ? [...text.slice(0, LONGEST_PART), "…"] : text;
      return new Option(short.join(""), String(node));
    }));
  }

  /** @param {Element | null} target */
  #answerAt(target) {
    const part = target?.closest("[aria-current] > .expression :is(mark, [data-node]), .node");
    if (!part) return;
    if (part.localName === "mark") this.#judge("");
    else if (part instanceof HTMLElement) this.#answerWith(Number(part.dataset.node));
    else this.#answerWith(this.#pane.picture.nodes().findIndex((node) => node === part));
  }

  /** @param {number} node */
  #answerWith(node) {
    const nodes = this.#pane.picture.nodes().map((element) => ({
      kind: NODE_KINDS.find((kind) => element.querySelector(`.body.${kind}`)) ?? "work",
      isRedex: element.classList.contains("redex"),
    }));
    this.#judge(nodes[node].isRedex ? "" : whyNotNext(this.#pane.line, nodes, node));
  }

  /** @param {string} whyNot empty if the answer is right */
  #judge(whyNot) {
    const { position } = this.#reductions;
    if (!this.#firstAnswers.has(position)) this.#firstAnswers.set(position, !whyNot);
    if (!whyNot) this.#go(position + 1);
    this.#say(whyNot ? `Not that. ${whyNot}` : "Right.", !whyNot);
  }

  /** @param {string} text @param {boolean} isRight */
  #say(text, isRight) {
    byId("verdict").textContent = text;
    byId("verdict").classList.toggle("wrong", !isRight);
  }
}

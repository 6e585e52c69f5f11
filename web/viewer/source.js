// The saved page's view of the source: its marks, breakpoints, and the type of what is pointed at.
import { byId, html, reveal, shorten } from "./dom.js";
import { indexAt } from "./visits.js";

const LONGEST_PHRASE = 32;

/** Every span that a view may mark. @param {Walk} walk */
function spansOf({ steps, types, typing, derivations, ending }) {
  const lines = derivations.flatMap((derivation) => derivation.lines);
  const remarks = [ending, ...derivations.map((derivation) => derivation.ending)]
    .flatMap(({ message }) => (message ? [message, ...message.remarks] : []));
  return [...steps, ...types, ...typing.judgements, ...lines, ...remarks].map(({ span }) => span)
    .concat(lines.flatMap(({ nodes }) => nodes.map(([span]) => span)));
}

/** One source as elements: rows, cut into pieces wherever a span starts or ends. */
class Listing {
  /** @type {HTMLElement[]} */
  rows = [];
  /** @type {number[]} */
  #rowStarts = [];
  /** @type {HTMLElement[]} */
  #pieces = [];
  /** @type {number[]} */
  #pieceStarts = [];
  element = html("div", []);

  /**
   * @param {string} text
   * @param {Set<number>} cuts
   */
  constructor(text, cuts) {
    let start = 0;
    for (const line of text.replace(/\n$/, "").split("\n")) {
      const end = start + line.length;
      const element = html("div", [], "source-line aside");
      element.dataset.line = String(this.rows.length + 1);
      const indent = end - line.replace(/^\s*([#%]( |$))?/, "").length;
      element.append(html("span", [text.slice(start, indent)], "indent"));
      for (let from = indent, to = indent + 1; to <= end; to++) {
        if (to < end && !cuts.has(to)) continue;
        const piece = html("span", [text.slice(from, to)]);
        piece.dataset.start = String(from);
        element.append(piece);
        this.#pieces.push(piece);
        this.#pieceStarts.push(from);
        from = to;
      }
      element.classList.toggle("blank", indent === end);
      element.classList.toggle("prose", element.children.length === 2 && !cuts.has(indent));
      this.element.append(element);
      this.rows.push(element);
      this.#rowStarts.push(start);
      start = end + 1;
    }
  }

  /** @param {Span} span */
  rowsOf([, start, end]) {
    return this.rows.slice(indexAt(this.#rowStarts, start), indexAt(this.#rowStarts, end) + 1);
  }

  /** @param {Span} span */
  within([, start, end]) {
    const starts = this.#pieceStarts;
    const first = indexAt(starts, start);
    return this.#pieces.slice(first, indexAt(starts, end) + 1)
      .filter((_, index) => starts[first + index] >= start && starts[first + index] < end);
  }
}

/** @implements {SourceView} */
export class SourcePane {
  /** @type {SourceListener | null} */
  listener = null;
  /** @type {Record<string, HTMLElement[]>} the elements that have each class */
  #painted = {};
  #walk;
  #listings;

  /** @param {Walk} walk */
  constructor(walk) {
    this.#walk = walk;
    const spans = spansOf(walk);
    this.#listings = walk.sources.map(({ text }, number) => {
      const cuts = spans.flatMap((span) => (span?.[0] === number ? span.slice(1) : []));
      return new Listing(text, new Set(cuts));
    });
    for (const span of walk.code) {
      for (const row of this.#listings[span[0]].rowsOf(span)) row.classList.remove("aside");
    }
    const pane = byId("source");
    pane.tabIndex = 0;
    pane.append(this.#listings[0].element);
    byId("source-hint").textContent = "click a line for a breakpoint";
    pane.addEventListener("pointerover", (event) => this.#point(event.target));
    pane.addEventListener("mouseleave", () => this.#point(null));
    pane.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") this.#toggleBreakpoint(this.#painted.current?.[0]);
    });
    pane.addEventListener("click", ({ target }) => {
      if (target instanceof Element && !getSelection()?.toString()) this.#toggleBreakpoint(target);
    });
  }

  /** @param {MarkName} name @param {Span | null} span */
  mark(name, span) {
    for (const element of this.#painted[name] ?? []) element.classList.remove(name);
    this.#painted[name] = span ? this.#listings[span[0]].within(span) : [];
    for (const element of this.#painted[name]) element.classList.add(name);
    if (name === "pointed" || (name === "fault" && !span)) return;
    const { element } = this.#listings[span?.[0] ?? 0];
    if (!element.isConnected) byId("source").replaceChildren(element);
    byId("source-name").textContent = span?.[0] ? this.#walk.sources[span[0]].name : "Source";
    if (this.#painted[name][0]) reveal(byId("source"), this.#painted[name][0]);
  }

  /** @param {number} source @param {number} row */
  hasBreakpoint(source, row) {
    return Boolean(this.#listings[source].rows[row - 1]?.classList.contains("breakpoint"));
  }

  #shownSource() {
    return this.#listings.findIndex(({ element }) => element.isConnected);
  }

  /** @param {Element | undefined} target */
  #toggleBreakpoint(target) {
    const row = target?.closest(".source-line");
    if (!(row instanceof HTMLElement)) return;
    const isSet = row.classList.contains("breakpoint");
    if (isSet || this.listener?.mayBreakAt(this.#shownSource(), Number(row.dataset.line))) {
      row.classList.toggle("breakpoint");
      this.listener?.breakpointsChanged();
    }
  }

  /** @param {EventTarget | null} target */
  #point(target) {
    const { types, texts, sources, language } = this.#walk;
    const shown = this.#shownSource();
    const offset = target instanceof HTMLElement ? Number(target.dataset.start) : NaN;
    const typed = types.findLast(
      ({ span: [source, start, end] }) => source === shown && start <= offset && offset < end,
    );
    this.mark("pointed", typed?.span ?? null);
    this.listener?.pointAt(shown === 0 ? offset : NaN);
    byId("type").hidden = !typed;
    if (!typed) return;
    const code = shorten(sources[shown].text.slice(typed.span[1], typed.span[2]), LONGEST_PHRASE);
    byId("type").replaceChildren(code, language.hasType, html("b", [texts[typed.type]], "type"));
  }
}

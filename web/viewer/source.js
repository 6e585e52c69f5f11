// The source pane: the current place, breakpoints, and the type of what is pointed at.
import { byId, embedder, html, reveal } from "./dom.js";

/** @typedef {{start: number, end: number, element: HTMLElement}} Piece */

/**
 * The index of the last item that starts at or before the offset.
 * @param {{start: number}[]} items in order
 * @param {number} offset
 */
function indexAt(items, offset) {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (items[middle].start <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** One source as elements: lines, cut into pieces wherever a place starts or ends. */
class Listing {
  /** @type {Piece[]} */
  lines = [];
  /** @type {Piece[]} */
  pieces = [];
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
      element.dataset.line = String(this.lines.length + 1);
      const indent = end - line.replace(/^\s*([#%]( |$))?/, "").length;
      element.append(html("span", [text.slice(start, indent)], "indent"));
      for (let from = indent, to = indent + 1; to <= end; to++) {
        if (to < end && !cuts.has(to)) continue;
        const piece = html("span", [text.slice(from, to)]);
        piece.dataset.start = String(from);
        element.append(piece);
        this.pieces.push({ start: from, end: to, element: piece });
        from = to;
      }
      element.classList.toggle("blank", indent === end);
      element.classList.toggle("prose", element.children.length === 2 && !cuts.has(indent));
      this.element.append(element);
      this.lines.push({ start, end, element });
      start = end + 1;
    }
  }

  /** @param {Place} place */
  within([, start, end]) {
    return this.pieces
      .slice(indexAt(this.pieces, start), indexAt(this.pieces, end) + 1)
      .filter((piece) => piece.start >= start && piece.end <= end)
      .map((piece) => piece.element);
  }
}

export class SourcePane {
  /** @type {Record<string, HTMLElement[]>} the elements that have each class */
  #painted = {};
  /** @type {(offset: number) => void} told where in the program one points; NaN for nowhere */
  onPoint = () => {};
  #walk;
  #listings;

  /**
   * @param {Walk} walk
   * @param {() => void} onBreakpoint called when one is set or cleared
   */
  constructor(walk, onBreakpoint) {
    this.#walk = walk;
    const lines = walk.reductions.flatMap((reduction) => reduction.lines);
    const placed = [...walk.steps, ...walk.types, ...walk.derivation.judgements, walk.ending];
    const places = [...placed, ...lines].map(({ place }) => place);
    const all = [...places, ...lines.flatMap(({ origins }) => origins)];
    this.#listings = walk.sources.map(({ text }, number) => {
      const cuts = all.flatMap((place) => (place?.[0] === number ? place.slice(1) : []));
      return new Listing(text, new Set(cuts));
    });
    for (const [number, start, end] of walk.code) {
      const rows = this.#listings[number].lines;
      for (const { element } of rows.slice(indexAt(rows, start), indexAt(rows, end) + 1)) {
        element.classList.remove("aside");
      }
    }
    embedder?.listen(onBreakpoint, (offset) => this.onPoint(offset));
    const pane = byId("source");
    pane.append(this.#listings[0].element);
    pane.addEventListener("pointerover", (event) => this.#point(event.target));
    pane.addEventListener("mouseleave", () => this.#point(null));
    pane.addEventListener("keydown", ({ key }) => {
      if (key !== "Enter") return;
      this.#painted.current?.[0]?.closest(".source-line")?.classList.toggle("breakpoint");
      onBreakpoint();
    });
    pane.addEventListener("click", ({ target }) => {
      if (!(target instanceof Element) || getSelection()?.toString()) return;
      target.closest(".source-line")?.classList.toggle("breakpoint");
      onBreakpoint();
    });
  }

  /** @param {Place | null} place */
  mark(place) {
    const listing = this.#listings[place?.[0] ?? 0];
    if (!listing.element.isConnected) byId("source").replaceChildren(listing.element);
    byId("source-name").textContent = place?.[0] ? this.#walk.sources[place[0]].name : "Source";
    const [first] = this.#paint("current", place);
    if (first) reveal(byId("source"), first);
  }

  /** @param {Place | null} place */
  point(place) {
    this.#paint("pointed", place);
  }

  /**
   * The element of the line on which a place starts.
   * @param {Place | null} place
   */
  lineOf(place) {
    if (!place) return null;
    const { lines } = this.#listings[place[0]];
    return lines[indexAt(lines, place[1])].element;
  }

  /** @param {Place | null} place */
  hasBreakpoint(place) {
    if (embedder && place?.[0] === 0) return embedder.hasBreakpoint(place[1]);
    return this.lineOf(place)?.classList.contains("breakpoint") ?? false;
  }

  /**
   * @param {string} className
   * @param {Place | null} place
   */
  #paint(className, place) {
    const [, start, end] = place?.[0] === 0 ? place : [0, 0, 0];
    embedder?.mark(className, start, end);
    for (const element of this.#painted[className] ?? []) element.classList.remove(className);
    this.#painted[className] = place ? this.#listings[place[0]].within(place) : [];
    for (const element of this.#painted[className]) element.classList.add(className);
    return this.#painted[className];
  }

  /** @param {EventTarget | null} target */
  #point(target) {
    const { types, texts, sources } = this.#walk;
    const shown = this.#listings.findIndex(({ element }) => element.isConnected);
    const offset = target instanceof HTMLElement ? Number(target.dataset.start) : NaN;
    const typed = types.findLast(
      ({ place: [source, start, end] }) => source === shown && start <= offset && offset < end,
    );
    this.point(typed?.place ?? null);
    this.onPoint(shown === 0 ? offset : NaN);
    byId("type").hidden = !typed;
    if (!typed) return;
    const code = sources[shown].text.slice(typed.place[1], typed.place[2]);
    const phrase = [...code.replace(/\s+/g, " ")];
    const short = phrase.length > 32 ? [...phrase.slice(0, 31), "…"] : phrase;
    byId("type").replaceChildren(short.join(""), " : ", html("b", [texts[typed.type]], "type"));
  }
}

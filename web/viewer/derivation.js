// The derivation: the lines so far, and the graph of the last. A second strategy has a pane of its
// own, at the same line.
import { byId, fromTemplate, html, narrate, reveal, within } from "./dom.js";
import { howItEnds } from "./ending.js";
import { equationItem, foldedTests } from "./equation.js";
import { bindDivider } from "./panes.js";
import { Picture } from "./picture.js";

const MOST_LINES_SHOWN = 300;

/** @param {Derivation} derivation @param {Ending} ending */
function headingOf({ strategy, count, cut }, ending) {
  const reductions = `${count} reduction${count === 1 ? "" : "s"}`;
  if (ending.message) return `by ${strategy}: ${howItEnds(ending)}, after ${reductions}`;
  return `by ${strategy}: ${cut ? `cut after ${reductions}` : `${reductions} to the result`}`;
}

/** One strategy's lines and picture. */
export class DerivationPane {
  /** @type {(part: Part) => void} told of a click on a part of the present line or picture */
  onPart = () => {};
  /** @type {Map<number, HTMLElement>} */
  #items = new Map();
  #index = 0;
  #walk;
  #list;

  /**
   * @param {Walk} walk @param {Derivation} derivation @param {SourceView} source
   * @param {(line: number) => void} moveTo
   */
  constructor(walk, derivation, source, moveTo) {
    this.element = /** @type {HTMLElement} */ (fromTemplate("derivation").children[0]);
    byId("derivations").append(this.element);
    this.#walk = walk;
    this.derivation = derivation;
    this.#list = within(this.element, ".lines");
    within(this.element, ".strategy").textContent =
      headingOf(derivation, derivation === walk.derivations[0] ? walk.ending : derivation.ending);
    this.element.dataset.strategy = `by ${derivation.strategy}`;
    bindDivider(within(this.element, ".divider"));
    const viewport = within(this.element, ".viewport");
    this.picture = new Picture(walk, derivation.sprites, viewport, { fontSize: 20, isTerm: true });
    for (const area of [this.#list, viewport]) {
      area.addEventListener("pointerover", ({ target }) => this.#pointAt(target, source));
      area.addEventListener("pointerleave", () => this.#pointAt(null, source));
      area.addEventListener("click", ({ target }) => this.#click(target, moveTo));
    }
    new ResizeObserver(() => this.revealLine()).observe(this.#list);
    this.#list.addEventListener("toggle", ({ target }) => {
      const item = this.#item(this.#index);
      if (item.contains(/** @type {Node} */ (target))) reveal(this.#list, item);
    }, true);
  }

  get line() {
    return this.derivation.lines[this.#index];
  }

  /**
   * @param {number} line from 1. Past its last line, a derivation stays there.
   * @param {boolean} isStacked whether the lines stand over the picture, and not under the source
   */
  show(line, isStacked) {
    this.#stress("pointed", []);
    this.pick(undefined);
    if (!isStacked && !byId("lines").contains(this.#list)) byId("lines").append(this.#list);
    if (isStacked && !this.element.contains(this.#list)) {
      within(this.element, ".strategy").after(this.#list);
    }
    this.#index = Math.min(line, this.derivation.lines.length) - 1;
    const first = Math.max(0, this.#index + 1 - MOST_LINES_SHOWN);
    const items = Array.from({ length: this.#index + 1 - first }, (_, i) => this.#item(first + i));
    for (const item of items) item.ariaCurrent = item === items.at(-1) ? "step" : null;
    this.#list.replaceChildren(...items);
    this.revealLine();
    const [width, height, ...focus] = this.derivation.pictures[this.#index];
    this.picture.show(this.#index, { width, height, focus });
  }

  /** The parts of a line in the order of its text, a shared one once. @param {number} line */
  partsOf(line) {
    const parts = this.derivation.lines[line - 1].extents.map((each) => this.#partOfExtent(each));
    const length = (/** @type {Part} */ { start, end }) => end - start;
    const longest = new Map(parts.toSorted((one, other) => length(one) - length(other))
      .map((part) => [part.node, part]));
    return parts.filter((part) => part.node < 0 || longest.get(part.node) === part)
      .sort((one, other) => one.start - other.start || other.end - one.end);
  }

  /** Outlines an answer, in the line and in the picture. @param {Part | undefined} part */
  pick(part) {
    this.#stress("picked", part ? [part] : []);
    const picked = this.#list.querySelector(".picked");
    if (picked && picked.getBoundingClientRect().height < this.#list.clientHeight) {
      reveal(this.#list, picked);
    }
  }

  /** The heading of the present reason, if that can be opened. */
  opener() {
    return this.#item(this.#index).querySelector("summary");
  }

  /**
   * Marks the nodes that come from the smallest part of the source around this offset.
   * @param {number} offset NaN for none
   */
  pointAtSource(offset) {
    const sizes = this.line.nodes.map(([span]) =>
      span?.[0] === 0 && span[1] <= offset && offset < span[2] ? span[2] - span[1] : Infinity,
    );
    const least = Math.min(...sizes);
    const nodes = [...sizes.keys()].filter((node) => least < Infinity && sizes[node] === least);
    this.#stress("pointed", nodes.map((node) => this.#partOfNode(node)));
  }

  /** All of the line if it fits. Else its redex, unless an exercise hides that. */
  revealLine() {
    const current = this.#item(this.#index);
    const below = current.offsetTop + current.offsetHeight - this.#list.clientHeight;
    const wanted = current.querySelector(
      `:scope > .expression${document.body.classList.contains("asking") ? "" : " mark"}`);
    const above = wanted instanceof HTMLElement ? wanted.offsetTop - 40 : below;
    this.#list.scrollTop = Math.min(below + 8, Math.max(current.offsetTop, above));
  }

  /** @param {number} index */
  #item(index) {
    const known = this.#items.get(index);
    if (known) return known;
    const { lines, cut, unfinished } = this.derivation;
    const { texts } = this.#walk;
    const item = equationItem(lines[index], texts);
    item.dataset.line = String(index + 1);
    if (index === lines.length - 1 && unfinished) {
      const heading = html("span", ["The call is still in a test."], "reason");
      item.append(foldedTests(heading, [unfinished], texts));
    }
    if (index === lines.length - 1 && cut) {
      item.append(html("p", ["⋮ The later lines are left out, as they are too many."], "reason"));
    }
    this.#items.set(index, item);
    return item;
  }

  /** @param {Extent} extent @returns {Part} */
  #partOfExtent([start, end, node, standing]) {
    return { start, end, node, standing: this.#walk.standings[standing] };
  }

  /** @param {number} node @returns {Part} */
  #partOfNode(node) {
    const written = this.partsOf(this.#index + 1).find((part) => part.node === node);
    const standing = this.#walk.standings[this.line.nodes[node][1]];
    return written ?? { start: 0, end: 0, node, standing };
  }

  /** The innermost part of the present line, or the node. @param {EventTarget | null} target */
  #partAt(target) {
    const found = target instanceof Element
      && target.closest("[aria-current] > .expression [data-extent], .node");
    if (found instanceof HTMLElement) {
      const part = this.#partOfExtent(this.line.extents[Number(found.dataset.extent)]);
      return part.node < 0 ? part : this.#partOfNode(part.node);
    }
    return found instanceof SVGElement ? this.#partOfNode(Number(found.dataset.node)) : undefined;
  }

  /** @param {EventTarget | null} target @param {(line: number) => void} moveTo */
  #click(target, moveTo) {
    if (!(target instanceof Element) || target.closest("details")) return;
    const item = target.closest(".lines > li:not([aria-current])");
    const part = this.#partAt(target);
    if (part) this.onPart(part);
    else if (item instanceof HTMLElement && !getSelection()?.toString()) {
      moveTo(Number(item.dataset.line));
    }
  }

  /** @param {EventTarget | null} target @param {SourceView} source */
  #pointAt(target, source) {
    const part = this.#partAt(target);
    this.#stress("pointed", part ? [part] : []);
    source.mark("pointed", (part && this.line.nodes[part.node]?.[0]) ?? null);
  }

  /** @param {string} className @param {Part[]} parts */
  #stress(className, parts) {
    for (const area of [this.#item(this.#index), this.element]) {
      for (const element of area.querySelectorAll(`.${className}`)) {
        element.classList.remove(className);
      }
    }
    for (const part of parts) {
      this.picture.nodes()[part.node]?.classList.add(className);
      for (const [index, [start, end, node]] of this.line.extents.entries()) {
        const isThere = start === part.start && end === part.end;
        if (node !== part.node || (node < 0 && !isThere)) continue;
        within(this.#item(this.#index), `[data-extent="${index}"]`).classList.add(className);
      }
    }
  }
}

export class Derivations {
  #texts;

  /** @param {Walk} walk @param {SourceView} source @param {(line: number) => void} moveTo */
  constructor(walk, source, moveTo) {
    this.#texts = walk.texts;
    byId("lines").replaceChildren();
    this.panes = walk.derivations.map((each) => new DerivationPane(walk, each, source, moveTo));
    document.body.classList.toggle("beside", this.panes.length > 1);
  }

  /** Returns the code that the line's reason used. @param {number} number
   * @param {boolean} presenting */
  show(number, presenting) {
    for (const pane of this.panes) pane.show(number, presenting || this.panes.length > 1);
    const { line } = this.panes[0];
    byId("open-reason").ariaDisabled = String(!this.panes.some((pane) => pane.opener()));
    // Only a screen reader gets this, since the line is there to be seen.
    narrate("", [`${this.#texts[line.reason]}: ${this.#texts[line.reads[0]]}`]);
    return line.span;
  }

  toggleReason() {
    for (const pane of this.panes) pane.opener()?.click();
  }

  /** @param {number} offset */
  pointAtSource(offset) {
    if (document.body.dataset.view !== "lines") return;
    for (const pane of this.panes) pane.pointAtSource(offset);
  }
}

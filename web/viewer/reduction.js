// The derivation as a track: the lines so far, beside the graph of the last.
import { byId, html, narrate, within } from "./dom.js";
import { equationItem, foldedTests } from "./equation.js";
import { nearestStop } from "./navigation.js";
import { Picture } from "./picture.js";

const MOST_LINES_SHOWN = 300;

/** One strategy's lines and picture. */
class ReductionPane {
  /** @type {Map<number, HTMLElement>} */
  #items = new Map();
  #index = 0;
  #walk;
  #source;
  #list;

  /**
   * @param {Walk} walk
   * @param {Reduction} reduction
   * @param {import("./source.js").SourcePane} source
   * @param {(position: number) => void} go
   */
  constructor(walk, reduction, source, go) {
    const template = /** @type {HTMLTemplateElement} */ (byId("reduction"));
    this.element = /** @type {HTMLElement} */ (template.content.children[0].cloneNode(true));
    byId("reductions").append(this.element);
    this.#walk = walk;
    this.reduction = reduction;
    this.#source = source;
    this.#list = within(this.element, ".lines");
    const steps = reduction.lines.length - 1;
    within(this.element, ".strategy").textContent =
      `by ${reduction.strategy}: ${steps} step${steps === 1 ? "" : "s"}`;
    const viewport = within(this.element, ".viewport");
    this.picture = new Picture(walk, reduction.sprites, viewport, { fontSize: 20, isTerm: true });
    this.element.addEventListener("pointerover", ({ target }) => this.#pointAt(target));
    this.element.addEventListener("pointerleave", () => this.#pointAt(null));
    const reveal = () => this.#item(this.#index).scrollIntoView({ block: "nearest" });
    this.#list.addEventListener("toggle", ({ target }) => {
      if (this.#item(this.#index).contains(/** @type {Node} */ (target))) reveal();
    }, true);
    this.#list.addEventListener("click", ({ target }) => {
      if (!(target instanceof Element) || target.closest("details")) return;
      const item = target.closest(".lines > li");
      if (item instanceof HTMLElement && !getSelection()?.toString()) go(Number(item.dataset.line));
    });
  }

  get line() {
    return this.reduction.lines[this.#index];
  }

  /** @param {number} position from 1. Past its last line, a derivation stays there. */
  show(position) {
    this.#stress([]);
    this.#index = Math.min(position, this.reduction.lines.length) - 1;
    const first = Math.max(0, this.#index + 1 - MOST_LINES_SHOWN);
    const items = Array.from({ length: this.#index + 1 - first }, (_, i) => this.#item(first + i));
    for (const item of items) item.ariaCurrent = item === items.at(-1) ? "step" : null;
    this.#list.replaceChildren(...items);
    const current = this.#item(this.#index);
    const below = current.offsetTop + current.offsetHeight - this.#list.clientHeight;
    const mark = current.querySelector(":scope > .expression mark");
    const above = mark instanceof HTMLElement ? mark.offsetTop - mark.clientHeight - 40 : below;
    this.#list.scrollTop = Math.min(below + 8, Math.max(current.offsetTop, above));
    const [width, height, ...focus] = this.reduction.pictures[this.#index];
    this.picture.show(this.#index, { width, height, focus });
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
    const sizes = this.line.origins.map((place) =>
      place?.[0] === 0 && place[1] <= offset && offset < place[2] ? place[2] - place[1] : Infinity,
    );
    const least = Math.min(...sizes);
    this.#stress([...sizes.keys()].filter((node) => least < Infinity && sizes[node] === least));
  }

  /** @param {number} index */
  #item(index) {
    const known = this.#items.get(index);
    if (known) return known;
    const { lines, problem, unfinished } = this.reduction;
    const { texts } = this.#walk;
    const item = equationItem(lines[index], texts);
    item.dataset.line = String(index + 1);
    if (index === lines.length - 1 && unfinished) {
      const heading = html("span", ["The call is still in a test."], "reason");
      item.append(foldedTests(heading, [unfinished], texts));
    }
    if (index === lines.length - 1 && problem) item.append(html("p", [problem], "problem"));
    this.#items.set(index, item);
    return item;
  }

  /** @param {EventTarget | null} target */
  #pointAt(target) {
    const part = target instanceof Element && target.closest("[aria-current] [data-node], .node");
    const node =
      part instanceof HTMLElement
        ? Number(part.dataset.node)
        : this.picture.nodes().findIndex((element) => element === part);
    this.#stress(node < 0 ? [] : [node]);
    this.#source.point(this.line.origins[node] ?? null);
  }

  /** @param {number[]} nodes */
  #stress(nodes) {
    for (const element of this.element.querySelectorAll(".pointed")) {
      element.classList.remove("pointed");
    }
    for (const node of nodes) {
      const parts = this.#item(this.#index).querySelectorAll(`[data-node="${node}"]`);
      for (const part of [this.picture.nodes()[node], ...parts]) part.classList.add("pointed");
    }
  }
}

/** @implements {Track} */
export class Reductions {
  unit = "line";
  position = 1;
  #walk;
  #source;
  #stops;

  /**
   * @param {Walk} walk
   * @param {import("./source.js").SourcePane} source
   * @param {(position: number) => void} go
   */
  constructor(walk, source, go) {
    this.#walk = walk;
    this.#source = source;
    this.panes = walk.reductions.map((reduction) => new ReductionPane(walk, reduction, source, go));
    const length = Math.max(...walk.reductions.map(({ lines }) => lines.length));
    this.#stops = Array.from({ length }, (_, index) => index + 1);
    document.body.classList.toggle("beside", this.panes.length > 1);
    source.onPoint = (offset) => {
      if (document.body.dataset.view !== "equations") return;
      for (const pane of this.panes) pane.pointAtSource(offset);
    };
  }

  stops() {
    return this.#stops;
  }

  /** The machine's step at the present line. */
  step() {
    const { lines } = this.#walk.reductions[0];
    const last = this.#walk.steps.length - 1;
    return this.position >= lines.length ? last : Math.min(lines[this.position - 1].step, last);
  }

  /** @param {number} step the present line stays if it belongs to this step */
  goToStep(step) {
    if (step === this.step()) return;
    const { lines } = this.#walk.reductions[0];
    this.position = step === 0 ? 1 : lines.findLastIndex((line) => line.step <= step) + 1;
  }

  /**
   * @param {import("./evaluation.js").Leap} leap only two of them mean anything for lines
   * @param {import("./navigation.js").Direction} direction
   */
  target(leap, direction) {
    const { lines } = this.#walk.reductions[0];
    return nearestStop(this.#stops.slice(0, lines.length), this.position, direction, (stop) =>
      leap === "alarm" ? lines[stop - 1].alarm : this.#source.hasBreakpoint(lines[stop - 1].place),
    );
  }

  /** Whether this line is at a breakpoint. */
  pauses() {
    return this.#source.hasBreakpoint(this.panes[0].line.place);
  }

  show() {
    for (const pane of this.panes) pane.show(this.position);
    const { line } = this.panes[0];
    const { texts } = this.#walk;
    this.#source.mark(line.place);
    byId("open-reason").ariaDisabled = String(!this.panes.some((pane) => pane.opener()));
    // Only a screen reader gets this, since the line is there to be seen.
    narrate("", `${texts[line.reason]}: ${texts[line.reads[0]]}`, /(?!)/);
  }
}

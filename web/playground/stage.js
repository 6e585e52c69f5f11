// Shows the page that `alexg walk` wrote, in a frame, with the editor as its source pane.
import { byId } from "../viewer/dom.js";

/** What a drawing needs to look the same outside the page. */
const LOOKS = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "opacity",
  "font-family", "font-size", "font-weight", "font-style", "text-anchor", "dominant-baseline",
  "text-decoration-line", "white-space", "display", "visibility", "paint-order"];

/** The viewer has the button for light or dark. @param {HTMLIFrameElement} frame */
function shareTheme(frame) {
  const [outer, inner] = [document.documentElement, frame.contentDocument?.documentElement];
  if (!inner) return;
  inner.dataset.theme = outer.dataset.theme;
  new MutationObserver(() => (outer.dataset.theme = inner.dataset.theme))
    .observe(inner, { attributeFilter: ["data-theme"] });
}

export class Stage {
  /** The viewer's state, as it would keep it in its URL. */
  fields = new URLSearchParams();
  /** The text of the page that is shown. */
  page = "";
  /** @type {HTMLIFrameElement | null} */
  #shown = null;
  /** @type {HTMLIFrameElement | null} */
  #loading = null;
  #onBreakpoint = () => {};
  /** @type {(offset: number) => void} */
  #onPoint = () => {};
  #isStale = false;
  #usesKeys = false;
  #editor;

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.#editor = editor;
    addEventListener("keydown", () => (this.#usesKeys = true), true);
    addEventListener("pointerdown", () => (this.#usesKeys = false), true);
  }

  /** The arrow keys should step at once. But the focus is not taken from one who is typing, or
   * from a course's page round the playground. */
  #mayTakeFocus() {
    return !this.#usesKeys && !document.activeElement?.closest("#editor, dialog, #menu")
      && (window === top || document.hasFocus());
  }

  /** The old frame stays until the new one is ready, so nothing flickers. @param {string} page */
  show(page) {
    this.#loading?.remove();
    const frame = (this.#loading = document.createElement("iframe"));
    const isLive = () => frame === this.#loading || (frame === this.#shown && !this.#isStale);
    /** @type {Embedder} */
    const embedder = {
      fields: String(this.fields),
      keepFields: (fields) => void (isLive() && (this.fields = new URLSearchParams(fields))),
      mark: (className, start, end) => void (isLive() && this.#editor.mark(className, start, end)),
      hasBreakpoint: (offset) => this.#editor.hasBreakpoint(offset),
      listen: (...listeners) => void ([this.#onBreakpoint, this.#onPoint] = listeners),
    };
    Object.assign(frame, { embedder, title: "The evaluation, step by step", srcdoc: page });
    frame.addEventListener("load", () => {
      this.#shown?.remove();
      [this.#shown, this.#loading, this.page, this.#isStale] = [frame, null, page, false];
      frame.className = "ready";
      byId("stale").hidden = true;
      shareTheme(frame);
      if (this.#mayTakeFocus()) frame.contentWindow?.focus();
    }, { once: true });
    byId("frames").append(frame);
  }

  /** The program has changed, so the frame may no longer mark the editor. */
  detach() {
    this.#loading?.remove();
    this.#loading = null;
    this.#isStale = true;
  }

  /** Says why there is no new page, over the old one. @param {string} why */
  refuse(why) {
    byId("stale-why").textContent = why;
    byId("stale").hidden = false;
    this.page = "";
    if (this.#shown) this.#shown.inert = true;
  }

  breakpointsChanged() {
    this.#onBreakpoint();
  }

  /** @param {number} offset */
  pointAt(offset) {
    if (!this.#isStale) this.#onPoint(offset);
  }

  /** The picture that can be seen, whole, as a file. Null if there is none. */
  picture() {
    const view = this.page ? this.#shown?.contentWindow : null;
    const drawings = [...view?.document.querySelectorAll("svg") ?? []]
      .filter((svg) => svg.matches(".viewport > svg") && svg.getClientRects().length > 0);
    const world = drawings[0]?.querySelector("g");
    if (!view || !world) return null;
    for (const animation of view.document.getAnimations()) animation.finish();
    for (const faded of world.querySelectorAll(".gone")) faded.remove();
    const copy = /** @type {SVGGElement} */ (world.cloneNode(true));
    const originals = [world, ...world.querySelectorAll("*")];
    [copy, ...copy.querySelectorAll("*")].forEach((element, index) => {
      const original = /** @type {SVGElement} */ (originals[index]);
      const style = view.getComputedStyle(original);
      const looks = LOOKS.map((name) => `${name}:${style.getPropertyValue(name)}`);
      element.setAttribute("style", looks.join(";"));
      const moved = original.style.transform;
      if (moved) element.setAttribute("transform", moved.replaceAll("px", ""));
    });
    copy.removeAttribute("transform"); // the camera's
    const { x, y, width, height } = world.getBBox();
    const [left, top, wide, high] = [x - 8, y - 8, width + 16, height + 16].map(Math.round);
    const paper = drawings[0].id === "graph" ? "white"
      : view.getComputedStyle(view.document.body).backgroundColor;
    return `<svg xmlns="http://www.w3.org/2000/svg" width="${wide}" height="${high}" `
      + 'xml:space="preserve" '
      + `viewBox="${left} ${top} ${wide} ${high}">`
      + `<rect x="${left}" y="${top}" width="${wide}" height="${high}" fill="${paper}"/>`
      + `${new XMLSerializer().serializeToString(copy)}</svg>\n`;
  }
}

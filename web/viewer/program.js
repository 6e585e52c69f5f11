// The program graph with its values, as Graphviz drew it, and on it the vertex of the step.
import { Camera } from "./camera.js";
import { byId, svg } from "./dom.js";

const DRAWING_TAGS = ["g", "polygon", "polyline", "path", "ellipse", "text", "title"];

/**
 * A copy with shapes and text only.
 * @param {Element} element
 * @returns {SVGElement}
 */
function copyDrawing(element) {
  const kept = [...element.attributes].filter(({ name }) => !/^on|:/.test(name));
  const copy = svg(element.localName, Object.fromEntries(kept.map((a) => [a.name, a.value])));
  if (element.children.length === 0) copy.textContent = element.textContent;
  for (const child of element.children) {
    if (DRAWING_TAGS.includes(child.localName)) copy.append(copyDrawing(child));
  }
  return copy;
}

export class ProgramGraph {
  #outline = svg("rect", { id: "graph-outline", rx: 6 });
  #size = { width: 0, height: 0 };
  #program;
  #steps;

  /** @param {Walk} walk */
  constructor(walk) {
    this.#program = walk.program;
    this.#steps = walk.steps;
    this.camera = new Camera(byId("program-viewport"), byId("graph-world"), 0.8);
    byId("program-problem").hidden = !walk.program.problem;
    byId("program-problem").textContent = `The graph is not drawn: ${walk.program.problem}.`;
  }

  /** @param {number} step the first of its vertices that is drawn gets the outline */
  show(step) {
    const { vertices } = this.#steps[step];
    if (!this.#program.svg) return;
    if (this.#size.width === 0) this.#load();
    const node = vertices.map((vertex) => document.getElementById(`v${vertex}`)).find(Boolean);
    const focus = [0, 0];
    this.#outline.remove();
    if (node instanceof SVGGraphicsElement) {
      const { x, y, width, height } = node.getBBox();
      const box = { x: x - 4, y: y - 4, width: width + 8, height: height + 8 };
      for (const [name, value] of Object.entries(box)) this.#outline.setAttribute(name, `${value}`);
      node.after(this.#outline);
      // Graphviz draws upward from the bottom edge.
      focus.splice(0, 2, x + width / 2, this.#size.height + y + height / 2);
    }
    this.camera.aim({ ...this.#size, focus });
  }

  #load() {
    const parsed = new DOMParser().parseFromString(this.#program.svg, "image/svg+xml");
    const root = parsed.documentElement;
    const [, , width, height] = (root.getAttribute("viewBox") ?? "").split(" ").map(Number);
    this.#size = { width, height };
    byId("graph-world").append(...[...root.children].map(copyDrawing));
  }
}

// The picture of the stack and the heap. Its layout is in the data: this only shows the sprites of
// a step, and keeps a node's element from step to step so that it can glide.
import { Camera } from "./camera.js";
import { byId, svg } from "./dom.js";

/**
 * Whether a wire starts or ends within a box.
 * @param {Element} wire
 * @param {DOMRect} box
 */
function touches(wire, box) {
  const [line, tip] = wire.querySelectorAll("path");
  return [line.getPointAtLength(0), tip.getPointAtLength(0)].some(
    ({ x, y }) => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom,
  );
}

export class Picture {
  /** @type {Map<string, {element: SVGElement, sprite: Sprite}>} */
  #shown = new Map();
  #walk;
  #size;

  /** @param {Walk} walk */
  constructor(walk) {
    this.#walk = walk;
    this.#size = [0, 1].map((axis) =>
      walk.steps.reduce((most, step) => Math.max(most, step.size[axis]), 0),
    );
    this.camera = new Camera(byId("picture-viewport"), byId("world"), 0.75);
    byId("picture").addEventListener("pointerover", (event) => this.#trace(event.target));
    this.#trimLegend();
  }

  /** @param {number} step */
  show(step) {
    const before = this.#shown;
    this.#shown = new Map();
    for (const sprite of this.#walk.sprites) {
      const [first, last, node, shape, style] = sprite;
      if (first > step) break;
      if (last < step) continue;
      const key = node ? `n${node}` : `w${shape}`;
      if (this.#shown.has(key)) continue;
      const old = before.get(key);
      before.delete(key);
      const element = old?.element ?? svg("g", node ? { id: key } : {});
      if (old?.sprite[3] !== shape) element.replaceChildren(...this.#draw(shape));
      element.setAttribute("class", this.#walk.texts[style]);
      element.style.transform = `translate(${sprite[5]}px, ${sprite[6]}px)`;
      if (!old) byId(node ? "nodes" : "wires").append(element);
      this.#shown.set(key, { element, sprite });
    }
    for (const { element } of before.values()) element.remove();
    const [width, height] = this.#size;
    this.camera.aim({ width, height, focus: this.#walk.steps[step].focus });
  }

  /** @param {number} shape */
  #draw(shape) {
    const { shapes, marks, texts } = this.#walk;
    return shapes[shape].map((number) => {
      const [kind, style, text, x, y, width, height, rx] = marks[number];
      if (kind === 0) return svg("rect", { class: texts[style], x, y, width, height, rx });
      if (kind === 2) return svg("path", { class: texts[style], d: texts[text] });
      const label = svg("text", { class: texts[style], x, y });
      label.textContent = texts[text];
      return label;
    });
  }

  /**
   * Stresses the wires of the node that is pointed at.
   * @param {EventTarget | null} target
   */
  #trace(target) {
    const node = target instanceof Element ? target.closest(".node") : null;
    const sprite = node && this.#shown.get(node.id)?.sprite;
    const outline = node?.querySelector(".body");
    const body = outline instanceof SVGRectElement && outline.getBBox();
    const box = sprite && body && new DOMRect(sprite[5], sprite[6], body.width, body.height);
    for (const wire of byId("wires").children) {
      wire.classList.toggle("traced", box ? touches(wire, box) : false);
    }
  }

  /** The legend explains only what this run shows. */
  #trimLegend() {
    const { marks, sprites, texts } = this.#walk;
    const styles = new Set([...marks.map((mark) => mark[1]), ...sprites.map((s) => s[4])]);
    const looks = new Set([...styles].flatMap((style) => texts[style].split(" ")));
    for (const item of byId("legend").querySelectorAll("li")) {
      item.hidden = !looks.has(item.dataset.look ?? "");
    }
  }
}

// The picture of a term, or of the stack and the heap. Its layout is in the data: this shows the
// sprites of a step, and keeps a node's element from step to step so that it can glide.
import { Camera } from "./camera.js";
import { svg, within } from "./dom.js";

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

/** @param {Stroke} stroke @param {string[]} texts */
export function strokeElement([kind, style, text, x, y, width, height, rx], texts) {
  if (kind === 0) return svg("rect", { class: texts[style], x, y, width, height, rx });
  if (kind === 2) return svg("path", { class: texts[style], d: texts[text] });
  const label = svg("text", { class: texts[style], x, y });
  label.textContent = texts[text];
  return label;
}

const LEGIBLE_PIXELS = 16;
const FADING_TIME = 600;
const CAPTION = 16; // the height of what may stand over a node
const SPOKEN_OF = ".focus, .dropped, .signal, .jump, .redex";

export class Picture {
  /** @type {Map<string, {element: SVGElement, sprite: Sprite}>} */
  #shown = new Map();
  #walk;
  #sprites;
  #viewport;
  #isTerm;

  /**
   * @param {Walk} walk
   * @param {Sprite[]} sprites
   * @param {HTMLElement} viewport
   * @param {{fontSize: number, isTerm?: boolean}} options a term is centred, and its garbage fades
   */
  constructor(walk, sprites, viewport, { fontSize, isTerm = false }) {
    this.#walk = walk;
    this.#sprites = sprites;
    this.#viewport = viewport;
    this.#isTerm = isTerm;
    const world = within(viewport, ".world");
    this.camera = new Camera(viewport, world, LEGIBLE_PIXELS / fontSize, isTerm);
  }

  /** The elements of the nodes on show, in the order of their sprites, which `data-node` counts. */
  nodes() {
    return [...this.#shown.values()].filter(({ sprite }) => sprite[2]).map((s) => s.element);
  }

  /**
   * @param {number} step
   * @param {import("./camera.js").Subject} subject
   */
  show(step, subject) {
    const before = this.#shown;
    this.#shown = new Map();
    for (const gone of this.#viewport.querySelectorAll(".gone")) gone.remove();
    for (const sprite of this.#sprites) {
      const [first, last, node, shape, style, x, y] = sprite;
      if (first > step) break;
      if (last < step) continue;
      const key = node ? `n${node}` : `w${shape} ${x} ${y}`;
      if (this.#shown.has(key)) continue;
      const old = before.get(key);
      before.delete(key);
      const element = old?.element ?? svg("g", node && !this.#isTerm ? { id: key } : {});
      if (old?.sprite[3] !== shape) element.replaceChildren(...this.#draw(shape));
      element.setAttribute("class", this.#walk.texts[style]);
      element.style.transform = `translate(${x}px, ${y}px)`;
      if (!old) within(this.#viewport, node ? ".nodes" : ".wires").append(element);
      this.#shown.set(key, { element, sprite });
    }
    for (const { element, sprite } of before.values()) this.#remove(element, sprite);
    if (this.#isTerm) this.nodes().forEach((node, index) => (node.dataset.node = String(index)));
    this.camera.aim({ ...subject, box: this.#spokenOf() });
  }

  /** The bounds of what the step's sentence or the line's mark is about. */
  #spokenOf() {
    const boxes = [...this.#shown.values()].flatMap(({ element, sprite }) => {
      // Text is left out, since its measured size depends on the zoom that came before.
      const outlines = element.matches(SPOKEN_OF) ? element.querySelectorAll("rect, path") : [];
      return [...outlines].map((outline) => {
        const { x, y, width, height } = /** @type {SVGGraphicsElement} */ (outline).getBBox();
        return new DOMRect(x + sprite[5], y + sprite[6] - CAPTION, width, height + CAPTION);
      });
    });
    return boxes.length === 0 ? undefined : boxes.reduce((all, box) => {
      const [x, y] = [Math.min(all.x, box.x), Math.min(all.y, box.y)];
      return new DOMRect(x, y, Math.max(all.right, box.right) - x,
        Math.max(all.bottom, box.bottom) - y);
    });
  }

  /**
   * @param {SVGElement} element
   * @param {Sprite} sprite
   */
  #remove(element, sprite) {
    if (this.#isTerm && sprite[2] && !matchMedia("(prefers-reduced-motion)").matches) {
      element.setAttribute("class", "gone");
      setTimeout(() => element.remove(), FADING_TIME);
    } else {
      element.remove();
    }
  }

  /** @param {number} shape */
  #draw(shape) {
    const { shapes, strokes, texts } = this.#walk;
    return shapes[shape].map((number) => strokeElement(strokes[number], texts));
  }

  /**
   * Stresses the wires of the node that is pointed at.
   * @param {EventTarget | null} target
   */
  trace(target) {
    const node = target instanceof Element ? target.closest(".node") : null;
    const sprite = node && this.#shown.get(node.id)?.sprite;
    const outline = node?.querySelector(".body");
    const body = outline instanceof SVGRectElement && outline.getBBox();
    const box = sprite && body && new DOMRect(sprite[5], sprite[6], body.width, body.height);
    for (const wire of within(this.#viewport, ".wires").children) {
      wire.classList.toggle("traced", box ? touches(wire, box) : false);
    }
  }
}

// Pan and zoom. Until the reader takes over, the view depends on nothing but what it is aimed at.
import { button } from "./dom.js";

/** @typedef {{x: number, y: number, scale: number}} View */
/**
 * `box` is kept in view whole, also if the picture must shrink for that.
 * So are those of `near`, as far as there is room.
 * @typedef {{width: number, height: number, focus: number[], box?: DOMRect, near?: DOMRect[]}}
 *   Subject
 */

const LARGEST_FIT = 1.5;
const SMALLEST_ON_A_PHONE = 0.4; // of the legible size: there a picture fits, and one can pinch
const SMALLEST_FOR_A_BOX = 0.5;
const MARGIN = 110;
const BOX_MARGIN = 8;
const LONGEST_SLIP = 6; // pixels; a pointer that moves no further has only clicked
const PHONE = "(max-width: 720px), (max-height: 480px)";
/** @type {Record<string, number[]>} */
const PANS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const PAN_STEP = 80;

/**
 * How far to shift a picture that may be longer than its viewport. It moves by half a viewport at
 * a time, and so seldom.
 * @param {number} focus
 * @param {number} length
 * @param {number} room
 */
function shiftToShow(focus, length, room) {
  const stride = room / 2;
  const wanted = Math.ceil((focus + Math.min(MARGIN, stride / 2) - room) / stride) * stride;
  return -Math.max(0, Math.min(wanted, length - room));
}

/**
 * How far to shift a picture to centre it, or if it is too long for that, its focus.
 * @param {number} focus
 * @param {number} length
 * @param {number} room
 */
function shiftToCentre(focus, length, room) {
  if (length <= room) return (room - length) / 2;
  return Math.min(0, Math.max(room - length, room / 2 - focus));
}

/**
 * The nearest shift that shows a stretch of the picture, or its start if it is too long.
 * @param {number} shift @param {number} start @param {number} end @param {number} room
 */
function shiftToInclude(shift, start, end, room) {
  const least = Math.min(0, BOX_MARGIN - start);
  return Math.max(Math.min(shift, room - BOX_MARGIN - end), least);
}

export class Camera {
  /** @type {Subject} */
  #subject = { width: 1, height: 1, focus: [0, 0] };
  /** @type {View | null} */
  #chosen = null;
  /** @type {Map<number, {x: number, y: number}>} */
  #pointers = new Map();
  /** The points that a drag has come to, unlike those of a press. */
  #dragging = new WeakSet();
  #wayBack = button("You have moved the picture. Follow the steps again (0)", () => this.fit(),
    "way-back");
  #viewport;
  #world;
  #legible;
  #centres;

  /**
   * @param {HTMLElement} viewport
   * @param {HTMLElement} world the group that moves
   * @param {number} legible the smallest scale that it takes by itself, but on a phone
   * @param {boolean} [centres] rather than keep the top left corner still
   */
  constructor(viewport, world, legible, centres = false) {
    this.#centres = centres;
    this.#viewport = viewport;
    this.#world = world;
    this.#legible = legible;
    new ResizeObserver(() => this.#apply(false)).observe(viewport);
    viewport.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    viewport.addEventListener("pointerdown", (event) => {
      if (event.button === 0) this.#pointers.set(event.pointerId, this.#pointOf(event));
    });
    viewport.tabIndex = 0;
    viewport.addEventListener("keydown", (event) => this.#onKey(event));
    viewport.addEventListener("pointermove", (event) => this.#onMove(event));
    for (const ending of /** @type {const} */ (["pointerup", "pointercancel", "pointerleave"])) {
      viewport.addEventListener(ending, (event) => this.#pointers.delete(event.pointerId));
    }
    this.#wayBack.hidden = true;
    viewport.append(this.#wayBack);
  }

  /** @param {Subject} subject */
  aim(subject) {
    this.#subject = subject;
    this.#apply(true);
  }

  /** Goes back to following the steps, or if it does so already, shows all of a large picture. */
  fit() {
    const whole = this.#wholeScale();
    const cropped = !this.#chosen && whole < this.#view().scale;
    this.#chosen = cropped ? { x: 0, y: 0, scale: whole } : null;
    this.#apply(true);
  }

  /**
   * @param {number} factor
   * @param {{x: number, y: number}} [around] the point of the viewport that stays
   */
  zoom(factor, around = { x: this.#viewport.clientWidth / 2, y: this.#viewport.clientHeight / 2 }) {
    const view = this.#view();
    const scale = Math.max(0.02, Math.min(8, view.scale * factor));
    const x = around.x - ((around.x - view.x) * scale) / view.scale;
    const y = around.y - ((around.y - view.y) * scale) / view.scale;
    this.#chosen = { x, y, scale };
    this.#apply(false);
  }

  #wholeScale() {
    const { clientWidth, clientHeight } = this.#viewport;
    return Math.min(clientWidth / this.#subject.width, clientHeight / this.#subject.height);
  }

  /** @returns {View} */
  #view() {
    if (this.#chosen) return this.#chosen;
    const { width, height, focus, box, near } = this.#subject;
    const { clientWidth, clientHeight } = this.#viewport;
    const em = parseFloat(getComputedStyle(this.#viewport).fontSize) / 15;
    const least = matchMedia(PHONE).matches ? SMALLEST_ON_A_PHONE : Math.max(1, em);
    const largest = LARGEST_FIT * em;
    const usual = Math.max(this.#legible * least, Math.min(largest, this.#wholeScale()));
    const forBox = !box ? usual : Math.max(this.#legible * Math.min(least, SMALLEST_FOR_A_BOX),
      Math.min((clientWidth - 2 * BOX_MARGIN) / box.width,
        (clientHeight - 2 * BOX_MARGIN) / box.height));
    const scale = Math.min(usual, forBox);
    const shift = this.#centres ? shiftToCentre : shiftToShow;
    let x = shift(focus[0] * scale, width * scale, clientWidth);
    let y = shift(focus[1] * scale, height * scale, clientHeight);
    for (const { left, right, top, bottom } of [near ?? [], box ?? []].flat()) {
      x = shiftToInclude(x, left * scale, right * scale, clientWidth);
      y = shiftToInclude(y, top * scale, bottom * scale, clientHeight);
    }
    return { x, y, scale };
  }

  /** @param {boolean} glide */
  #apply(glide) {
    if (this.#viewport.clientWidth === 0) return;
    const { x, y, scale } = this.#view();
    this.#wayBack.hidden = !this.#chosen;
    this.#world.classList.toggle("gliding", glide && this.#world.style.transform !== "");
    this.#world.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }

  /** @param {MouseEvent} event */
  #pointOf(event) {
    const frame = this.#viewport.getBoundingClientRect();
    return { x: event.clientX - frame.left, y: event.clientY - frame.top };
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const pan = event.shiftKey && PANS[event.key];
    if (!pan) return;
    event.preventDefault();
    event.stopPropagation();
    const { x, y, scale } = this.#view();
    this.#chosen = { x: x + pan[0] * PAN_STEP, y: y + pan[1] * PAN_STEP, scale };
    this.#apply(true);
  }

  /** @param {WheelEvent} event */
  #onWheel(event) {
    // In a frame the wheel scrolls the course's page, until the picture is clicked.
    if (window !== top && !event.ctrlKey && !this.#viewport.matches(":focus")) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16);
    this.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 500)), this.#pointOf(event));
  }

  /**
   * One pointer drags. With two, each zooms around the other.
   * @param {PointerEvent} event
   */
  #onMove(event) {
    const from = this.#pointers.get(event.pointerId);
    if (!from) return;
    const to = this.#pointOf(event);
    const other = [...this.#pointers.values()].find((pointer) => pointer !== from);
    const isSlip = Math.hypot(to.x - from.x, to.y - from.y) <= LONGEST_SLIP;
    if (isSlip && !this.#dragging.has(from)) return;
    // Only a drag takes the pointer, so that a click keeps the node under it as its target.
    this.#viewport.setPointerCapture(event.pointerId);
    this.#dragging.add(to);
    this.#pointers.set(event.pointerId, to);
    if (other) {
      const apart = Math.max(1, Math.hypot(from.x - other.x, from.y - other.y));
      this.zoom(Math.hypot(to.x - other.x, to.y - other.y) / apart, other);
    } else {
      const view = this.#view();
      this.#chosen = { x: view.x + to.x - from.x, y: view.y + to.y - from.y, scale: view.scale };
      this.#apply(false);
    }
  }
}

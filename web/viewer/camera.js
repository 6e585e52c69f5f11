// Pan and zoom. Until the reader takes over, the view depends on nothing but what it is aimed at.

/** @typedef {{x: number, y: number, scale: number}} View */
/** @typedef {{width: number, height: number, focus: number[]}} Subject */

const LARGEST_FIT = 1.5;
const SMALLEST_ON_A_PHONE = 0.4; // of the legible size: there a picture fits, and one can pinch
const MARGIN = 110;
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

export class Camera {
  /** @type {Subject} */
  #subject = { width: 1, height: 1, focus: [0, 0] };
  /** @type {View | null} */
  #chosen = null;
  /** @type {Map<number, {x: number, y: number}>} */
  #pointers = new Map();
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
      viewport.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, this.#pointOf(event));
    });
    viewport.tabIndex = 0;
    viewport.addEventListener("keydown", (event) => this.#onKey(event));
    viewport.addEventListener("pointermove", (event) => this.#onMove(event));
    viewport.addEventListener("lostpointercapture", (event) => {
      this.#pointers.delete(event.pointerId);
    });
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
    const { width, height, focus } = this.#subject;
    const em = parseFloat(getComputedStyle(this.#viewport).fontSize) / 15;
    const least = matchMedia(PHONE).matches ? SMALLEST_ON_A_PHONE : Math.max(1, em);
    const largest = LARGEST_FIT * em;
    const scale = Math.max(this.#legible * least, Math.min(largest, this.#wholeScale()));
    const shift = this.#centres ? shiftToCentre : shiftToShow;
    const x = shift(focus[0] * scale, width * scale, this.#viewport.clientWidth);
    const y = shift(focus[1] * scale, height * scale, this.#viewport.clientHeight);
    return { x, y, scale };
  }

  /** @param {boolean} glide */
  #apply(glide) {
    if (this.#viewport.clientWidth === 0) return;
    const { x, y, scale } = this.#view();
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
    this.#pointers.set(event.pointerId, to);
    if (other) {
      const apart = Math.max(1, Math.hypot(from.x - other.x, from.y - other.y));
      this.zoom(Math.hypot(to.x - other.x, to.y - other.y) / apart, other);
    } else if (to.x !== from.x || to.y !== from.y) {
      const view = this.#view();
      this.#chosen = { x: view.x + to.x - from.x, y: view.y + to.y - from.y, scale: view.scale };
      this.#apply(false);
    }
  }
}

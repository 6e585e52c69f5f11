// The panes can be dragged and folded. A divider sets the size of the pane before it, as a
// variable of the style sheet, and a heading's button folds its pane.
import { byId, onClick } from "./dom.js";

const [LEAST_PERCENT, MOST_PERCENT, PERCENT_A_KEY] = [8, 92, 4];
/** @type {Record<string, number>} */
const ARROWS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** Along the axis that the divider moves on. A phone turns some rows of panes upright.
 * @param {HTMLElement} divider */
function measure(divider) {
  const [pane, own, room] = [divider.previousElementSibling, divider, divider.parentElement]
    .map((element) => element?.getBoundingClientRect() ?? new DOMRect());
  const axis = own.width > own.height ? /** @type {const} */ ("y") : /** @type {const} */ ("x");
  const length = axis === "y" ? "height" : "width";
  const percent = (/** @type {number} */ pixels) => (100 * pixels) / (room[length] || 1);
  return { axis, percent, size: percent(pane[length]), sign: pane[axis] <= own[axis] ? 1 : -1 };
}

/** @param {HTMLElement} divider */
function describe(divider) {
  const { axis, size } = measure(divider);
  divider.ariaValueNow = String(Math.round(size));
  divider.ariaOrientation = axis === "y" ? "horizontal" : "vertical";
}

/** @param {HTMLElement} divider @param {number | null} percent null for the usual size */
function resize(divider, percent) {
  const name = `--${divider.dataset.sizes}`;
  const size = Math.max(LEAST_PERCENT, Math.min(MOST_PERCENT, percent ?? 0));
  if (percent === null) document.body.style.removeProperty(name);
  else document.body.style.setProperty(name, `${size}%`);
  describe(divider);
}

/** @param {HTMLElement} divider */
export function bindDivider(divider) {
  /** @type {((event: PointerEvent) => void) | null} */
  let drag = null;
  divider.addEventListener("pointerdown", (start) => {
    const { axis, percent, size, sign } = measure(divider);
    divider.setPointerCapture(start.pointerId);
    start.preventDefault();
    drag = (event) => resize(divider, size + sign * percent(event[axis] - start[axis]));
  });
  divider.addEventListener("pointermove", (event) => drag?.(event));
  divider.addEventListener("lostpointercapture", () => (drag = null));
  divider.addEventListener("dblclick", () => resize(divider, null));
  divider.addEventListener("focus", () => describe(divider));
  divider.addEventListener("keydown", (event) => {
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    const { size, sign } = measure(divider);
    resize(divider, size + sign * ARROWS[event.key] * PERCENT_A_KEY);
  });
}

export function bindPanes() {
  for (const divider of document.querySelectorAll(".divider")) {
    bindDivider(/** @type {HTMLElement} */ (divider));
  }
  for (const fold of document.querySelectorAll(".fold")) {
    fold.addEventListener("click", () => {
      fold.ariaExpanded = String(!fold.closest("section")?.classList.toggle("folded"));
    });
  }
  onClick("fold-side", () => {
    byId("fold-side").ariaPressed = String(document.body.classList.toggle("side-folded"));
  });
}

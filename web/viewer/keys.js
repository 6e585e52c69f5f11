// The keyboard. A control names its keys in `data-keys`, and a key clicks it.
import { byId, html } from "./dom.js";

/** @type {Record<string, string>} */
const KEY_NAMES = { ArrowLeft: "←", ArrowRight: "→" };

/** @param {HTMLElement} control */
function keysOf(control) {
  return (control.dataset.keys ?? "").split(" ");
}

/**
 * Tells of a control's keys in its tooltip and in the list that ? opens.
 * @param {HTMLElement} control
 */
function advertise(control) {
  const names = keysOf(control).map((key) => KEY_NAMES[key] ?? key);
  const purpose = control.getAttribute("aria-label") ?? control.textContent ?? "";
  control.title = `${purpose} (${names.join(" or ")})`;
  const keys = names.flatMap((name) => [html("kbd", [name]), " "]);
  byId("keys").append(html("dt", keys), html("dd", [purpose]));
}

/**
 * A letter of another alphabet counts as the Latin one on its key.
 * @param {KeyboardEvent} event
 */
export function nameOfKey({ key, code }) {
  if (/^(?!\p{Script=Latin})\p{L}$/u.test(key) && code.startsWith("Key")) {
    return code.slice("Key".length).toLowerCase();
  }
  return key.length > 1 ? key : key.toLowerCase().replace(" ", "Space");
}

/**
 * A control keeps its own keys only if it was reached by Tab. After a click, → still steps.
 * @param {KeyboardEvent} event @param {boolean} tabbing
 */
function isForBrowser(event, tabbing) {
  const { target, key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return true;
  if (document.querySelector("dialog[open]")) return true;
  if (!(target instanceof HTMLElement) || target === document.body) return false;
  if (target.isContentEditable) return true;
  if (target instanceof HTMLSelectElement) return tabbing;
  return tabbing && (key === " " || key === "Enter") && target.matches("button, summary");
}

/** @param {(key: string) => boolean} take is offered each key first, and says if it took it */
export function bindKeys(take) {
  /** @type {HTMLElement[]} */
  const controls = ["footer", "main", "header"].flatMap((part) => [
    .../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(`${part} [data-keys]`)),
  ]);
  controls.forEach(advertise);
  let tabbing = false;
  addEventListener("pointerdown", () => (tabbing = false), true);
  addEventListener("keydown", (event) => {
    tabbing ||= event.key === "Tab" && !event.defaultPrevented;
    if (isForBrowser(event, tabbing)) return;
    const key = nameOfKey(event);
    if (take(key)) return event.preventDefault();
    const control = controls.find((candidate) => keysOf(candidate).includes(key));
    if (!control?.offsetParent || control.closest("[inert]")) return;
    event.preventDefault();
    control.dispatchEvent(new MouseEvent("click", { shiftKey: event.shiftKey, cancelable: true }));
  });
}

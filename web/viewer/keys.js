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
 * Space belongs to a control that was reached by Tab.
 * @param {KeyboardEvent} event
 * @param {boolean} tabbing
 */
function isForBrowser(event, tabbing) {
  if (event.ctrlKey || event.metaKey || event.altKey) return true;
  if (event.target instanceof HTMLSelectElement) return true;
  if (byId("manual").hasAttribute("open")) return true;
  return event.key === " " && tabbing && event.target !== document.body;
}

export function bindKeys() {
  /** @type {HTMLElement[]} */
  const controls = ["footer", "main", "header"].flatMap((part) => [
    .../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(`${part} [data-keys]`)),
  ]);
  controls.forEach(advertise);
  let tabbing = false;
  addEventListener("pointerdown", () => (tabbing = false));
  addEventListener("keydown", (event) => {
    tabbing ||= event.key === "Tab";
    const key = event.key.length > 1 ? event.key : event.key.toLowerCase().replace(" ", "Space");
    const control = controls.find((candidate) => keysOf(candidate).includes(key));
    if (!control?.offsetParent || isForBrowser(event, tabbing)) return;
    event.preventDefault();
    control.dispatchEvent(new MouseEvent("click", { shiftKey: event.shiftKey, cancelable: true }));
  });
}

// Making and finding elements. Text only ever becomes a text node, never markup.

/** How the machine's sentences quote code, and how messages and typing rules do. */
export const IN_QUOTES = /‘(.*?)’(?![’'"])/su;
export const IN_BACKTICKS = /`(.+?)`/su;

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @param {Element} parent
 * @param {string} selector
 * @returns {HTMLElement}
 */
export function within(parent, selector) {
  const found = parent.querySelector(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return /** @type {HTMLElement} */ (found);
}

/** A copy of the template with this id. @param {string} id */
export function fromTemplate(id) {
  return document.importNode(/** @type {HTMLTemplateElement} */ (byId(id)).content, true);
}

/**
 * @param {string} tag
 * @param {(string | Node)[]} children
 * @param {string} [className]
 * @returns {HTMLElement}
 */
export function html(tag, children, className) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

/** @param {string} text @param {() => unknown} act @param {string} [className] */
export function button(text, act, className) {
  const made = html("button", [text], className);
  made.addEventListener("click", act);
  return made;
}

/** @param {string} id @param {(event: MouseEvent) => unknown} act */
export function onClick(id, act) {
  byId(id).addEventListener("click", act);
}

/** @param {string} id */
export function openDialog(id) {
  /** @type {HTMLDialogElement} */ (byId(id)).showModal();
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @returns {SVGElement}
 */
export function svg(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** On one line, and cut with … if it is longer. @param {string} text @param {number} most */
export function shorten(text, most) {
  const characters = [...text.slice(0, 10 * most).trim().replace(/\s+/g, " ")];
  return (characters.length > most ? [...characters.slice(0, most - 1), "…"] : characters).join("");
}

/**
 * A sentence with its quotations in code type.
 * @param {string} sentence @param {RegExp} quoted matches a quotation, and captures the code
 */
export function withCode(sentence, quoted) {
  return sentence.split(quoted).map((part, i) => (i % 2 ? html("code", [part]) : part));
}

/**
 * Shows a sentence under the name of its rule.
 * @param {string} rule @param {(string | Node)[]} sentence @param {boolean} [alarming]
 */
export function narrate(rule, sentence, alarming = false) {
  byId("says").replaceChildren(...sentence);
  byId("rule").textContent = rule;
  byId("rule").hidden = !rule;
  byId("rule").classList.toggle("alarming", alarming);
}

/**
 * Shows a notice until the next, or until the reader closes it.
 * @param {string} text or "" for none @param {HTMLElement[]} offers buttons to go with it
 */
export function notify(text, ...offers) {
  byId("notice-text").replaceChildren(...withCode(text, IN_BACKTICKS));
  byId("offers").replaceChildren(...offers);
  byId("notice").hidden = !text;
}

/**
 * Scrolls a pane, and nothing around it, if the element is out of its sight.
 * @param {HTMLElement} pane
 * @param {Element} element
 */
export function reveal(pane, element) {
  const frame = pane.getBoundingClientRect();
  const box = element.getBoundingClientRect();
  const spare = Math.max(0, frame.height - box.height);
  if (box.top < frame.top || box.bottom > frame.bottom) {
    pane.scrollTop += box.top - frame.top - spare / 3;
  }
}

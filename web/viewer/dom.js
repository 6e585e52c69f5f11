// Making and finding elements. Text only ever becomes a text node, never markup.

/** The playground, if this page is in its frame. @type {Embedder | undefined} */
export const embedder = Object(window.frameElement).embedder;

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

/**
 * Shows a sentence under the name of its rule.
 * @param {string} rule
 * @param {string} sentence
 * @param {RegExp} quoted matches a quotation of code, and captures the code
 * @param {boolean} [alarming]
 */
export function narrate(rule, sentence, quoted, alarming = false) {
  const parts = sentence.split(quoted).map((part, i) => (i % 2 ? html("code", [part]) : part));
  byId("says").replaceChildren(...parts);
  byId("rule").textContent = rule;
  byId("rule").hidden = !rule;
  byId("rule").classList.toggle("alarming", alarming);
  byId("ending").hidden = true;
}

/**
 * Scrolls a pane, and nothing around it, if the element is out of its sight.
 * @param {HTMLElement} pane
 * @param {Element} element
 */
export function reveal(pane, element) {
  const frame = pane.getBoundingClientRect();
  const top = element.getBoundingClientRect().top - frame.top;
  const margin = Math.min(frame.height / 3, 60);
  if (top < 0 || top > frame.height - margin) pane.scrollTop += top - frame.height / 3;
}

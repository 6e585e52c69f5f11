// Fills the menus: of programs, of strategies, and of a program's expressions.
import { byId, shorten } from "../viewer/dom.js";
import { LANGUAGES, programOfFile } from "./languages.js";
import { listStored } from "./store.js";

const LONGEST_NAME = 40;

/** pack.js lists them, by groups. @type {Record<string, Record<string, string>>} */
const EXAMPLES = JSON.parse(byId("examples").textContent ?? "");

export const select = (/** @type {string} */ id) => /** @type {HTMLSelectElement} */ (byId(id));

/** @param {string} name */
export function readExample(name) {
  const group = Object.values(EXAMPLES).find((files) => Object.hasOwn(files, name));
  if (!group) return null;
  const program = programOfFile(name, group[name]);
  const strategy = / args: .*--strategy=(\w+)/.exec(program.text)?.[1] ?? program.strategy;
  return { ...program, strategy };
}

export const firstLesson = () => Object.keys(Object.values(EXAMPLES)[0])[0];

/** @param {string} label @param {HTMLOptionElement[]} options */
function optionGroup(label, options) {
  const element = Object.assign(document.createElement("optgroup"), { label });
  element.append(...options);
  return options.length ? [element] : [];
}

/** @param {Stored} stored */
function storedOption({ id, saved, program }) {
  const time = new Date(saved).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  return new Option(`${shorten(program.name, LONGEST_NAME)}, edited ${time}`, id);
}

/** Each opens with a comment that starts with its title. @param {[string, string]} file */
function exampleOption([name, text]) {
  const title = /^(?:#|%|\(\*) *(.*?)(?:[:.]| \(|, which|$)/m.exec(text)?.[1];
  return new Option(title ? shorten(title, 60) : name, name);
}

/** @param {import("./desk.js").Desk} desk its program is listed, also if another tab erased it */
function fillPrograms({ chosen, stored }) {
  const all = listStored();
  if (stored && !all.some(({ id }) => id === stored.id)) all.push(stored);
  const own = (/** @type {boolean} */ deleted) =>
    all.filter(({ isDeleted }) => isDeleted === deleted).map(storedOption);
  select("programs").replaceChildren(
    ...(chosen ? [] : [new Option("From a link", "")]),
    ...optionGroup("Your programs", own(false)),
    ...Object.entries(EXAMPLES).flatMap(
      ([label, files]) => optionGroup(label, Object.entries(files).map(exampleOption))),
    ...optionGroup("Deleted", own(true)));
  select("programs").value = chosen;
}

/** @param {Program} program */
function fillManner({ language, strategy, beside }) {
  const { strategies } = LANGUAGES[language];
  select("language").value = language;
  select("strategy").replaceChildren(...strategies.map((name) => new Option(`by ${name}`, name)));
  select("strategy").value = strategy;
  select("beside").replaceChildren(new Option("alone", ""), ...strategies
    .filter((name) => name !== strategy).map((name) => new Option(`beside by ${name}`, name)));
  select("beside").value = beside ?? "";
  select("strategy").hidden = select("beside").hidden = strategies.length === 1;
}

/** @param {import("./desk.js").Desk} desk */
export function fillMenus(desk) {
  fillPrograms(desk);
  fillManner(desk.program);
}

/** @param {string[]} expressions @param {number} chosen from 1, or 0 for the last */
export function fillExpressions(expressions, chosen) {
  select("expression").replaceChildren(...expressions.map((text, index) =>
    new Option(shorten(text, LONGEST_NAME), String((index + 1) % expressions.length))));
  select("expression").value = String(chosen);
  byId("choice").hidden = expressions.length < 2;
}

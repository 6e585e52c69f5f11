// Fills the menus: of programs, of strategies, and of a program's expressions.
import { byId } from "../viewer/dom.js";
import { listDrafts } from "./drafts.js";
import { LANGUAGES, programOfFile } from "./languages.js";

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

/** @param {string} text */
function shorten(text, most = 40) {
  const characters = [...text.slice(0, 400).trim().replace(/\s+/g, " ")];
  return (characters.length > most ? [...characters.slice(0, most - 1), "…"] : characters).join("");
}

/** @param {string} label @param {HTMLOptionElement[]} options */
function optionGroup(label, options) {
  const element = Object.assign(document.createElement("optgroup"), { label });
  element.append(...options);
  return options.length ? [element] : [];
}

/** @param {Draft} draft */
function draftOption({ key, saved, program }) {
  const time = new Date(saved).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  return new Option(`${shorten(program.name)}, edited ${time}`, key);
}

/** Each opens with a comment that starts with its title. @param {[string, string]} file */
function exampleOption([name, text]) {
  const title = /^(?:#|%|\(\*) *(.*?)(?:[:.]| \(|, which|$)/m.exec(text)?.[1];
  return new Option(title ? shorten(title, 60) : name, name);
}

/** @param {string} chosen the key of a draft, the name of an example, or "" for a link */
export function fillPrograms(chosen) {
  select("programs").replaceChildren(
    ...(chosen ? [] : [new Option("From a link", "")]),
    ...optionGroup("Your programs", listDrafts().map(draftOption)),
    ...Object.entries(EXAMPLES).flatMap(
      ([label, files]) => optionGroup(label, Object.entries(files).map(exampleOption))));
  select("programs").value = chosen;
}

/** @param {Program} program */
export function fillManner({ language, strategy, beside }) {
  const { strategies } = LANGUAGES[language];
  select("language").value = language;
  select("strategy").replaceChildren(...strategies.map((name) => new Option(`by ${name}`, name)));
  select("strategy").value = strategy;
  select("beside").replaceChildren(new Option("alone", ""), ...strategies
    .filter((name) => name !== strategy).map((name) => new Option(`beside by ${name}`, name)));
  select("beside").value = beside ?? "";
  select("strategy").hidden = select("beside").hidden = strategies.length === 1;
}

/** @param {string[]} expressions @param {number} chosen from 1, or 0 for the last */
export function fillExpressions(expressions, chosen) {
  select("expression").replaceChildren(...expressions.map((text, index) =>
    new Option(shorten(text), String((index + 1) % expressions.length))));
  select("expression").value = String(chosen);
  byId("choice").hidden = expressions.length < 2;
}

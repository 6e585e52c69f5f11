// Where the reader is, as one value, and that value as the fields of a URL. Every view renders a
// place, and only a control makes a new one. Nothing here touches the page.

export const TABS = /** @type {const} */ (["evaluation", "program", "types"]);
const GRAINS = /** @type {const} */ (["equations", "reductions", "transitions"]);
const MOST_ENCODINGS = 3;

/**
 * The fields of a fragment, also after a mail or chat program has encoded it, or has taken the end
 * of a sentence for a part of it.
 * @param {string} fragment with or without its #
 */
export function fieldsOf(fragment) {
  let text = fragment;
  for (let round = 0; round < MOST_ENCODINGS; round++) {
    text = text.replace(/%([0-7][\da-f])/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
  text = text.replace(/&(amp;|#38;)+/g, "&").replace(/%[\da-f]{2}|\s/gi, "");
  return new URLSearchParams(/[^#]*[\w=-]/.exec(text)?.[0] ?? "");
}

/**
 * A place that has yet to be settled in a walk: see Itinerary.settle.
 * @param {URLSearchParams} fields @param {Opening} opening for what the fields leave out
 * @returns {Place}
 */
export function readPlace(fields, opening) {
  const number = (/** @type {string} */ name) => Math.max(0, parseInt(fields.get(name) ?? "") || 0);
  const grain = GRAINS.find((name) => name === fields.get("grain")) ?? opening.grain;
  return {
    tab: TABS.find((name) => name === fields.get("tab")) ?? TABS[0],
    machine: grain !== "equations",
    transitions: grain === "transitions" || number("transitions") > 0,
    step: number("step"),
    line: number("line"),
    rule: number("rule"),
    exercise: fields.has("exercise") ? number("exercise") > 0 : opening.exercise,
    registers: number("registers") > 0,
    presenting: number("present") > 0,
  };
}

export const START = readPlace(new URLSearchParams(), { grain: "equations", exercise: false });

/**
 * The fields from which readPlace makes the same place again.
 * @param {Place} place @param {Opening} opening
 */
export function writePlace(place, opening) {
  const grain = GRAINS[place.machine ? 1 + Number(place.transitions) : 0];
  const fields = new URLSearchParams({ step: String(place.step) });
  if (place.line) fields.set("line", String(place.line));
  if (grain !== opening.grain) fields.set("grain", grain);
  if (place.transitions && !place.machine) fields.set("transitions", "1");
  if (place.tab !== TABS[0]) fields.set("tab", place.tab);
  if (place.rule > 1) fields.set("rule", String(place.rule));
  if (place.exercise !== opening.exercise) fields.set("exercise", String(Number(place.exercise)));
  if (place.registers) fields.set("registers", "1");
  if (place.presenting) fields.set("present", "1");
  return fields;
}

/**
 * What the reader steps through at a place.
 * @param {Place} place @returns {"lines" | "steps" | "rules"}
 */
export function viewOf({ tab, machine }) {
  if (tab === "types") return "rules";
  return tab === "program" || machine ? "steps" : "lines";
}

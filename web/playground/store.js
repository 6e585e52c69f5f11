// The one store of the user's programs, which every tab reads and watches. docs/playground.md gives
// its format. Delete writes only a mark beside a program, so it can be undone, and can never touch
// a text that another tab has written meanwhile.
import { LANGUAGES, STRATEGIES } from "./languages.js";

const PREFIX = "alexg.draft.1.";
const DELETED = "alexg.deleted.1.";

/** What the browser refused to store lasts as long as the page. @type {Map<string, string>} */
const unstored = new Map();

/** A browser may refuse any use of its storage. @template T @param {(storage: Storage) => T} use */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** @param {string} key */
const getItem = (key) => unstored.get(key) ?? withStorage((storage) => storage.getItem(key));

/** @param {string} key @param {string} value */
function setItem(key, value) {
  unstored.set(key, value);
  withStorage((storage) => {
    storage.setItem(key, value);
    unstored.delete(key);
  });
}

/** @param {string} key */
function removeItem(key) {
  unstored.delete(key);
  withStorage((storage) => storage.removeItem(key));
}

/** Null unless the record is sound. @param {Record<string, unknown>} record
 * @returns {Program | null} */
export function programOfRecord({ name, text, language, strategy, expression }) {
  const isSound = typeof name === "string" && typeof text === "string"
    && typeof language === "string" && Object.hasOwn(LANGUAGES, language)
    && typeof strategy === "string" && STRATEGIES.includes(strategy)
    && Number.isInteger(expression);
  return isSound ? { name, text, language, strategy, expression: Number(expression) } : null;
}

/** @param {string} id @returns {Stored | null} */
export function readStored(id) {
  try {
    const record = JSON.parse(getItem(PREFIX + id) ?? "");
    const { saved, seen = 0, origin = "" } = record;
    const program = programOfRecord(record);
    const isDeleted = getItem(DELETED + id) === String(saved);
    return program && Number.isInteger(saved)
      ? { id, program, saved, seen, origin, isDeleted } : null;
  } catch {
    return null;
  }
}

/** The newest first, and the deleted ones too. */
export function listStored() {
  const keys = new Set([...unstored.keys(), ...withStorage(Object.keys) ?? []]);
  return [...keys].filter((key) => key.startsWith(PREFIX))
    .flatMap((key) => readStored(key.slice(PREFIX.length)) ?? [])
    .sort((one, other) => other.saved - one.saved);
}

/** The name, or if another program has it, the name with a number.
 * @param {string} name @param {string} [id] of the program that wants it */
export function freeName(name, id) {
  const taken = listStored().filter((stored) => stored.id !== id).map((s) => s.program.name);
  const [, stem, extension = ""] = /^(.*?)(?: \d+)?(\.[^.]*)?$/s.exec(name) ?? [];
  for (let number = 2; taken.includes(name); number++) name = `${stem} ${number}${extension}`;
  return name;
}

/** @param {Omit<Stored, "isDeleted">} stored @returns {Stored} */
function write(stored) {
  const { id, program, saved, seen, origin } = stored;
  setItem(PREFIX + id, JSON.stringify({ ...programOfRecord({ ...program }), saved, seen, origin }));
  removeItem(DELETED + id);
  return { ...stored, isDeleted: false };
}

/** Under a name of its own. @param {Program} program @param {string} [origin] */
export function addProgram(program, origin = "") {
  const saved = Date.now();
  const id = `${saved}.${Math.random().toString(36).slice(2)}`;
  const named = { ...program, name: freeName(program.name) };
  return write({ id, program: named, saved, seen: 0, origin });
}

/** Whether the store has another text by now than the one a tab shows. @param {Stored} shown */
export function isOutdated({ id, program }) {
  return (readStored(id)?.program.text ?? program.text) !== program.text;
}

/**
 * Replaces what the tab shows. If the store has another text by now, both are kept.
 * @param {Stored} shown @param {Program} program
 */
export function replaceProgram(shown, program) {
  if (isOutdated(shown)) return addProgram(program, shown.origin);
  return write({ ...shown, program, saved: Math.max(Date.now(), shown.saved + 1) });
}

/** Any later edit, in any tab, undoes it. @param {Stored} stored @param {boolean} isDeleted */
export function markDeleted({ id, saved }, isDeleted) {
  if (isDeleted) setItem(DELETED + id, String(saved));
  else removeItem(DELETED + id);
}

/** For good, unless it has been edited or restored meanwhile. @param {Stored} shown */
export function eraseProgram(shown) {
  if (isOutdated(shown) || !readStored(shown.id)?.isDeleted) return;
  removeItem(PREFIX + shown.id);
  removeItem(DELETED + shown.id);
}

/** @param {() => void} onChange called when another tab may have changed the store */
export function watchStore(onChange) {
  addEventListener("storage", onChange);
  addEventListener("pageshow", ({ persisted }) => persisted && onChange());
}

export const allAreStored = () => [...unstored.keys()].every((key) => !key.startsWith(PREFIX));

// The programs that the user has edited or opened. docs/playground.md gives the stored format.
// Each has a key of its own, and nothing but Delete removes one.
import { LANGUAGES, STRATEGIES } from "./languages.js";

const PREFIX = "alexg.draft.1.";

/** Those that the browser refused to store last as long as the page. @type {Map<string, string>} */
const unstored = new Map();

/** A browser may refuse any use of its storage. @template T @param {(storage: Storage) => T} use */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** @param {string} key @returns {Draft | null} */
export function readDraft(key) {
  const stored = unstored.get(key) ?? withStorage((storage) => storage.getItem(key));
  try {
    const { name, text, language, strategy, expression, saved } = JSON.parse(stored ?? "");
    const isSound = typeof name === "string" && typeof text === "string"
      && Object.hasOwn(LANGUAGES, language) && STRATEGIES.includes(strategy)
      && Number.isInteger(expression) && Number.isInteger(saved);
    return isSound ? { key, saved, program: { name, text, language, strategy, expression } } : null;
  } catch {
    return null;
  }
}

/** The newest first. */
export function listDrafts() {
  const keys = new Set([...unstored.keys(), ...withStorage(Object.keys) ?? []]);
  return [...keys].filter((key) => key.startsWith(PREFIX)).flatMap((key) => readDraft(key) ?? [])
    .sort((one, other) => other.saved - one.saved);
}

/**
 * Replaces the earlier draft, unless another tab has changed it since: then both are kept.
 * @param {Program} program @param {Draft | null} earlier @returns {Draft}
 */
export function saveDraft(program, earlier) {
  const saved = Math.max(Date.now(), (earlier?.saved ?? 0) + 1);
  const isOurs = earlier && readDraft(earlier.key)?.saved === earlier.saved;
  const key = isOurs ? earlier.key : `${PREFIX}${saved}.${Math.random().toString(36).slice(2)}`;
  const text = JSON.stringify({ ...program, beside: undefined, saved });
  unstored.set(key, text);
  withStorage((storage) => {
    storage.setItem(key, text);
    unstored.delete(key);
  });
  return { key, saved, program };
}

/** @param {Draft} draft */
export function deleteDraft({ key }) {
  unstored.delete(key);
  withStorage((storage) => storage.removeItem(key));
}

export const allAreStored = () => unstored.size === 0;

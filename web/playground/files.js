// Files that come into the playground or leave it, and the one that holds all of a user's programs.
import { programOfFile } from "./languages.js";
import { Runner } from "./runner.js";
import { addProgram, listStored, programOfRecord } from "./store.js";

const MOST_BYTES = 1 << 20;
const MOST_COLLECTION_BYTES = 1 << 25;
const FORMAT = "alexg programs";
const VERSION = 1;

/** Why a file is not opened or saved, in words for the user. */
export class FileError extends Error {}

/** @param {string} name @param {string} text @param {string} type */
export function download(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadCollection() {
  const programs = listStored().filter(({ isDeleted }) => !isDeleted).map(({ program }) => program);
  if (programs.length === 0) throw new FileError("You have no programs of your own yet.");
  download("alexg-programs.json",
    JSON.stringify({ format: FORMAT, version: VERSION, programs }, null, 1), "application/json");
}

/** Null if the file is no collection. @param {File} file @returns {Promise<Program[] | null>} */
export async function readCollection(file) {
  const text = file.size > MOST_COLLECTION_BYTES ? "" : await file.text();
  if (!new RegExp(`^\\s*\\{\\s*"format":\\s*"${FORMAT}"`).test(text)) return null;
  const damaged = new FileError(`\`${file.name}\` is damaged, so none of it is opened.`);
  const { version, programs } = await new Response(text).json().catch(() => ({}));
  if (version > VERSION) throw new FileError(`\`${file.name}\` needs a newer playground.`);
  if (version !== VERSION || !Array.isArray(programs)) throw damaged;
  return programs.map((record) => {
    const program = programOfRecord(Object(record));
    if (!program) throw damaged;
    return program;
  });
}

/** Returns those that were not there yet. None replaces another. @param {Program[]} programs */
export function addCollection(programs) {
  const known = listStored().filter(({ isDeleted }) => !isDeleted).map(({ program }) => program);
  const isKnown = (/** @type {Program} */ { name, text }) => known.some(
    (each) => each.text === text && each.name.startsWith(name.replace(/( \d+)?\.[^.]*$/, "")));
  return programs.filter((program) => !isKnown(program)).reverse()
    .map((program) => addProgram(program));
}

/** The library decodes it, as on the command line. @param {File} file */
export async function readProgram(file) {
  if (file.size > MOST_BYTES) {
    throw new FileError(`\`${file.name}\` is larger than the limit of 1 MiB.`);
  }
  const program = programOfFile(file.name, "");
  const answer = await new Runner().runOnce(
    { request: { ...program, view: "inspect" }, bytes: new Uint8Array(await file.arrayBuffer()) });
  /** @type {Partial<Inspection>} */
  const { text } = JSON.parse(answer?.output || "{}");
  if (text !== undefined) return { ...program, text };
  const why = answer?.messages[0]?.text ?? "it cannot be read";
  throw new FileError(`\`${file.name}\` is not opened: ${why}.`);
}

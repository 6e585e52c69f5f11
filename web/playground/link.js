// Links, whose format docs/playground.md gives. tools/alexg/link.c writes them too.
import { decode, encode } from "../module/host.js";
import { fieldsOf, readPlace, writePlace } from "../viewer/place.js";
import { fromBase64, inflate, pipeThrough } from "./bytes.js";
import { LANGUAGES, STRATEGIES } from "./languages.js";

const VERSION = "1";
const MOST_BYTES = 1 << 20;

/** A fault of a link, in words for the one who followed it. */
export class LinkError extends Error {}

const damaged = (/** @type {string} */ why) =>
  new LinkError(`This link is damaged: ${why}. Perhaps a mail program cut it; ask for it again.`);

/** @param {boolean} machine @returns {Opening} */
const openingOf = (machine) => ({ grain: machine ? "reductions" : "equations", exercise: false });

/** Each step writes the URL, and seldom with another text. */
let lastPacked = { text: "", code: "" };

/** @param {string} text */
async function writeCode(text) {
  if (lastPacked.code && lastPacked.text === text) return lastPacked.code;
  const bytes = encode(text);
  if (bytes.length > MOST_BYTES) throw new LinkError("A link can hold at most 1 MiB of program.");
  const packed = await pipeThrough(bytes, new CompressionStream("deflate"));
  const code = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""))
    .replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  lastPacked = { text, code };
  return code;
}

/** @param {Link} link @returns {Promise<string>} the fragment, with its # */
export async function writeLink({ program, place, compact, own }) {
  const fields = {
    v: VERSION, lang: program.language, strategy: program.strategy, beside: program.beside,
    expr: program.expression, limit: program.mostSteps,
    ...Object.fromEntries(writePlace(place, openingOf(place.machine))),
    machine: Number(place.machine), compact: Number(compact), own,
    code: await writeCode(program.text),
  };
  const given = Object.entries(fields).filter(([, value]) => value && value !== "0");
  return `#${given.map((field) => field.join("=")).join("&")}`;
}

/** @param {URLSearchParams} fields @param {string} name @param {string[]} choices */
function readChoice(fields, name, choices) {
  const value = fields.get(name) ?? "";
  if (!choices.includes(value)) throw damaged(`its “${name}” is none of ${choices.join(", ")}`);
  return value;
}

/** @param {URLSearchParams} fields @param {string} name */
function readNumber(fields, name) {
  const value = fields.get(name) ?? "0";
  if (!/^\d+$/.test(value)) throw damaged(`its “${name}” is no number`);
  return Math.min(Number(value), Number.MAX_SAFE_INTEGER);
}

/** A chat program may take a last _ or - for punctuation. The checksum tells if it has.
 * @param {string} code */
async function readCode(code) {
  for (const whole of [code, `${code}_`, `${code}-`]) {
    try {
      const packed = fromBase64(whole.replaceAll("-", "+").replaceAll("_", "/"));
      return decode(await inflate(packed, MOST_BYTES));
    } catch (error) {
      if (error instanceof RangeError) throw new LinkError("This link holds more than 1 MiB.");
    }
  }
  throw damaged("its program is cut off or changed");
}

/** @param {string} fragment with its # @returns {Promise<Link>} */
export async function readLink(fragment) {
  const fields = fieldsOf(fragment);
  const version = fields.get("v") ?? "";
  if (!/^[1-9]\d*$/.test(version)) throw damaged("it names no version");
  if (version !== VERSION) throw new LinkError("This link needs a newer playground than this one.");
  const text = await readCode(fields.get("code") ?? "");
  const language = readChoice(fields, "lang", Object.keys(LANGUAGES));
  const strategy = readChoice(fields, "strategy", STRATEGIES);
  const beside = fields.has("beside") ? readChoice(fields, "beside", STRATEGIES) : "";
  const [expression, mostSteps, step, machine, exercise, compact] =
    ["expr", "limit", "step", "machine", "exercise", "compact"].map((n) => readNumber(fields, n));
  const name = `program.${language}`;
  return {
    program: { name, text, language, strategy, beside, expression, mostSteps },
    place: { ...readPlace(fields, openingOf(machine > 0)), step, exercise: exercise > 0 },
    compact: compact > 0,
    own: fields.get("own") ?? "",
  };
}

// Links, whose format docs/playground.md gives. tools/alexg/link.c writes them too.
import { decode, encode } from "../module/host.js";
import { fromBase64, inflate, pipeThrough } from "./bytes.js";
import { LANGUAGES, STRATEGIES } from "./languages.js";

const VERSION = "1";
const MOST_BYTES = 1 << 20;

/** A fault of a link, in words for the one who followed it. */
export class LinkError extends Error {}

const damaged = (/** @type {string} */ why) =>
  new LinkError(`This link is damaged: ${why}. Perhaps a mail program cut it; ask for it again.`);

/** @param {Link} link @returns {Promise<string>} the fragment, with its # */
export async function writeLink({ program, step, machine, exercise, compact }) {
  const text = encode(program.text);
  if (text.length > MOST_BYTES) throw new LinkError("A link can hold at most 1 MiB of program.");
  const packed = await pipeThrough(text, new CompressionStream("deflate"));
  const code = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  const fields = {
    v: VERSION, lang: program.language, strategy: program.strategy, beside: program.beside,
    expr: program.expression, step, machine: Number(machine), exercise: Number(exercise),
    compact: Number(compact),
    code: code.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""),
  };
  const given = Object.entries(fields).filter(([, value]) => value);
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

/** @param {string} code */
async function readCode(code) {
  try {
    const packed = fromBase64(code.replaceAll("-", "+").replaceAll("_", "/"));
    return decode(await inflate(packed, MOST_BYTES));
  } catch (error) {
    if (error instanceof RangeError) throw new LinkError("This link holds more than 1 MiB.");
    throw damaged("its program is cut off or changed");
  }
}

/** @param {string} fragment with its # @returns {Promise<Link>} */
export async function readLink(fragment) {
  const fields = new URLSearchParams(fragment.slice(1));
  const version = fields.get("v") ?? "";
  if (!/^[1-9]\d*$/.test(version)) throw damaged("it names no version");
  if (version !== VERSION) throw new LinkError("This link needs a newer playground than this one.");
  const text = await readCode(fields.get("code") ?? "");
  const language = readChoice(fields, "lang", Object.keys(LANGUAGES));
  const strategy = readChoice(fields, "strategy", STRATEGIES);
  const beside = fields.has("beside") ? readChoice(fields, "beside", STRATEGIES) : "";
  const expression = readNumber(fields, "expr");
  return {
    program: { name: `program.${language}`, text, language, strategy, beside, expression },
    step: readNumber(fields, "step"),
    machine: readNumber(fields, "machine") > 0,
    exercise: readNumber(fields, "exercise") > 0,
    compact: readNumber(fields, "compact") > 0,
  };
}

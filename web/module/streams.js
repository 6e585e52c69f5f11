// Calls into the module that have no files: bytes in, and text or data out.
import { callModule, encode } from "./host.js";

/**
 * @param {WebAssembly.Module} module @param {"command" | "library"} entry
 * @param {Uint8Array} input
 * @param {Partial<System> & { onText?: (descriptor: number, text: string) => void }} extras
 */
export function callWithStreams(module, entry, input, extras) {
  const texts = ["", "", ""];
  const decoders = texts.map(() => new TextDecoder());
  /** @type {System} */
  const system = {
    arguments: [],
    environment: {},
    read(_, into) {
      const part = input.subarray(0, into.length);
      into.set(part);
      input = input.subarray(part.length);
      return part.length;
    },
    write(descriptor, bytes) {
      const text = decoders[descriptor].decode(bytes, { stream: true });
      texts[descriptor] += text;
      extras.onText?.(descriptor, text);
      return bytes.length;
    },
    isTerminal: () => false,
    isCancelled: () => false,
    runProgram: () => null,
    ...extras,
  };
  return { status: callModule(module, system, entry), output: texts[1], errors: texts[2] };
}

/**
 * @param {WebAssembly.Module} module @param {LibraryRequest} request @param {Uint8Array} bytes
 * @param {Partial<System> & Listeners} [extras]
 * @returns {Answer}
 */
export function callLibrary(module, request, bytes, extras = {}) {
  const heading = encode(`${JSON.stringify(request)}\n`);
  const input = new Uint8Array(heading.length + bytes.length);
  input.set(heading);
  input.set(bytes, heading.length);
  /** @type {LibraryMessage[]} */
  let messages = [];
  let unread = "";
  const { status, output } = callWithStreams(module, "library", input, {
    ...extras,
    onText(descriptor, text) {
      if (descriptor === 1) return extras.onOutput?.(text);
      unread += text;
      if (!unread.endsWith("\n")) return;
      // Only a failure of the module itself, such as a full stack, is told in plain words.
      messages = unread.startsWith("[") ? JSON.parse(unread) : [plainMessage(unread)];
      unread = "";
      extras.onMessages?.(messages);
    },
  });
  return { status, output, messages };
}

/** @param {string} text as a terminal would get it @returns {LibraryMessage} */
function plainMessage(text) {
  return { status: -1, text: text.replace("alexg: error: ", "").trim(), remarks: [] };
}

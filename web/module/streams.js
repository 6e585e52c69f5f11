// A call into the module that has no files: bytes in, and text out.
import { callModule } from "./host.js";

/**
 * @param {WebAssembly.Module} module
 * @param {{ input: Uint8Array, words?: string[], inspectAs?: number }} request
 *   A command line, or else the number of the language in which to inspect the input.
 * @param {Partial<System> & { onOutput?: (text: string) => void }} [extras]
 * @returns {Answer}
 */
export function callWithStreams(module, { input, words, inspectAs }, extras) {
  const texts = ["", "", ""];
  const decoders = texts.map(() => new TextDecoder());
  /** @type {System} */
  const system = {
    arguments: words ?? [],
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
      if (descriptor === 1) extras?.onOutput?.(text);
      return bytes.length;
    },
    isTerminal: () => false,
    isCancelled: () => false,
    runProgram: () => null,
    // Whatever file the command line names is the input, so that messages can have its name.
    moreImports: (memory) => ({
      path_open: (/** @type {number[]} */ ...parameters) => memory.setWord(parameters[8], 0),
    }),
    ...extras,
  };
  const status = words ? callModule(module, system, "command")
    : callModule(module, system, "inspect", inspectAs ?? 0);
  return { status, output: texts[1], errors: texts[2] };
}

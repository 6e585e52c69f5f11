// Calls the WebAssembly module, and gives it the imports of WASI and of host.h that it needs.
// Each call gets a new instance, so nothing leaks from one to the next, and a trap harms none.

/** WASI's numbers for the errors that Node.js names. @type {Record<string, number>} */
const ERRNO = {
  EACCES: 2, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINVAL: 28, EIO: 29,
  EISDIR: 31, ELOOP: 32, ENAMETOOLONG: 37, ENOENT: 44, ENOSPC: 51, ENOSYS: 52, ENOTDIR: 54,
  ENOTEMPTY: 55, ENOTSUP: 58, EPERM: 63, EPIPE: 64, EROFS: 69, EXDEV: 75,
};
const CHARACTER_DEVICE = 2;
const ALL_RIGHTS = 0x3fffffffn;
const RIGHTS_TO_SEEK = 0x24n; // wasi-libc takes a character device without them for a terminal
const STATUS_OF_LIMIT = 4;

export const encode = (/** @type {string} */ text) => new TextEncoder().encode(text);
export const decode = (/** @type {Uint8Array} */ bytes) => new TextDecoder().decode(bytes);

/** The module's memory. An address arrives as a signed number, and may be past 2 GiB. */
export class Memory {
  /** @type {WebAssembly.Memory} */
  raw = new WebAssembly.Memory({ initial: 0 });

  /** @param {number} address @param {number} length */
  bytes(address, length) {
    return new Uint8Array(this.raw.buffer, address >>> 0, length >>> 0);
  }

  /** @param {number} address */
  at(address) {
    return new DataView(this.raw.buffer, address >>> 0);
  }

  /** @param {number} address */
  word(address) {
    return this.at(address).getUint32(0, true);
  }

  /** @param {number} address @param {number} value */
  setWord(address, value) {
    this.at(address).setUint32(0, value, true);
  }

  /** Without a length, it ends at a NUL. @param {number} address @param {number} [length] */
  text(address, length = new Uint8Array(this.raw.buffer, address >>> 0).indexOf(0)) {
    return decode(this.bytes(address, length));
  }
}

class Exit {
  /** @param {number} status */
  constructor(status) {
    this.status = status;
  }
}

/**
 * The two functions by which WASI hands over a list of texts.
 * @param {Memory} memory @param {string} name @param {string[]} texts @returns {Imports}
 */
function listImports(memory, name, texts) {
  const items = texts.map((text) => encode(`${text}\0`));
  return {
    [`${name}_sizes_get`](/** @type {number} */ count, /** @type {number} */ size) {
      memory.setWord(count, items.length);
      memory.setWord(size, items.reduce((sum, item) => sum + item.length, 0));
    },
    [`${name}_get`](/** @type {number} */ pointers, /** @type {number} */ next) {
      items.forEach((item, index) => {
        memory.setWord(pointers + 4 * index, next);
        memory.bytes(next, item.length).set(item);
        next += item.length;
      });
    },
  };
}

/** @param {Memory} memory @param {System["read"]} move */
function transfer(memory, move) {
  /** @type {(descriptor: number, pieces: number, count: number, result: number) => void} */
  return (descriptor, pieces, count, result) => {
    let total = 0;
    for (let piece = pieces; piece < pieces + 8 * count; piece += 8) {
      const bytes = memory.bytes(memory.word(piece), memory.word(piece + 4));
      const moved = bytes.length && move(descriptor, bytes);
      total += moved;
      if (moved < bytes.length) break;
    }
    memory.setWord(result, total);
  };
}

/** @param {Memory} memory @param {System} system @returns {Imports} */
function importsOf(memory, system) {
  /** @type {Outcome | null} */
  let outcome = null;
  const variables = Object.entries(system.environment).map((pair) => pair.join("="));
  return {
    ...listImports(memory, "args", ["alexg", ...system.arguments]),
    ...listImports(memory, "environ", variables),
    fd_read: transfer(memory, system.read),
    fd_write: transfer(memory, system.write),
    fd_prestat_get: () => ERRNO.EBADF,
    /** @param {number} descriptor @param {number} result */
    fd_fdstat_get(descriptor, result) {
      memory.bytes(result, 24).fill(0)[0] = system.isTerminal(descriptor) ? CHARACTER_DEVICE : 0;
      memory.at(result).setBigUint64(8, ALL_RIGHTS & ~RIGHTS_TO_SEEK, true);
      memory.at(result).setBigUint64(16, ALL_RIGHTS, true);
    },
    /** @param {number} _clock @param {bigint} _precision @param {number} result */
    clock_time_get(_clock, _precision, result) {
      const milliseconds = performance.timeOrigin + performance.now();
      memory.at(result).setBigUint64(0, BigInt(Math.round(milliseconds * 1e6)), true);
    },
    /** @param {number} status */
    proc_exit(status) {
      throw new Exit(status);
    },
    is_cancelled: () => system.isCancelled(),
    columns: () => 0,
    /** @type {(...parameters: number[]) => number} */
    run_program(list, folder, input, length, lengths) {
      const command = [];
      for (; memory.word(list); list += 4) command.push(memory.text(memory.word(list)));
      outcome = system.runProgram(command, memory.bytes(input, length),
        folder ? memory.text(folder) : undefined);
      memory.setWord(lengths, outcome?.output.length ?? 0);
      memory.setWord(lengths + 4, outcome?.errors.length ?? 0);
      return outcome?.status ?? -1;
    },
    /** @param {number} index @param {number} into */
    take_stream(index, into) {
      const bytes = (index ? outcome?.errors : outcome?.output) ?? [];
      memory.bytes(into, bytes.length).set(bytes);
    },
    ...system.moreImports?.(memory),
  };
}

/** An error of the system becomes the result, as WASI wants. @param {Imports[string]} [call] */
function withErrno(call) {
  return (/** @type {never[]} */ ...parameters) => {
    try {
      return call ? call(...parameters) : ERRNO.ENOSYS;
    } catch (error) {
      const { code } = /** @type {{ code?: unknown }} */ (error);
      if (typeof code !== "string") throw error;
      return ERRNO[code] ?? ERRNO.EIO;
    }
  };
}

/** Each engine has its own words for it. @param {unknown} error */
const isStackOverflow = (error) => /call stack|recursion|stack overflow/i.test(String(error));

/**
 * Calls a function of entries.c, and returns its exit status.
 * @param {WebAssembly.Module} module @param {System} system
 * @param {"command" | "library"} entry
 */
export function callModule(module, system, entry) {
  const memory = new Memory();
  const known = importsOf(memory, system);
  const imports = new Proxy({}, { get: (_, name) => withErrno(known[String(name)]) });
  const { exports } =
    new WebAssembly.Instance(module, { wasi_snapshot_preview1: imports, host: imports });
  const functions = /** @type {Record<string, () => number>} */ (exports);
  memory.raw = /** @type {WebAssembly.Memory} */ (exports.memory);
  try {
    functions._initialize();
    return functions[entry]();
  } catch (error) {
    if (error instanceof Exit) return error.status;
    if (!isStackOverflow(error)) throw error;
    system.write(2, encode("alexg: error: the program is nested too deeply for the stack that "
      + "WebAssembly gets here\n  hint: split it into definitions, or use the native alexg\n"));
    return STATUS_OF_LIMIT;
  }
}

/**
 * Does what the program `dot` does with these arguments, for the formats that are text.
 * @param {import("@viz-js/viz").Viz} graphviz @param {string[]} command @param {Uint8Array} input
 * @returns {Outcome | null}
 */
export function runDot(graphviz, command, input) {
  const format = /-T ?(\S+)/.exec(command.join(" "))?.[1] ?? "dot";
  if (command[0] !== "dot" || !graphviz.formats.includes(format)) return null;
  // This Graphviz cannot measure the reader's fonts, which may be wider than Helvetica. So it lays
  // out for a wide one whose sizes it knows. The program graph comes with its own sizes.
  const dot = decode(input).replace(/^(\t+(?:\w+ \[)?fontname=)Helvetica/gm, '$1"DejaVu Sans"');
  const { output = "", errors } = graphviz.render(dot, { format });
  const picture = output
    .replaceAll('font-family="DejaVu Sans"', 'font-family="DejaVu Sans,Verdana,sans-serif"');
  const complaint = errors.map(({ message }) => message)
    .filter((message) => !/no value for width|no hard-coded metrics/.test(message)).join("\n");
  return { status: output ? 0 : 1, output: encode(picture), errors: encode(complaint) };
}

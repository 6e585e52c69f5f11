// The Worker's text to and from a terminal. A console of Windows takes bytes to be in its own code
// page, which garbles λ. Only the main thread's streams speak Unicode to it, so the Worker hands
// each read and write to that thread and waits. It does so on every system, to have one way.
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";

/** @typedef {{ port: import("node:worker_threads").MessagePort, isAnswered: Int32Array }} Line */

const CTRL_Z = 26;

/** All that is typed, up to Ctrl-D, or on Windows a line that starts with Ctrl-Z. */
async function readTyped() {
  const lines = [];
  for await (const line of process.stdin) {
    if (process.platform === "win32" && line[0] === CTRL_Z) break;
    lines.push(line);
  }
  return Buffer.concat(lines);
}

/** For the main thread. @returns {Line} what the Worker needs */
export function serveTerminal() {
  const { port1: ours, port2: port } = new MessageChannel();
  const isAnswered = new Int32Array(new SharedArrayBuffer(4));
  const answer = (/** @type {{ typed?: Uint8Array, code?: string }} */ message) => {
    ours.postMessage(message);
    Atomics.store(isAnswered, 0, 1);
    Atomics.notify(isAnswered, 0);
  };
  ours.on("message", ({ descriptor, bytes }) => {
    if (!bytes) {
      readTyped().then((typed) => answer({ typed }), ({ code }) => answer({ code }));
      return;
    }
    const stream = descriptor === 1 ? process.stdout : process.stderr;
    if (!stream.listenerCount("error")) stream.on("error", () => {}); // the answer has it
    stream.write(bytes, (/** @type {NodeJS.ErrnoException | null | undefined} */ error) =>
      answer({ code: error?.code }));
  });
  return { port, isAnswered };
}

/** For the Worker. @param {Line} line @returns {Pick<System, "read" | "write">} */
export function useTerminal({ port, isAnswered }) {
  /** @param {number} descriptor @param {Uint8Array} [bytes] @returns {Uint8Array} */
  function ask(descriptor, bytes) {
    Atomics.store(isAnswered, 0, 0);
    port.postMessage({ descriptor, bytes });
    while (!Atomics.load(isAnswered, 0)) Atomics.wait(isAnswered, 0, 0);
    const { typed, code } = receiveMessageOnPort(port)?.message ?? {};
    if (code) throw Object.assign(new Error(code), { code });
    return typed;
  }

  /** @type {Uint8Array | undefined} */
  let unread;
  return {
    read(descriptor, into) {
      unread ??= ask(descriptor);
      const part = unread.subarray(0, into.length);
      into.set(part);
      unread = unread.subarray(part.length);
      return part.length;
    },
    write(descriptor, bytes) {
      ask(descriptor, bytes.slice()); // a view would take all of the module's memory along
      return bytes.length;
    },
  };
}

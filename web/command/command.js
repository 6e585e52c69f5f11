// Runs the module's command line on the real system. It is a Worker: see main.js.
import { spawnSync } from "node:child_process";
import { webcrypto } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import tty from "node:tty";
import { parentPort, workerData } from "node:worker_threads";
import zlib from "node:zlib";

import { callModule, runDot } from "../module/host.js";
import { fileImports } from "./files.js";
import { Interrupt } from "./interrupt.js";
import { useTerminal } from "./terminal.js";

/** @type {{ words: string[], columns: number }} */
const { words, columns } = workerData;
const interrupt = new Interrupt(workerData.interrupt);
const terminal = useTerminal(workerData.terminal);
const isOnTerminal = [0, 1, 2].map(tty.isatty);

globalThis.crypto ??= /** @type {Crypto} */ (webcrypto); // Graphviz wants it; Node.js 18 has none
const graphviz = ["dot", "walk"].includes(words[0])
  ? await (await import("@viz-js/viz")).instance() : null;

/** A pipe that another process made non-blocking says "not now". @param {() => number} move */
function patiently(move) {
  for (;;) {
    try {
      return move();
    } catch (error) {
      const { code } = /** @type {NodeJS.ErrnoException} */ (error);
      if (code === "EOF") return 0; // the end of a pipe on Windows
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** @type {System["runProgram"]} */
function runInstalled([program, ...rest], input, cwd) {
  const { status, stdout, stderr } = spawnSync(program, rest, { input, cwd, maxBuffer: Infinity });
  return stdout ? { status: status ?? 1, output: stdout, errors: stderr } : null;
}

/** @param {import("../module/host.js").Memory} memory @returns {Imports} */
function moreImports(memory) {
  /** Addresses, since the name of a temporary file is filled in later. @type {number[]} */
  const temporaries = [];
  const tell = () => parentPort?.postMessage(temporaries.map((path) => memory.text(path)));
  const files = fileImports(memory, tell);
  return {
    ...files,
    /** Work that goes on after Ctrl-C, as a layout does, must not replace a file. */
    path_rename: (...parameters) =>
      (interrupt.isUnnoticed ? process.exit() : files.path_rename(...parameters)),
    remove_on_fault: (/** @type {number} */ path) => temporaries.push(path),
    forget_newest_temporary() {
      temporaries.pop();
      tell();
    },
    columns: () => columns,
    has_program: (/** @type {number} */ name) =>
      runInstalled([memory.text(name), "--version"], new Uint8Array(), undefined) !== null,
    /** @type {(...parameters: number[]) => void} */
    compress(into, room, bytes, length, level) {
      const packed = zlib.deflateSync(memory.bytes(bytes, length), { level });
      memory.bytes(into, memory.word(room)).set(packed);
      memory.setWord(room, packed.length);
    },
  };
}

/** @type {System} */
const system = {
  arguments: words,
  environment: { ...process.env, TMPDIR: os.tmpdir() },
  read: (descriptor, into) => (isOnTerminal[descriptor] ? terminal.read(descriptor, into)
    : patiently(() => fs.readSync(descriptor, into))),
  write: (descriptor, bytes) => (isOnTerminal[descriptor] ? terminal.write(descriptor, bytes)
    : patiently(() => fs.writeSync(descriptor, bytes))),
  isTerminal: tty.isatty,
  isCancelled: () => interrupt.take(),
  runProgram: (command, input, folder) =>
    (graphviz && runDot(graphviz, command, input)) ?? runInstalled(command, input, folder),
  moreImports,
};

const module = new WebAssembly.Module(fs.readFileSync(new URL("alexg.wasm", import.meta.url)));
// Node.js 18 aborts if a Worker is ended while it loads. So the work comes afterwards, and a first
// message says that it has begun.
setImmediate(() => {
  parentPort?.postMessage([]);
  process.exitCode = callModule(module, system, "command");
});

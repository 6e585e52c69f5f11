#!/usr/bin/env node
// `alexg` under Node.js. The work is done in a Worker, which can have a deep stack, and leaves
// this thread free to answer Ctrl-C and to serve the terminal.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import tty from "node:tty";
import v8 from "node:v8";
import { Worker } from "node:worker_threads";

import { Interrupt } from "./interrupt.js";
import { serveTerminal } from "./terminal.js";

/** The C code splits a path at "/" only, which Windows takes too. @param {string[]} words */
function withSlashes(words) {
  const isProgram = (/** @type {number} */ index) =>
    /^(-e|--eval=)./.test(words[index]) || ["-e", "--eval"].includes(words[index - 1]);
  return words.map((word, index) => (isProgram(index) ? word : word.replaceAll(path.sep, "/")));
}

/** @type {string[]} */
let temporaries = [];

function removeTemporaries() {
  for (const temporary of temporaries) fs.rmSync(temporary, { force: true, recursive: true });
}

// V8 never optimises a loop that it has entered. Optimising first costs a fifth of a second, which
// only one who asks for the faster engine wants to spend. Later versions gain nothing or abort.
if (/--engine[= ]vm/i.test(process.argv.join(" ")) && parseInt(process.versions.node) <= 22) {
  v8.setFlagsFromString("--no-liftoff");
}

const interrupt = new Interrupt();
const terminal = serveTerminal();
const worker = new Worker(new URL("command.js", import.meta.url), {
  workerData: {
    words: withSlashes(process.argv.slice(2)),
    columns: tty.isatty(1) ? process.stdout.columns : 0,
    interrupt: interrupt.shared,
    terminal,
  },
  transferList: [terminal.port],
  resourceLimits: { stackSizeMb: 200 },
  // Otherwise Node.js would open the streams for itself, and make the pipes non-blocking.
  stdout: true,
  stderr: true,
});

const hasBegun = new Promise((resolve) => worker.once("message", resolve));
/** @type {NodeJS.Signals | undefined} */
let endedBy;

/** Ends the Worker wherever it is. @param {NodeJS.Signals} signal */
function abandon(signal) {
  if (endedBy) return;
  endedBy = signal;
  hasBegun.then(() => worker.terminate());
  // A Worker that waits for a pipe cannot be ended, and to exit would wait for it. The signal is
  // only the last resort, since on Windows it gives status 1.
  setTimeout(() => {
    removeTemporaries();
    process.removeAllListeners(signal).kill(process.pid, signal);
  }, 1000).unref();
  try {
    fs.writeSync(2, signal === "SIGINT" ? "\nalexg: interrupted\n" : "alexg: terminated\n");
  } catch {
    // The terminal has gone.
  }
}

worker.on("message", (paths) => (temporaries = paths));
worker.on("error", (error) => fs.writeSync(2, `alexg: internal error: ${error.stack}\n`));
worker.on("exit", (status) => {
  if (interrupt.isUnnoticed) abandon("SIGINT");
  removeTemporaries();
  process.exit(endedBy ? 128 + os.constants.signals[endedBy] : status);
});
process.on("SIGINT", () => interrupt.press(() => abandon("SIGINT")));
process.on("SIGTERM", abandon).on("SIGHUP", abandon);

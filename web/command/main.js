#!/usr/bin/env node
// `alexg` under Node.js. The work is done in a Worker, which can have a deep stack, and leaves
// this thread free to answer Ctrl-C.
import fs from "node:fs";
import path from "node:path";
import tty from "node:tty";
import v8 from "node:v8";
import { Worker } from "node:worker_threads";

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
// only one who asks for the faster engine wants to spend.
if (/--engine[= ]vm/i.test(process.argv.join(" "))) v8.setFlagsFromString("--no-liftoff");

const worker = new Worker(new URL("command.js", import.meta.url), {
  workerData: {
    words: withSlashes(process.argv.slice(2)),
    columns: tty.isatty(1) ? process.stdout.columns : 0,
  },
  resourceLimits: { stackSizeMb: 200 },
  // Otherwise Node.js would open the streams for itself, and make the pipes non-blocking.
  stdout: true,
  stderr: true,
});
worker.on("message", (paths) => (temporaries = paths));
worker.on("error", (error) => fs.writeSync(2, `alexg: internal error: ${error.stack}\n`));
worker.on("exit", (status) => {
  removeTemporaries();
  process.exitCode = status;
});

for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
  process.once(signal, () => {
    removeTemporaries();
    fs.writeSync(2, signal === "SIGINT" ? "\nalexg: interrupted\n" : "alexg: terminated\n");
    // To exit would wait for the Worker, which may be waiting for input.
    process.kill(process.pid, signal);
  });
}

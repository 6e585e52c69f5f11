// The Worker: calls the module for the page, one job at a time.
import { instance } from "@viz-js/viz";

import { runDot } from "../module/host.js";
import { callLibrary } from "../module/streams.js";

/** @type {import("@viz-js/viz").Viz | undefined} */
let graphviz;

/** @param {WebAssembly.Module} module @param {Job} job */
async function perform(module, job) {
  if (job.request.view === "walk") graphviz ??= await instance();
  const deadline = performance.now() + (job.milliseconds ?? Infinity);
  let room = job.mostStreamed ?? Infinity;
  return callLibrary(module, job.request, job.bytes, {
    isCancelled: () => room < 0 || performance.now() > deadline,
    runProgram: (command, input) => (graphviz ? runDot(graphviz, command, input) : null),
    onMessages: (messages) => postMessage({ messages }),
    onOutput(text) {
      if (job.mostStreamed && room > 0) postMessage({ text: text.slice(0, room) });
      room -= text.length;
    },
  });
}

addEventListener("message", async ({ data: { module, job } }) => {
  try {
    postMessage({ answer: await perform(module, job) });
  } catch (error) {
    graphviz = undefined;
    postMessage({ failure: `internal error: ${error}` });
  }
});

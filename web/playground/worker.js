// The Worker: calls the module for the page, one job at a time.
import { callLibrary } from "../module/streams.js";

/** @param {WebAssembly.Module} module @param {Job} job */
function perform(module, job) {
  const deadline = performance.now() + (job.warmUp ?? job.milliseconds ?? Infinity);
  let room = job.mostStreamed ?? Infinity;
  return callLibrary(module, job.request, job.bytes, {
    isCancelled: () => room < 0 || performance.now() > deadline,
    onMessages: (messages) => postMessage({ messages }),
    onOutput(text) {
      if (job.mostStreamed && room > 0) postMessage({ text: text.slice(0, room) });
      room -= text.length;
    },
  });
}

addEventListener("message", ({ data: { module, job } }) => {
  try {
    postMessage({ answer: perform(module, job) });
  } catch (error) {
    postMessage({ failure: `internal error: ${error}` });
  }
});

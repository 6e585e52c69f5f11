// Runs alexg in a Worker, so that the page goes on whatever the program does.
import { byId } from "../viewer/dom.js";
import { fromBase64, inflate } from "./bytes.js";

const GRACE = 500; // milliseconds for a Worker to end a run by itself
export const CANCELLED = 130;

const unpack = (/** @type {string} */ id) => inflate(fromBase64(byId(id).textContent ?? ""));

/** @type {Promise<[WebAssembly.Module, string]> | undefined} */
let loading;
const load = () => (loading ??= Promise.all([
  unpack("packed-module").then((bytes) => WebAssembly.compile(bytes)),
  unpack("packed-worker").then(
    (bytes) => URL.createObjectURL(new Blob([bytes], { type: "text/javascript" }))),
]));

export class Runner {
  /** @type {Worker | null} */
  #worker = null;
  /** Ends the job in hand. @type {((answer: Answer | null) => void) | null} */
  #settle = null;
  /** Where that job last said it was. @type {LibraryMessage[]} */
  #messages = [];

  /**
   * Abandons the job before it. The result is null if this one is abandoned in turn.
   * @param {Job} job @param {(text: string) => void} [onOutput]
   * @returns {Promise<Answer | null>}
   */
  async run(job, onOutput) {
    const [module, script] = await load();
    this.abandon();
    this.#messages = [];
    const worker = (this.#worker ??= new Worker(script));
    const fail = (/** @type {string} */ text) =>
      this.#end({ status: -1, output: "", messages: [{ status: -1, text, remarks: [] }] });
    return new Promise((resolve) => {
      // The Worker keeps the limit too, but cannot within a layout or one huge product.
      const timer = job.milliseconds && setTimeout(() => this.cancel(), job.milliseconds + GRACE);
      this.#settle = (answer) => {
        clearTimeout(timer);
        this.#settle = null;
        resolve(answer);
      };
      worker.onmessage = ({ data }) => {
        if (data.answer) this.#settle?.(data.answer);
        else if (data.messages) this.#messages = data.messages;
        else if (data.failure) fail(data.failure);
        else onOutput?.(data.text);
      };
      worker.onerror = ({ message }) => fail(`no Worker: ${message ?? "it cannot start"}`);
      worker.postMessage({ module, job });
    });
  }

  /** @param {Job} job */
  async runOnce(job) {
    const answer = await this.run(job);
    this.#worker?.terminate();
    this.#worker = null;
    return answer;
  }

  /** The job's answer then tells where it last was. */
  cancel() {
    this.#end({ status: CANCELLED, output: "", messages: this.#messages });
  }

  abandon() {
    this.#end(null);
  }

  /** @param {Answer | null} answer that the job gets */
  #end(answer) {
    if (!this.#settle || !this.#worker) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = null;
    this.#settle(answer);
  }
}

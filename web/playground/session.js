// Keeps the messages, the results and the views up with the program in the editor.
import { encode } from "../module/host.js";
import { button, byId } from "../viewer/dom.js";
import { messageElement } from "../viewer/message.js";
import { fillExpressions } from "./menus.js";
import { CANCELLED, Runner } from "./runner.js";

const MOST_SECONDS = 20;
const MOST_HEAP = 256 << 20;
const MOST_ITEMS = 1000;
const MOST_OUTPUT = 100_000;
const MOST_COMPARED_STEPS = 100_000;
/** Of the views: at first, and after each "Go further". */
const STEP_LIMITS = [5000, 15_000, 45_000];
const TYPING_DELAY = 30;
const ERROR_DELAY = 500; // half a word is no mistake yet
const BUSY_DELAY = 200;
const STALE_DELAY = 600; // for so long, the views of the text before may stay
// A browser optimises the VM once it is busy, but not the call that is under way. So the first run
// that lasts this long starts again, several times as fast.
const WARM_UP = 300;
const TOO_LONG = `it took too long: the playground allows a run ${MOST_SECONDS} seconds`;
const TOO_MUCH = "the playground’s limit of 100,000 characters was reached";

/** @param {Program} program */
const limitOf = ({ mostSteps = 0 }) =>
  STEP_LIMITS.findLast((limit) => limit <= mostSteps) ?? STEP_LIMITS[0];

/** Undefined at the highest. @param {Program} program */
export const higherLimit = (program) => STEP_LIMITS.find((limit) => limit > limitOf(program));

/** @param {Program} program @param {LibraryRequest["view"]} view @returns {Job} */
function jobOf(program, view) {
  const { name, text, language, strategy, beside, expression } = program;
  const limits = {
    inspect: {},
    run: { mostItems: MOST_ITEMS },
    compare: { mostItems: MOST_ITEMS, mostSteps: MOST_COMPARED_STEPS },
    walk: { mostSteps: limitOf(program), beside },
    latex: { mostSteps: limitOf(program), beside },
  }[view];
  // More steps get more time.
  const seconds = MOST_SECONDS * ("beside" in limits ? limitOf(program) / STEP_LIMITS[0] : 1);
  return { bytes: encode(text), milliseconds: 1000 * seconds,
    request: { view, name, language, strategy, expression, mostHeap: MOST_HEAP, ...limits } };
}

/** The data within a page that `walk` wrote. @param {string} page @returns {Walk} */
function walkOf(page) {
  const start = page.indexOf(">", page.indexOf('<script id="data"')) + 1;
  return JSON.parse(page.slice(start, page.indexOf("</script>", start)));
}

/**
 * The last word of a run that was ended from outside, with the reason in place of its first line.
 * @param {Answer} answer @param {string} why @returns {LibraryMessage}
 */
function stoppedBecause({ messages }, why) {
  const last = messages.at(-1) ?? { text: "", remarks: [] };
  return { ...last, status: CANCELLED, text: [why, ...last.text.split("\n").slice(1)].join("\n") };
}

/** @param {number} milliseconds */
const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export class Session {
  #views = new Runner();
  #results = new Runner();
  #comparison = new Runner();
  /** Counts the programs, so that work on an earlier one knows to end. */
  #edition = 0;
  /** The present one, once it is known which expressions it has. @type {Promise<Program>} */
  #program = new Promise(() => {});
  #walking = Promise.resolve(false);
  #pending = new Set();
  #busyTimer = 0;
  #isWarm = false;
  #isStopped = false;
  #editor;
  #viewer;

  /** @param {Parts["editor"]} editor @param {Parts["viewer"]} viewer */
  constructor(editor, viewer) {
    this.#editor = editor;
    this.#viewer = viewer;
  }

  stop() {
    this.#isStopped = true;
    for (const runner of [this.#views, this.#results, this.#comparison]) runner.cancel();
  }

  /** @param {Program} program @param {boolean} isTyped whether someone is typing it */
  update(program, isTyped) {
    this.#edition++;
    this.#isStopped = false;
    this.#viewer.unload();
    this.#results.abandon();
    this.#comparison.abandon();
    const checking = this.#check(program, isTyped);
    this.#program = checking.then((sound) => sound ?? program);
    this.#walking = checking.then((sound) => {
      if (!sound) return false;
      this.#run(sound);
      this.#compare(sound);
      return this.#walk(sound);
    });
  }

  /** Waits until the viewer shows the present program, or it is clear that it cannot. */
  hasWalk() {
    return this.#walking;
  }

  /** A view of the present program, to save. @param {"walk" | "latex"} view */
  async make(view) {
    const answer = await new Runner().runOnce(jobOf(await this.#program, view));
    return answer && answer.status !== CANCELLED
      ? answer : { output: "", messages: [{ text: TOO_LONG }] };
  }

  /**
   * Gives the program with an expression that it has, or null if it cannot be run.
   * @param {Program} program @param {boolean} isTyped
   */
  async #check(program, isTyped) {
    const edition = this.#edition;
    if (isTyped) await wait(TYPING_DELAY);
    if (edition !== this.#edition) return null;
    if (!program.text.trim()) {
      fillExpressions([], 0);
      return this.#reject([]);
    }
    const answer = await this.#ask(this.#views, jobOf(program, "inspect"));
    if (!answer) return null;
    /** @type {Inspection} */
    const inspection = answer.output ? JSON.parse(answer.output) : { words: [], phrases: [] };
    this.#editor.learn(inspection);
    if (answer.status && isTyped) await wait(ERROR_DELAY);
    if (edition !== this.#edition) return null;
    if (answer.status) return this.#reject(this.#messagesOf(answer));
    this.#tell(answer.messages);
    const { length } = inspection.expressions;
    const expression = program.expression < length ? program.expression : 0;
    fillExpressions(inspection.expressions, expression);
    return { ...program, expression };
  }

  /**
   * Shows Stop while a job is slow. Null if the program has changed meanwhile.
   * @param {Runner} runner @param {Parameters<Runner["run"]>} job
   */
  async #ask(runner, ...job) {
    const edition = this.#edition;
    const running = runner.run(...job);
    this.#pending.add(running);
    this.#busyTimer ||= window.setTimeout(() => (byId("busy").hidden = false), BUSY_DELAY);
    const answer = await running;
    this.#pending.delete(running);
    if (this.#pending.size === 0) {
      clearTimeout(this.#busyTimer);
      this.#busyTimer = 0;
      byId("busy").hidden = true;
    }
    return edition === this.#edition ? answer : null;
  }

  /** @param {Answer} answer */
  #messagesOf(answer) {
    if (answer.status !== CANCELLED) return answer.messages;
    if (answer.output.length > MOST_OUTPUT) return [stoppedBecause(answer, TOO_MUCH)];
    return [stoppedBecause(answer, this.#isStopped ? "you stopped it" : TOO_LONG)];
  }

  /** @param {LibraryMessage} message */
  #elementOf(message) {
    const editor = this.#editor;
    return messageElement(editor.withSpans(message), [{ name: "", text: editor.text }],
      (span) => editor.mark("fault", span));
  }

  /** Under the results, and in the editor. @param {LibraryMessage[]} messages */
  #tell(messages) {
    this.#editor.underline(messages.map((message) => this.#editor.withSpans(message)));
    byId("errors").replaceChildren(...messages.map((message) => this.#elementOf(message)));
  }

  /** The first error stands in the place of the steps. @param {LibraryMessage[]} messages */
  #reject(messages) {
    byId("output").textContent = byId("counts").textContent = "";
    this.#tell(messages);
    const error = messages.find(({ status }) => status);
    if (error) this.#viewer.unload("The program has an error.", this.#elementOf(error));
    else this.#viewer.unload("Type a program, and its steps appear here.");
    return null;
  }

  /** @param {Program} program */
  async #walk(program) {
    const edition = this.#edition;
    const timer = setTimeout(() => {
      if (edition === this.#edition) this.#viewer.unload("Working out the steps…");
    }, STALE_DELAY);
    const answer = await this.#ask(this.#views, jobOf(program, "walk"));
    clearTimeout(timer);
    if (!answer) return false;
    if (answer.output !== "" && answer.status !== CANCELLED) {
      this.#viewer.load(walkOf(answer.output));
      return true;
    }
    const why = this.#messagesOf(answer).filter(({ status }) => status)
      .map((message) => this.#elementOf(message));
    const again = answer.status === CANCELLED
      ? [button("Try again", () => this.update(program, false))] : [];
    this.#viewer.unload("There are no steps to show.", ...why, ...again);
    return false;
  }

  /** @param {Program} program */
  async #run(program) {
    const output = byId("output");
    output.textContent = "";
    const edition = this.#edition;
    const isWarm = this.#isWarm;
    const job = { ...jobOf(program, "run"), mostStreamed: MOST_OUTPUT };
    const answer = await this.#ask(this.#results, isWarm ? job : { ...job, warmUp: WARM_UP },
      (text) => edition === this.#edition && output.append(text));
    if (!answer) return;
    const hasRunOut = answer.status === CANCELLED && answer.output.length <= MOST_OUTPUT;
    if (hasRunOut && !isWarm && !this.#isStopped) {
      this.#isWarm = true;
      return void await this.#run(program);
    }
    this.#tell(this.#messagesOf(answer));
  }

  /** The table of all strategies, while two are shown. @param {Program} program */
  async #compare(program) {
    byId("counts").textContent = "";
    if (!program.beside) return;
    const answer = await this.#ask(this.#comparison, jobOf(program, "compare"));
    if (answer) byId("counts").textContent = answer.output;
  }
}

// Keeps the messages, the results and the views up with the program in the editor.
import { encode } from "../module/host.js";
import { byId } from "../viewer/dom.js";
import { LANGUAGES } from "./languages.js";
import { CANCELLED, MOST_SECONDS, Runner } from "./runner.js";

const MOST_HEAP = "256M";
const MOST_ITEMS = 1000;
const MOST_OUTPUT = 100_000;
const ERROR_DELAY = 500; // half a word is no mistake yet
const BUSY_DELAY = 200;
// A browser optimises the VM once it is busy, but not the call that is under way. So the first run
// that lasts this long starts again, several times as fast.
const WARM_UP = 300;
const STOPPED = { status: CANCELLED, output: "", errors: "You stopped it." };
const TOO_LONG = `Stopped at the playground's limit of ${MOST_SECONDS} seconds.`;

/** The command line that does `command` with a program.
 * @param {Program} program @param {string} command @param {string[]} options */
export function jobOf({ name, text, language }, command, ...options) {
  const limits = command === "check" ? [] : [`--max-heap=${MOST_HEAP}`];
  return { input: encode(text),
    words: [command, `--lang=${language}`, ...limits, ...options, "--", name] };
}

const expressionOf = (/** @type {Program} */ { expression }) =>
  (expression ? [`--expr=${expression}`] : []);

/** Those that choose what a view shows. @param {Program} program */
export const viewOptions = (program) =>
  [`--strategy=${program.strategy}`, ...expressionOf(program),
    ...(program.beside ? [`--beside=${program.beside}`] : [])];

/** The hints that name an option are for the command line. @param {string} errors */
const withoutOptions = (errors) => errors.replace(/^ *hint: .*(?: |`)--[a-z].*\n?/gm, "");

export class Session {
  #views = new Runner();
  #results = new Runner();
  #comparison = new Runner();
  /** Counts the programs, so that work on an earlier one knows to end. */
  #edition = 0;
  #pending = new Set();
  #busyTimer = 0;
  #isWarm = false;
  #editor;
  #stage;
  #onExpressions;

  /**
   * @param {import("./editor.js").Editor} editor @param {import("./stage.js").Stage} stage
   * @param {(expressions: string[]) => Program} onExpressions gives the program with a valid choice
   */
  constructor(editor, stage, onExpressions) {
    this.#editor = editor;
    this.#stage = stage;
    this.#onExpressions = onExpressions;
  }

  /** Ends all work on the program, which has changed or is given up. */
  abandon() {
    this.#edition++;
    this.#stage.detach();
  }

  stop() {
    for (const runner of [this.#views, this.#results, this.#comparison]) runner.stop(STOPPED);
  }

  /** @param {Program} program @param {boolean} isTyped whether the user is typing it */
  async update(program, isTyped) {
    this.abandon();
    this.#results.stop();
    this.#comparison.stop();
    const edition = this.#edition;
    const inspectAs = Object.keys(LANGUAGES).indexOf(program.language);
    const answer = await this.#ask(this.#views, { input: encode(program.text), inspectAs });
    if (!answer) return;
    if (!answer.output) return this.#reject(answer.errors || TOO_LONG);
    /** @type {Inspection} */
    const inspection = JSON.parse(answer.output);
    this.#editor.learn(inspection);
    if (answer.status && isTyped) await new Promise((resolve) => setTimeout(resolve, ERROR_DELAY));
    if (edition !== this.#edition) return;
    this.#editor.underline(inspection.messages);
    if (answer.status) {
      const checked = await this.#ask(this.#views, jobOf(program, "check"));
      return checked && this.#reject(checked.errors || TOO_LONG);
    }
    const sound = this.#onExpressions(inspection.expressions);
    await Promise.all([this.#walk(sound), this.#run(sound), this.#compare(sound)]);
  }

  /** The table of all strategies, while two are shown. @param {Program} program */
  async #compare(program) {
    byId("counts").textContent = "";
    if (!program.beside) return;
    const answer = await this.#ask(this.#comparison,
      jobOf(program, "compare", ...expressionOf(program), `--take=${MOST_ITEMS}`));
    if (answer) byId("counts").textContent = answer.output;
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

  /** @param {string} errors */
  #reject(errors) {
    byId("output").textContent = byId("counts").textContent = "";
    byId("errors").textContent = errors;
    this.#stage.refuse("The program has an error. The message is under its text.");
  }

  /** @param {Program} program */
  async #walk(program) {
    const answer = await this.#ask(this.#views, jobOf(program, "walk", ...viewOptions(program)));
    if (!answer) return;
    if (answer.output) this.#stage.show(answer.output);
    else this.#stage.refuse(answer.errors.replace(/^alexg: error: /, "") || TOO_LONG);
  }

  /** @param {Program} program */
  async #run(program) {
    const output = byId("output");
    output.textContent = byId("errors").textContent = "";
    const job = jobOf(program, "run", "--engine=vm", `--strategy=${program.strategy}`,
      `--take=${MOST_ITEMS}`);
    const edition = this.#edition;
    const isWarm = this.#isWarm;
    const answer = await this.#ask(this.#results,
      { ...job, mostStreamed: MOST_OUTPUT, ...(!isWarm && { milliseconds: WARM_UP }) },
      (text) => edition === this.#edition && output.append(text));
    if (!answer) return;
    let ending = "";
    if (answer.output.length > MOST_OUTPUT) {
      ending = "Cut at the playground's limit of 100,000 characters.";
    } else if (answer.status === CANCELLED && answer !== STOPPED) {
      this.#isWarm = true;
      if (!isWarm) return void await this.#run(program);
      ending = `${TOO_LONG} Is there a loop without end?`;
    }
    byId("errors").textContent = withoutOptions(answer.errors) + ending;
  }
}

// The program that is open, and how it stands to the store. Nothing here touches the page.
import { programOfFile, withValidStrategies } from "./languages.js";
import * as store from "./store.js";

export class Desk {
  program = programOfFile("program.alex", "");
  /** As this tab last showed it. Null until a link or an example is edited.
   * @type {Stored | null} */
  stored = null;
  /** The name of the example that is open, if it is one. */
  example = "";
  /** Names the link that the program came from. */
  origin = "";
  #onChange;

  /** @param {(change: Change) => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    store.watchStore(() => this.#follow());
  }

  /** Its value in the menu of programs; "" for a link's. */
  get chosen() {
    return this.stored?.id ?? this.example;
  }

  /** @param {Opened} opened */
  open({ program, stored = null, example = "", origin = "" }) {
    this.program = withValidStrategies(program);
    this.stored = stored && { ...stored, seen: stored.saved };
    this.example = example;
    this.origin = stored?.origin ?? origin;
  }

  /** The first edit of a link or an example makes a copy. @param {string} text */
  edit(text) {
    const isCopy = !this.stored;
    this.#keep({ ...this.program, text, mostSteps: 0 });
    this.#onChange(isCopy ? "copied" : "typed");
  }

  /** @param {Partial<Program>} change of anything but its text */
  adjust(change) {
    this.program = withValidStrategies({ ...this.program, ...change });
    if (this.stored && !this.stored.isDeleted) this.#keep(this.program);
    this.#onChange("adjusted");
  }

  /** @param {string} name */
  rename(name) {
    this.#keep({ ...this.program, name: store.freeName(name, this.stored?.id) });
    this.#onChange("adjusted");
  }

  /** Returns what was deleted: nothing, if another tab has just changed it. */
  delete() {
    const shown = this.stored;
    if (!shown || store.isOutdated(shown)) return void this.#follow();
    store.markDeleted(store.readStored(shown.id) ?? shown, true);
    return shown;
  }

  /** Also one that another tab has erased. */
  restore() {
    this.#keep(this.program);
    this.#onChange("listed");
  }

  /** @param {Program} program */
  #keep(program) {
    this.stored = this.stored
      ? store.replaceProgram(this.stored, program) : store.addProgram(program, this.origin);
    this.program = this.stored.program;
    this.example = "";
  }

  /** Takes over what another tab has made of this program. The strategy stays this tab's own. */
  #follow() {
    const shown = this.stored;
    const now = shown && store.readStored(shown.id);
    if (!shown || !now) {
      if (shown) this.stored = { ...shown, isDeleted: true };
      return this.#onChange("listed");
    }
    const { name, text, language } = now.program;
    const isNew = text !== this.program.text || language !== this.program.language;
    if (text !== this.program.text && shown.saved > shown.seen && now.seen < shown.saved) {
      // Both tabs wrote at once, and the other's text has replaced one that it never saw.
      this.#keep(this.program);
      return this.#onChange("listed");
    }
    // If the change was to another program, this one is still as this tab wrote it.
    this.stored = now.saved === shown.saved && !isNew
      ? { ...shown, isDeleted: now.isDeleted } : { ...now, seen: now.saved };
    this.program = withValidStrategies({ ...this.program, name, text, language });
    this.#onChange(isNew ? "followed" : "listed");
  }
}

// The entries of the browser's history. The URL is always a link to what is shown. The entry's
// state says which of the user's programs or examples that is, so a reload has the stored text.
import { Address } from "../viewer/address.js";
import { button, notify } from "../viewer/dom.js";
import { START } from "../viewer/place.js";
import { LinkError, readLink, writeLink } from "./link.js";
import { firstLesson, readExample } from "./menus.js";
import { listStored, readStored } from "./store.js";

/** @param {string} chosen a stored program's id or an example's name @returns {Opened | null} */
export function findChosen(chosen) {
  const [stored, program] = [readStored(chosen), readExample(chosen)];
  return stored ? { program: stored.program, stored } : program && { program, example: chosen };
}

/** The program that was edited last, or else the first lesson. */
export function findLatest() {
  const latest = listStored().find(({ isDeleted }) => !isDeleted);
  return /** @type {Opened} */ (findChosen(latest?.id ?? firstLesson()));
}

/** A short name for a link. @param {string} fragment */
function originOf(fragment) {
  return [...fragment].reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) % 2 ** 44, 0)
    .toString(36);
}

export class Entries {
  #address = new Address(() => this.openPresent());
  /** Counts the readings and writings, so that one that is overtaken knows to end. */
  #turn = 0;
  /** While a link is being unpacked, what is shown is not this entry's, and must not go into it. */
  #isReading = false;
  #desk;
  #viewer;
  #show;

  /**
   * @param {import("./desk.js").Desk} desk @param {import("../viewer/viewer.js").Viewer} viewer
   * @param {(opened: Opened, place: Place) => void} show
   */
  constructor(desk, viewer, show) {
    this.#desk = desk;
    this.#viewer = viewer;
    this.#show = show;
  }

  /** Opens a program in a new entry. @param {Opened} opened @param {Place} [place] */
  open(opened, place = START) {
    notify("");
    this.#isReading = false;
    this.#address.push();
    this.#show(opened, place);
    return this.record();
  }

  /** Leaves the present entry as it is, for Back to return to. */
  branch() {
    this.#address.push();
  }

  /** Makes the present entry tell what is shown.
   * @param {boolean} [canWait] if only the text has changed, which a reload takes from the store */
  async record(canWait = false) {
    if (this.#isReading) return;
    const turn = ++this.#turn;
    const { program, stored, chosen, origin } = this.#desk;
    const compact = document.body.classList.contains("compact");
    // The state cannot wait for the text to be packed.
    if (history.state?.chosen !== chosen) this.#address.replace({ chosen, origin }, location.hash);
    const fragment = await writeLink({ program, place: this.#viewer.place, compact,
      own: stored?.id }).catch(() => "");
    if (turn === this.#turn) this.#address.replace({ chosen, origin }, fragment, canWait);
  }

  /** On loading, and after Back, Forward or a link to this page. */
  async openPresent() {
    const turn = ++this.#turn;
    // Releases that had no link in the URL kept a key or a name here.
    const state = typeof history.state === "string"
      ? { chosen: history.state.replace("alexg.draft.1.", "") } : history.state;
    const found = state?.chosen ? findChosen(state.chosen) : null;
    notify("");
    this.#isReading = location.hash !== "";
    if (!this.#isReading) {
      this.#show(found ?? findLatest(), START);
      return this.#address.replace({ chosen: this.#desk.chosen }, "");
    }
    try {
      const link = await readLink(location.hash).finally(() => {
        if (turn === this.#turn) this.#isReading = false;
      });
      if (turn !== this.#turn) return;
      document.body.classList.toggle("compact", link.compact);
      if (found) {
        const { name, text, language } = found.program;
        this.#show({ ...found, program: { ...link.program, name, text, language } }, link.place);
      } else {
        this.#openLink(link, state?.origin || originOf(location.hash));
      }
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      if (turn !== this.#turn) return;
      this.#show(found ?? findLatest(), START);
      notify(error.message);
    }
  }

  /**
   * A course's page loads its frame from the same link each time, so there the reader's own version
   * comes first. Elsewhere the link's does.
   * @param {Link} link @param {string} origin
   */
  #openLink({ program, place, own }, origin) {
    const stored = listStored().find((each) => !each.isDeleted
      && (each.origin === origin || each.id === own) && each.program.text !== program.text);
    const theirs = { program, origin };
    if (!stored) return this.#show(theirs, place);
    const mine = { program: { ...program, ...stored.program }, stored };
    const start = { ...place, step: 0, line: 0 }; // the link's step is one of another text
    if (window === top) {
      this.#show(theirs, place);
      notify(`You have edited this program, as \`${stored.program.name}\`.`,
        button("Open your version", () => this.open(mine, start)));
    } else {
      this.#show(mine, start);
      notify("This is the program as you left it.",
        button("Show the original", () => this.open(theirs, place)));
    }
  }
}

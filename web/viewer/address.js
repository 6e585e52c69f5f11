// The browser's history: the URL and the state of its present entry.

// Safari refuses more than 100 changes in 30 seconds. So a few are made at once, and then one in
// every so many milliseconds.
const BURST = 12;
const INTERVAL = 350;

export class Address {
  /** When the changes so far are paid for. */
  #paidAt = 0;
  #timer = 0;
  /** @type {[state: unknown, fragment: string] | null} */
  #waiting = null;

  /** @param {() => void} onTravel called after Back, Forward, or a link to this same page */
  constructor(onTravel) {
    addEventListener("popstate", () => {
      this.#waiting = null;
      onTravel();
    });
    for (const leaving of ["beforeunload", "pagehide", "blur"]) {
      addEventListener(leaving, () => this.#flush());
    }
  }

  /**
   * @param {unknown} state @param {string} fragment with its #, or empty
   * @param {boolean} [canWait] so that it leaves the changes that are made at once to others
   */
  replace(state, fragment, canWait = false) {
    this.#waiting = [state, fragment];
    const delay = canWait ? 2 * INTERVAL : this.#paidAt - BURST * INTERVAL - performance.now();
    if (delay <= 0) this.#flush();
    else this.#timer ||= window.setTimeout(() => this.#flush(), delay);
  }

  /** Goes on in a copy of the entry. A frame adds nothing to the history of the page round it. */
  push() {
    this.#flush();
    if (window === top) this.#change("pushState", history.state, location.hash);
  }

  #flush() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (this.#waiting) this.#change("replaceState", ...this.#waiting);
    this.#waiting = null;
  }

  /** @param {"pushState" | "replaceState"} how @param {unknown} state @param {string} fragment */
  #change(how, state, fragment) {
    this.#paidAt = Math.max(this.#paidAt, performance.now()) + INTERVAL;
    try {
      history[how](state, "", location.href.split("#")[0] + fragment);
    } catch {
      // Some sandboxed frames have no history, and the page works without one.
    }
  }
}

// Ctrl-C, which the main thread hears and the Worker's run asks about, in memory that both share.
// It follows src/platform/interrupts.c: a run gets some seconds to stop and say where it was.

const [NO_RUN_YET, RUNNING, PRESSED, TAKEN] = [0, 1, 2, 3];
const [SECONDS_TO_STOP, SECONDS_TO_REPORT] = [2, 5];

export class Interrupt {
  constructor(shared = new Int32Array(new SharedArrayBuffer(4))) {
    this.shared = shared;
  }

  /** Calls `giveUp` unless a run ends the process in time. @param {() => void} giveUp */
  press(giveUp) {
    const after = (/** @type {number} */ seconds, /** @type {() => void} */ act) =>
      setTimeout(act, 1000 * seconds).unref();
    const before = Atomics.compareExchange(this.shared, 0, RUNNING, PRESSED);
    if (before === NO_RUN_YET) giveUp();
    if (before !== RUNNING) return;
    after(SECONDS_TO_STOP, () => (this.isUnnoticed ? giveUp() : after(SECONDS_TO_REPORT, giveUp)));
  }

  /** For a run: whether it is to stop. */
  take() {
    Atomics.compareExchange(this.shared, 0, NO_RUN_YET, RUNNING);
    Atomics.compareExchange(this.shared, 0, PRESSED, TAKEN);
    return Atomics.load(this.shared, 0) === TAKEN;
  }

  get isUnnoticed() {
    return Atomics.load(this.shared, 0) === PRESSED;
  }
}

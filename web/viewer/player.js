// The controls that serve any track: back, next, the ends, the slider and play.
import { byId } from "./dom.js";
import { nearestStop } from "./navigation.js";

const PLAY_INTERVAL = 1100;

export class Player {
  #timer = 0;
  #slider = /** @type {HTMLInputElement} */ (byId("slider"));
  #track;
  #show;
  #pauses;

  /**
   * @param {() => Track} track gives the present one
   * @param {() => void} show called after each move
   * @param {() => boolean} pauses whether playing stops where it is
   */
  constructor(track, show, pauses) {
    this.#track = track;
    this.#show = show;
    this.#pauses = pauses;
    byId("first").addEventListener("click", () => this.go(track().stops()[0]));
    byId("last").addEventListener("click", () => this.go(track().stops().at(-1)));
    byId("back").addEventListener("click", () => this.go(this.#neighbour(-1)));
    byId("next").addEventListener("click", () => this.go(this.#neighbour(1)));
    byId("play").addEventListener("click", () => (this.#timer ? this.pause() : this.#play()));
    this.#slider.addEventListener("input", () => {
      this.go(track().stops()[this.#slider.valueAsNumber]);
    });
  }

  /** @param {number | undefined} position */
  go(position) {
    this.pause();
    this.#move(position);
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    byId("play").textContent = "Play";
  }

  /** Makes the controls agree with the track. */
  update() {
    const { position, unit } = this.#track();
    const stops = this.#track().stops();
    const label = `${unit} ${position} of ${stops.at(-1)}`;
    this.#slider.max = String(stops.length - 1);
    this.#slider.valueAsNumber = stops.findLastIndex((stop) => stop <= position);
    this.#slider.setAttribute("aria-valuetext", label);
    byId("position").textContent = label;
    for (const id of ["first", "back"]) byId(id).ariaDisabled = String(position === stops[0]);
    for (const id of ["next", "last"]) byId(id).ariaDisabled = String(position === stops.at(-1));
  }

  /** @param {import("./navigation.js").Direction} direction */
  #neighbour(direction) {
    return nearestStop(this.#track().stops(), this.#track().position, direction);
  }

  /** @param {number | undefined} position */
  #move(position) {
    if (position === undefined) return;
    this.#track().position = position;
    this.#show();
  }

  #play() {
    const advance = () => {
      this.#move(this.#neighbour(1) ?? this.#track().stops()[0]);
      if (this.#pauses() || this.#neighbour(1) === undefined) this.pause();
    };
    this.#timer = setInterval(advance, PLAY_INTERVAL);
    byId("play").textContent = "Pause";
    advance();
  }
}

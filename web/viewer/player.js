// The controls that move along a track: back, next, the ends, the slider, play, and the leaps.
import { byId, onClick } from "./dom.js";
import { nearestStop } from "./itinerary.js";

const PLAY_INTERVAL = 1100;
/** @type {import("./itinerary.js").Leap[]} */
const LEAPS = ["over", "out", "alarm", "change", "break"];

export class Player {
  #timer = 0;
  #slider = /** @type {HTMLInputElement} */ (byId("slider"));
  /** @type {Track | null} */
  #track = null;
  /** @type {(leap: import("./itinerary.js").Leap, direction: 1 | -1) => number | undefined} */
  #target = () => undefined;
  #go;

  /** @param {(place: Place) => void} go */
  constructor(go) {
    this.#go = go;
    onClick("first", () => this.#move(this.#track?.stops[0]));
    onClick("last", () => this.#move(this.#track?.stops.at(-1)));
    onClick("back", () => this.#move(this.#neighbour(-1)));
    onClick("next", () => this.#move(this.#neighbour(1)));
    onClick("play", () => (this.#timer ? this.pause() : this.#play()));
    for (const leap of LEAPS) {
      onClick(leap, ({ shiftKey }) => this.#move(this.#target(leap, shiftKey ? -1 : 1)));
    }
    this.#slider.addEventListener("input", () => {
      this.#move(this.#track?.stops[this.#slider.valueAsNumber]);
    });
  }

  pause() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    byId("play").textContent = "Play";
  }

  /** @param {import("./itinerary.js").Itinerary} itinerary @param {Place} place */
  show(itinerary, place) {
    const { position, unit, stops } = (this.#track = itinerary.track(place));
    this.#target = (leap, direction) => itinerary.target(place, leap, direction);
    const label = `${unit} ${position} of ${stops.at(-1)}`;
    this.#slider.max = String(stops.length - 1);
    this.#slider.valueAsNumber = stops.findLastIndex((stop) => stop <= position);
    this.#slider.setAttribute("aria-valuetext", label);
    byId("position").textContent = label;
    for (const id of ["first", "back"]) byId(id).ariaDisabled = String(position === stops[0]);
    for (const id of ["next", "last"]) byId(id).ariaDisabled = String(position === stops.at(-1));
    for (const leap of LEAPS) byId(leap).ariaDisabled = String(this.#target(leap, 1) === undefined);
  }

  /** @param {import("./itinerary.js").Direction} direction */
  #neighbour(direction) {
    const { stops, position } = this.#track ?? { stops: [], position: 0 };
    return nearestStop(stops, position, direction);
  }

  /** @param {number | undefined} position */
  #move(position) {
    this.pause();
    if (this.#track && position !== undefined) this.#go(this.#track.at(position));
  }

  /** From the end it starts again. It stops at a breakpoint, also one between two stops. */
  #play() {
    const next = this.#neighbour(1) ?? this.#track?.stops[0] ?? 0;
    const breakpoint = this.#target("break", 1) ?? Infinity;
    this.#move(Math.min(next, breakpoint));
    if (breakpoint <= next || this.#neighbour(1) === undefined) return;
    this.#timer = window.setTimeout(() => this.#play(), PLAY_INTERVAL);
    byId("play").textContent = "Pause";
  }
}

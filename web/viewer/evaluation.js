// One step of the machine: its sentence, how the expression now reads, S, E, C and D, and the
// picture of the stack and the heap.
import { byId, html, IN_QUOTES, narrate, reveal, withCode } from "./dom.js";
import { Picture } from "./picture.js";

/**
 * The legend explains only what this run shows.
 * @param {Walk} walk
 */
function trimLegend({ strokes, shapes, sprites, texts }) {
  const styles =
    new Set(sprites.flatMap((s) => [s[4], ...shapes[s[3]].map((i) => strokes[i][1])]));
  const looks = new Set([...styles].flatMap((style) => texts[style].split(" ")));
  for (const item of byId("legend").querySelectorAll("li")) {
    item.hidden = !looks.has(item.dataset.look ?? "");
  }
}

export class Evaluation {
  #walk;

  /** @param {Walk} walk */
  constructor(walk) {
    this.#walk = walk;
    this.picture = new Picture(walk, walk.sprites, byId("picture-viewport"), { fontSize: 14 });
    byId("picture").addEventListener("pointerover", ({ target }) => this.picture.trace(target));
    if (walk.language.hasState) byId("heap-sign").textContent = "STATE AND TERMS";
    trimLegend(walk);
  }

  /** The step in words, which the program graph has too. @param {number} number */
  tell(number) {
    const { steps, texts } = this.#walk;
    const step = steps[number];
    narrate(step.rule, withCode(texts[step.says], IN_QUOTES), step.alarm);
    for (const [i, list] of byId("machine").querySelectorAll("ol").entries()) {
      list.replaceChildren(...step.registers[i].map((item) => html("li", [texts[item]])));
    }
    byId("printed").textContent = texts[step.printed];
    byId("printed-line").hidden = texts[step.printed] === "";
    const [reading, start, end] = step.reads;
    const text = texts[reading];
    const mark = html("mark", [text.slice(start, end)]);
    byId("reading").replaceChildren(text.slice(0, start), mark, text.slice(end));
    byId("reading").scrollTop = 0;
    reveal(byId("reading"), mark);
  }

  /** @param {number} number */
  show(number) {
    const { steps } = this.#walk;
    const { size: [width, height], focus } = steps[number];
    this.picture.show(number, { width, height, focus });
    byId("invitation").hidden = number > 0 || steps.length === 1;
    byId("signs").style.visibility = number > 0 ? "" : "hidden";
  }
}

// The type derivation as a track: one rule at a time, over the list of all judgements so far.
import { byId, html, narrate, reveal } from "./dom.js";

const DEEPEST_INDENT = 16;

/** @implements {Track} */
export class Derivation {
  unit = "step";
  position = 1;
  /** @type {HTMLElement[]} made when they are first shown */
  #rows = [];
  #walk;
  #source;
  #go;

  /**
   * @param {Walk} walk
   * @param {import("./source.js").SourcePane} source
   * @param {(position: number) => void} go called when a judgement is clicked
   */
  constructor(walk, source, go) {
    this.#walk = walk;
    this.#source = source;
    this.#go = go;
  }

  stops() {
    const { judgements } = this.#walk.derivation;
    return judgements.length ? judgements.map((_, i) => i + 1) : [1];
  }

  show() {
    const { texts, derivation, language } = this.#walk;
    const index = this.position - 1;
    const judgement = derivation.judgements[index];
    byId("inference").hidden = !judgement;
    this.#source.mark(judgement?.place ?? null);
    if (!judgement) {
      narrate("", `${language} has no types.`, /`(.*?)`/su);
      return;
    }
    const cut = derivation.cut && index === derivation.judgements.length - 1;
    const more = cut ? " The page stops here; `alexg explain` gives the rest." : "";
    narrate(judgement.rule, texts[judgement.says] + more, /`(.*?)`/su);
    const { premises } = judgement;
    const phrases = premises.map((i) => html("li", this.#words(derivation.judgements[i])));
    byId("premises").replaceChildren(...phrases);
    byId("conclusion").replaceChildren(...this.#words(judgement));
    const assumptions = judgement.assignment.map((i) => html("span", [texts[i]]));
    byId("assignment").replaceChildren(...assumptions);
    byId("assuming").hidden = judgement.assignment.length === 0;
    this.#showRows(index, new Set(premises));
  }

  /** @param {Judgement} judgement */
  #words({ phrase, type }) {
    const { texts } = this.#walk;
    return [texts[phrase], " : ", html("span", [texts[type]], "type")];
  }

  /**
   * @param {number} index
   * @param {Set<number>} premises
   */
  #showRows(index, premises) {
    for (let i = this.#rows.length; i <= index; i++) {
      const judgement = this.#walk.derivation.judgements[i];
      const words = html("span", this.#words(judgement));
      words.style.marginLeft = `${Math.min(judgement.depth, DEEPEST_INDENT)}ch`;
      const row = html("li", [html("b", [judgement.rule]), words]);
      row.addEventListener("click", () => this.#go(i + 1));
      byId("judgements").append(row);
      this.#rows.push(row);
    }
    for (const [i, row] of this.#rows.entries()) {
      row.classList.toggle("ahead", i > index);
      row.classList.toggle("concluded", i === index);
      row.classList.toggle("premise", premises.has(i));
    }
    reveal(byId("judgements"), this.#rows[index]);
  }
}

// The type derivation: one rule at a time, over the list of all judgements so far.
import { byId, html, IN_BACKTICKS, narrate, reveal, withCode } from "./dom.js";

const DEEPEST_INDENT = 16;

export class Typing {
  /** @type {HTMLElement[]} made when they are first shown */
  #rows = [];
  #walk;
  #moveTo;

  /** @param {Walk} walk @param {(rule: number) => void} moveTo called when a row is clicked */
  constructor(walk, moveTo) {
    this.#walk = walk;
    this.#moveTo = moveTo;
  }

  /** Returns the phrase that the rule is about. @param {number} rule from 1 */
  show(rule) {
    const { texts, typing: { judgements, cut }, language } = this.#walk;
    const index = rule - 1;
    const judgement = judgements[index];
    byId("inference").hidden = !judgement;
    if (!judgement) {
      narrate("", [`${language.title} has no types.`]);
      return null;
    }
    const isCut = cut && rule === judgements.length;
    const more = isCut ? " The page stops here; `alexg explain` gives the rest." : "";
    narrate(judgement.rule, withCode(texts[judgement.says] + more, IN_BACKTICKS));
    const { premises } = judgement;
    const phrases = premises.map((i) => html("li", this.#words(judgements[i])));
    byId("premises").replaceChildren(...phrases);
    byId("conclusion").replaceChildren(...this.#words(judgement));
    const assumptions = judgement.assignment.map((i) => html("span", [texts[i]]));
    byId("assignment").replaceChildren(...assumptions);
    byId("assuming").hidden = judgement.assignment.length === 0;
    this.#showRows(index, new Set(premises));
    return judgement.span;
  }

  /** @param {Judgement} judgement */
  #words({ phrase, type }) {
    const { texts, language } = this.#walk;
    return [texts[phrase], language.hasType, html("span", [texts[type]], "type")];
  }

  /**
   * @param {number} index
   * @param {Set<number>} premises
   */
  #showRows(index, premises) {
    for (let i = this.#rows.length; i <= index; i++) {
      const judgement = this.#walk.typing.judgements[i];
      const words = html("span", this.#words(judgement));
      words.style.marginLeft = `${Math.min(judgement.depth, DEEPEST_INDENT)}ch`;
      const row = html("li", [html("b", [judgement.rule]), words]);
      row.addEventListener("click", () => this.#moveTo(i + 1));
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

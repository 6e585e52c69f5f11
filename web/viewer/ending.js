// How the run ends, over whichever view is open: its result, or its error or limit in full.
import { button, byId, html } from "./dom.js";
import { labelOf, messageElement } from "./message.js";
import { viewOf } from "./place.js";

/** In a few words, for a heading. @param {Ending} ending */
export function howItEnds({ message }) {
  if (!message) return "";
  return labelOf(message.status) === "Error" ? "ends in an error" : "is stopped at a limit";
}

/**
 * The endings that a place has come to, each with the strategy that it belongs to.
 * @param {Walk} walk @param {Place} place
 * @returns {{strategy: string, ending: Ending, isCut: boolean}[]}
 */
function endingsAt({ ending, steps, derivations }, place) {
  if (viewOf(place) !== "lines") {
    const isShown = place.step === steps.length - 1 && (ending.message || place.tab !== "types");
    return isShown ? [{ strategy: "", ending, isCut: false }] : [];
  }
  // Here a result is the last line already, unless the derivation is cut before it.
  return derivations.flatMap((derivation, index) => {
    const own = index ? derivation.ending : ending;
    const isShown = place.line >= derivation.lines.length && (own.message || derivation.cut);
    const strategy = derivations.length > 1 ? derivation.strategy : "";
    return isShown ? [{ strategy, ending: own, isCut: derivation.cut }] : [];
  });
}

/** @param {Host} host */
function wayFurther({ goFurther }) {
  if (goFurther) return html("p", [button("Go further", goFurther)]);
  if (goFurther === null) return html("p", ["The playground follows a run no further."]);
  return html("p", [html("code", ["alexg walk --max-steps=N"]), " makes a longer page."]);
}

/**
 * Returns the place in the source of the first strategy's fault, if that is shown.
 * @param {Walk} walk @param {Place} place @param {SourceView} source @param {Host} host
 */
export function showEndings(walk, place, source, host) {
  const shown = endingsAt(walk, place);
  const blocks = shown.map(({ strategy, ending: { message, result } }) => {
    const said = message
      ? messageElement(message, walk.sources, (span) => source.mark("fault", span))
      : html("p", [html("strong", [walk.language.hasStatements ? "Success" : "Result"]), " ",
        html("code", [result])], "result");
    if (strategy) said.prepend(html("h2", [`by ${strategy}`]));
    return said;
  });
  const isShort = shown.some(({ ending, isCut }) => ending.lacksSteps || isCut);
  byId("ending").replaceChildren(...blocks, ...(isShort ? [wayFurther(host)] : []));
  byId("ending").hidden = shown.length === 0;
  byId("to-ending").hidden = !walk.ending.message;
  byId("to-ending").textContent = `The run ${howItEnds(walk.ending)}`;
  return shown[0]?.ending === walk.ending ? walk.ending.message?.span ?? null : null;
}

// The bar's choices: which program, in which language, and how it is evaluated.
import { byId, onClick } from "../viewer/dom.js";
import { findChosen } from "./entries.js";
import { LANGUAGES } from "./languages.js";
import { fillMenus, select } from "./menus.js";

/** @param {string} pane "program" or "steps", which take turns on a phone */
export function showPane(pane) {
  document.body.dataset.pane = pane;
  for (const button of byId("turns").querySelectorAll("button")) {
    button.ariaPressed = String(button.value === pane);
  }
}

/** @param {string} id @param {(value: string) => unknown} act */
function onChoice(id, act) {
  select(id).addEventListener("change", () => act(select(id).value));
}

/** @param {Parts} parts */
export function bindBar({ desk, viewer, session, entries }) {
  /** Another evaluation starts from its first step. @param {Partial<Program>} change */
  const evaluate = (change) => {
    viewer.unload();
    viewer.toStart();
    desk.adjust({ ...change, mostSteps: 0 });
  };
  onChoice("programs", (chosen) => {
    const found = findChosen(chosen);
    if (found) entries.open(found);
    else fillMenus(desk);
  });
  onChoice("beside", (beside) => desk.adjust({ beside }));
  onChoice("strategy", (strategy) => evaluate({ strategy }));
  onChoice("expression", (number) => evaluate({ expression: Number(number) }));
  onChoice("language", (language) => evaluate({ language,
    strategy: LANGUAGES[language].strategies[0],
    name: desk.program.name.replace(/(\.[^.]*)?$/, `.${language}`) }));
  for (const button of byId("turns").querySelectorAll("button")) {
    button.addEventListener("click", () => showPane(button.value));
  }
  onClick("stop", () => session.stop());
}

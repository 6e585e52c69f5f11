// The languages, in the library's order. Their colours come from the grammars for editors.
import alex from "../../share/textmate/alex.tmLanguage.json" with { type: "json" };
import dpl from "../../share/textmate/dpl.tmLanguage.json" with { type: "json" };
import seqor from "../../share/textmate/seqor.tmLanguage.json" with { type: "json" };

export const STRATEGIES = ["need", "name", "value"];

/** The default strategy comes first. @type {Record<string, Language>} */
export const LANGUAGES = {
  alex: { grammar: alex, strategies: STRATEGIES, comments: { line: "#" } },
  dpl: {
    grammar: dpl, strategies: ["value", "name", "need"],
    comments: { block: { open: "(*", close: "*)" } },
  },
  seqor: { grammar: seqor, strategies: ["value"], comments: { line: "%" } },
};

/** With only strategies that its language has, and no two alike. @param {Program} program */
export function withValidStrategies(program) {
  const { strategies } = LANGUAGES[program.language];
  const strategy = strategies.includes(program.strategy) ? program.strategy : strategies[0];
  const beside = strategies.find((name) => name === program.beside && name !== strategy);
  return { ...program, strategy, beside };
}

/** In the language of its extension. @param {string} name @param {string} text
 * @returns {Program} */
export function programOfFile(name, text) {
  const extension = name.split(".").at(-1)?.toLowerCase() ?? "";
  const language = Object.keys(LANGUAGES)
    .find((key) => LANGUAGES[key].grammar.fileTypes.includes(extension)) ?? "alex";
  return { name, text, language, strategy: LANGUAGES[language].strategies[0], expression: 0 };
}

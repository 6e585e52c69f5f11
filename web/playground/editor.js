// The editor: CodeMirror, with the library's messages, types and names.
import { autocompletion, completeAnyWord } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";

import { html } from "../viewer/dom.js";
import { highlighting } from "./highlighting.js";
import { LANGUAGES } from "./languages.js";
import { breakpoints, hasMarker, marks, setMark, toggleBreakpoint } from "./marks.js";

/** The library counts characters, and the editor UTF-16's units.
 * @param {import("@codemirror/state").Text} text @param {number} number @param {number} column */
function offsetOf(text, number, column) {
  if (number > text.lines) return text.length;
  const line = text.line(number);
  const before = [...line.text.slice(0, 2 * column)].slice(0, column - 1);
  return line.from + before.join("").length;
}

/** @param {import("@codemirror/state").Text} text @param {Lines} [place] */
function rangeOf(text, [line, column, endLine, endColumn] = [1, 1, 1, 1]) {
  return { from: offsetOf(text, line, column), to: offsetOf(text, endLine, endColumn) };
}

/** @param {Message} message */
function wholeText({ text, remarks }) {
  return [text, ...remarks.map((remark) =>
    `${remark.place ? `line ${remark.place[0]}` : "hint"}: ${remark.text}`)].join("\n");
}

export class Editor {
  #language = new Compartment();
  /** @type {string[]} */
  #words = [];
  /** @type {Inspection["phrases"]} */
  #phrases = [];
  #extensions;
  #view;

  /**
   * @param {HTMLElement} parent @param {() => void} onEdit @param {() => void} onBreakpoint
   * @param {(offset: number) => void} onPoint gets NaN when the pointer leaves
   */
  constructor(parent, onEdit, onBreakpoint, onPoint) {
    const toggleAt = (/** @type {number} */ offset) => {
      this.#view.dispatch({ effects: toggleBreakpoint.of(offset) });
      onBreakpoint();
      return true;
    };
    this.#extensions = [
      lineNumbers({ domEventHandlers: { click: (_, line) => toggleAt(line.from) } }),
      history(), bracketMatching(), marks, breakpoints, EditorView.lineWrapping,
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap,
        { key: "F9", run: ({ state }) => toggleAt(state.selection.main.head) }]),
      autocompletion({ override: [(context) => this.#complete(context)], icons: false,
        selectOnOpen: false }),
      hoverTooltip((_, offset, side) => this.#typeAt(side < 0 ? offset - 1 : offset)),
      EditorView.domEventObservers({
        mousemove: (event, view) => onPoint(view.posAtCoords(event) ?? NaN),
        mouseleave: () => onPoint(NaN),
      }),
      EditorView.contentAttributes.of({ "aria-label": "The program" }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (!docChanged) return;
        this.#phrases = [];
        onEdit();
      }),
    ];
    this.#view = new EditorView({ parent });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** Starts afresh, so that Undo never mixes two programs. @param {Program} program */
  open({ text, language }) {
    this.#phrases = [];
    this.#words = [];
    this.#view.setState(EditorState.create({
      doc: text,
      extensions: [this.#extensions, this.#language.of(highlighting(LANGUAGES[language]))],
    }));
  }

  /** @param {string} language */
  setLanguage(language) {
    this.#view.dispatch({ effects: this.#language.reconfigure(highlighting(LANGUAGES[language])) });
  }

  focus() {
    this.#view.focus();
  }

  /** The names of the last program that could be read serve while one types the next.
   * @param {Inspection} inspection */
  learn({ words, phrases }) {
    if (words.length) this.#words = words;
    this.#phrases = phrases;
  }

  /** @param {Message[]} messages */
  underline(messages) {
    const { state } = this.#view;
    this.#view.dispatch(setDiagnostics(state, messages.map((message) => ({
      ...rangeOf(state.doc, message.place),
      severity: message.status ? "error" : "warning",
      message: wholeText(message),
    }))));
  }

  /** @param {string} className @param {number} from @param {number} to equal to remove the mark */
  mark(className, from, to) {
    const view = this.#view;
    if (to > view.state.doc.length) return;
    view.dispatch({ effects: setMark.of({ className, from, to }) });
    // Not scrollIntoView, which would also scroll a course's page round the playground.
    if (from === to || view.hasFocus || className !== "current") return;
    view.requestMeasure({
      read: () => view.lineBlockAt(Math.min(from, view.state.doc.length)),
      write({ top, bottom }) {
        const { scrollTop, clientHeight } = view.scrollDOM;
        if (top < scrollTop || bottom > scrollTop + clientHeight) {
          view.scrollDOM.scrollTop = top - clientHeight / 3;
        }
      },
    });
  }

  /** @param {number} offset */
  hasBreakpoint(offset) {
    const { state } = this.#view;
    return offset <= state.doc.length
      && hasMarker(state.field(breakpoints), state.doc.lineAt(offset));
  }

  /** @param {import("@codemirror/autocomplete").CompletionContext} context */
  async #complete(context) {
    const typed = context.matchBefore(/(?:(?![λ𝜆])[\p{L}_])[\p{L}\p{N}_']*/u);
    if (!context.explicit && (!typed || typed.text.length < 2)) return null;
    const local = context.explicit ? (await completeAnyWord(context))?.options ?? [] : [];
    const labels = new Set([...this.#words, ...local.map(({ label }) => label)]);
    const start = typed?.text ?? "";
    const options = [...labels].filter((label) => label.startsWith(start) && label !== start);
    return { from: typed?.from ?? context.pos, options: options.map((label) => ({ label })) };
  }

  /** @param {number} offset @returns {import("@codemirror/view").Tooltip | null} */
  #typeAt(offset) {
    const { doc } = this.#view.state;
    const { number } = doc.lineAt(Math.max(offset, 0));
    const phrase = this.#phrases.findLast(({ place }) => {
      if (!place || number < place[0] || number > place[2]) return false;
      const { from, to } = rangeOf(doc, place);
      return from <= offset && offset < to;
    });
    if (!phrase) return null;
    const { from, to } = rangeOf(doc, phrase.place);
    const code = [...doc.sliceString(from, to).replace(/\s+/g, " ")];
    const short = code.length > 32 ? `${code.slice(0, 31).join("")}…` : code.join("");
    const dom = html("div", [`${short} : `, html("b", [phrase.text])], "type");
    return { pos: offset, end: offset + 1, above: true, create: () => ({ dom }) };
  }
}

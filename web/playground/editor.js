// The editor: CodeMirror, with the library's messages, types and names.
import { autocompletion, completeAnyWord } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, EditorState } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";

import { byId, html, IN_BACKTICKS, shorten, withCode } from "../viewer/dom.js";
import { highlighting } from "./highlighting.js";
import { LANGUAGES } from "./languages.js";
import { breakpoints, marks, setMark, toggleBreakpoint } from "./marks.js";

/** On a change that does not come from this editor. */
const FOLLOWED = Annotation.define();
const LONGEST_PHRASE = 32;

/** The library counts characters, and the editor UTF-16's units.
 * @param {import("@codemirror/state").Text} text @param {number} number @param {number} column */
function offsetOf(text, number, column) {
  if (number > text.lines) return text.length;
  const line = text.line(number);
  const before = [...line.text.slice(0, 2 * column)].slice(0, column - 1);
  return line.from + before.join("").length;
}

/** @param {import("@codemirror/state").Text} text @param {Lines} lines */
function rangeOf(text, [line, column, endLine, endColumn]) {
  return { from: offsetOf(text, line, column), to: offsetOf(text, endLine, endColumn) };
}

/** The one change that makes one text of another. @param {string} old @param {string} text */
function changeBetween(old, text) {
  let [from, kept] = [0, 0];
  while (from < old.length && old[from] === text[from]) from++;
  const most = Math.min(old.length, text.length) - from;
  while (kept < most && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  return { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
}

/** @implements {SourceView} */
export class Editor {
  /** @type {SourceListener | null} */
  listener = null;
  #language = "";
  #highlighting = new Compartment();
  /** @type {string[]} */
  #words = [];
  /** @type {Inspection["phrases"]} */
  #phrases = [];
  #hasType = "";
  #extensions;
  #view;
  #onFocus;

  /** @param {HTMLElement} parent @param {(text: string) => void} onEdit
   * @param {() => void} onFocus */
  constructor(parent, onEdit, onFocus) {
    this.#onFocus = onFocus;
    this.#extensions = [
      lineNumbers({ domEventHandlers: { click: (_, line) => this.#toggleAt(line.from, true) } }),
      history(), bracketMatching(), marks, breakpoints, EditorView.lineWrapping,
      keymap.of([{ key: "Escape", run: () => this.#leave() }, ...defaultKeymap, ...historyKeymap,
        ...lintKeymap, indentWithTab,
        { key: "F9", run: ({ state }) => this.#toggleAt(state.selection.main.head, false) }]),
      autocompletion({ override: [(context) => this.#complete(context)], icons: false,
        selectOnOpen: false }),
      hoverTooltip((_, offset, side) => this.#typeAt(side < 0 ? offset - 1 : offset)),
      EditorView.domEventObservers({
        focus: onFocus,
        mousemove: (event, view) => this.listener?.pointAt(view.posAtCoords(event) ?? NaN),
        mouseleave: () => this.listener?.pointAt(NaN),
      }),
      EditorView.contentAttributes.of({ "aria-label": "The program. Escape leaves the editor" }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (!docChanged) return;
        this.#phrases = [];
        if (!transactions.some((each) => each.annotation(FOLLOWED))) onEdit(this.text);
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
    this.#language = language;
    this.#view.setState(EditorState.create({
      doc: text,
      extensions: [this.#extensions, this.#highlighting.of(highlighting(LANGUAGES[language]))],
    }));
  }

  /** Shows the same program as it is now. Undo takes the change back. @param {Program} program */
  follow({ text, language }) {
    if (language !== this.#language) {
      this.#language = language;
      const effects = this.#highlighting.reconfigure(highlighting(LANGUAGES[language]));
      this.#view.dispatch({ effects });
    }
    if (text === this.text) return;
    const changes = changeBetween(this.text, text);
    this.#view.dispatch({ changes, annotations: FOLLOWED.of(true) });
  }

  focus() {
    this.#onFocus(); // a pane that is out of sight cannot take it
    this.#view.focus();
  }

  /** The names of the last program that could be read serve while one types the next.
   * @param {Inspection} inspection */
  learn({ words, phrases, hasType }) {
    this.#hasType = hasType;
    if (words.length) this.#words = words;
    this.#phrases = phrases;
  }

  /** @param {LibraryMessage} message @returns {Message} */
  withSpans(message) {
    /** @param {LibraryRemark} remark @returns {Remark} */
    const placed = ({ text, lines }) => {
      const range = lines && rangeOf(this.#view.state.doc, lines);
      return { text, span: range ? [0, range.from, range.to] : null };
    };
    return { ...placed(message), status: message.status, remarks: message.remarks.map(placed) };
  }

  /** @param {Message[]} messages */
  underline(messages) {
    const { state } = this.#view;
    const wholeText = (/** @type {Message} */ { text, remarks }) => [text, ...remarks.map(
      ({ text: more, span }) => `${span ? `line ${state.doc.lineAt(span[1]).number}` : "hint"}: `
        + more)].join("\n");
    this.#view.dispatch(setDiagnostics(state, messages.map((message) => ({
      from: message.span?.[1] ?? 0,
      to: message.span?.[2] ?? 0,
      severity: message.status ? "error" : "warning",
      message: wholeText(message),
      renderMessage: () => html("span", withCode(wholeText(message), IN_BACKTICKS), "words"),
    }))));
  }

  /** @param {MarkName} className @param {Span | null} span */
  mark(className, span) {
    const view = this.#view;
    const [, from, to] = span?.[0] === 0 ? span : [0, 0, 0];
    if (to > view.state.doc.length) return;
    view.dispatch({ effects: setMark.of({ className, from, to }) });
    // Not scrollIntoView, which would also scroll a course's page round the playground.
    if (from === to || view.hasFocus || className === "pointed") return;
    view.requestMeasure({
      read: () => view.lineBlockAt(Math.min(from, view.state.doc.length)),
      write({ top, bottom }) {
        const { scrollTop, clientHeight } = view.scrollDOM;
        if (top < scrollTop || bottom + view.documentPadding.top > scrollTop + clientHeight) {
          view.scrollDOM.scrollTop = top - Math.max(0, clientHeight - (bottom - top)) / 3;
        }
      },
    });
  }

  /** @param {number} source @param {number} row */
  hasBreakpoint(source, row) {
    return source === 0 && this.#view.state.field(breakpoints).includes(row);
  }

  /** @param {number} offset @param {boolean} leaves so that the keys step again */
  #toggleAt(offset, leaves) {
    const row = this.#view.state.doc.lineAt(offset).number;
    if (this.hasBreakpoint(0, row) || this.listener?.mayBreakAt(0, row)) {
      this.#view.dispatch({ effects: toggleBreakpoint.of(offset) });
      this.listener?.breakpointsChanged();
    }
    return !leaves || this.#leave();
  }

  /** Tab indents, so the keyboard needs another way out. */
  #leave() {
    this.#view.contentDOM.blur();
    byId("results-name").focus({ preventScroll: true });
    return true;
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
    const phrase = this.#phrases.findLast(({ lines }) => {
      if (!lines || number < lines[0] || number > lines[2]) return false;
      const { from, to } = rangeOf(doc, lines);
      return from <= offset && offset < to;
    });
    if (!phrase?.lines) return null;
    const { from, to } = rangeOf(doc, phrase.lines);
    const short = shorten(doc.sliceString(from, to), LONGEST_PHRASE);
    const dom = html("div", [short, this.#hasType, html("b", [phrase.text])], "type");
    return { pos: offset, end: offset + 1, above: true, create: () => ({ dom }) };
  }
}

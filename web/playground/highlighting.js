// Colours text by a TextMate grammar, of the small kind that share/textmate has.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** By how a rule's name starts. */
const TOKENS = Object.entries({
  comment: "comment", string: "string", constant: "number", "keyword.operator.word": "keyword",
  "keyword.operator": null, keyword: "keyword", storage: "keyword", entity: "typeName",
});

const STYLE = HighlightStyle.define([
  { tag: tags.comment, color: "var(--quiet)" },
  { tag: tags.string, color: "var(--updated-line)" },
  { tag: tags.number, color: "var(--handler-line)" },
  { tag: tags.keyword, color: "var(--accent)", fontWeight: "bold" },
  { tag: tags.typeName, color: "var(--function-line)" },
]);

/** @type {Map<string, RegExp>} */
const compiled = new Map();

/**
 * Moves past the pattern if it matches here. In JavaScript, \W would take ü for no letter.
 * @param {import("@codemirror/language").StringStream} stream @param {string} pattern
 */
function eat(stream, pattern) {
  const expression = compiled.get(pattern)
    ?? new RegExp(pattern.replace(/\[\^\\W(.*?)\]/gu, "(?:(?![$1])[\\p{L}\\p{N}_])"), "uy");
  compiled.set(pattern, expression);
  expression.lastIndex = stream.pos;
  const matches = expression.test(stream.string);
  if (matches) stream.pos = expression.lastIndex;
  return matches;
}

/** @param {Rule | undefined} rule */
const tokenOf = (rule) => TOKENS.find(([start]) => rule?.name?.startsWith(start))?.[1] ?? null;

/**
 * @param {Grammar} grammar @param {import("@codemirror/language").StringStream} stream
 * @param {Rule[]} open the rules that have begun and not ended
 */
function readToken(grammar, stream, open) {
  const inner = open.at(-1);
  if (inner?.end && eat(stream, inner.end)) return tokenOf(open.pop());
  for (const listed of (inner ?? grammar).patterns ?? []) {
    const rule = grammar.repository?.[listed.include?.slice(1) ?? ""] ?? listed;
    if (!eat(stream, rule.match ?? rule.begin ?? "")) continue;
    if (rule.begin) open.push(rule);
    return tokenOf(rule);
  }
  stream.next();
  return tokenOf(inner);
}

/** @param {Language} language */
export function highlighting({ grammar, comments }) {
  const reader = StreamLanguage.define({
    startState: () => /** @type {Rule[]} */ ([]),
    copyState: (open) => [...open],
    token(stream, open) {
      const token = readToken(grammar, stream, open);
      if (stream.eol() && open.at(-1)?.end?.endsWith("$")) open.pop();
      return token;
    },
    languageData: { commentTokens: comments },
  });
  return [reader, syntaxHighlighting(STYLE)];
}

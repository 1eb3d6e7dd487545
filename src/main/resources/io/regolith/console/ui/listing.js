// @ts-check
/** Highlighted source and values, with notes at their lines. */
import { h } from "../core/dom.js";
import { counted } from "../core/format.js";
import { prettyJson } from "../core/json.js";
import { languageOf, tokensOf } from "../core/syntax.js";
import { button } from "./controls.js";
import { card } from "./layout.js";

/** @import { Child } from "../core/dom.js" */
/** @import { Language, Token } from "../core/syntax.js" */
/** @import { Answer, Fault, PolicyFile } from "../core/types.js" */
/** @typedef {{ file: string, row: number, kind: "fault" | "value", content?: Child }} Note */

/** More lines than this come on request, since a data file can have millions. */
const LINES_AT_ONCE = 2000;
const MAX_TOKENS_IN_LINE = 2000;

/** @param {Token[]} tokens */
export function highlighted(tokens) {
  return tokens.length > MAX_TOKENS_IN_LINE
    ? tokens.map(({ text }) => text).join("")
    : tokens.map(({ kind, text }) => (kind ? h("span", { class: `cm-${kind}` }, text) : text));
}

/**
 * A block of text, which can be copied as it is.
 * @param {string} text
 * @param {Language} language
 * @param {Set<number>} [markedLines] counted from 0
 */
export function snippet(text, language, markedLines) {
  const lines = text.split("\n");
  const shown = tokensOf(lines.slice(0, LINES_AT_ONCE).join("\n"), language).map((tokens, index) => [
    index > 0 && "\n",
    markedLines?.has(index) ? h("mark", {}, highlighted(tokens)) : highlighted(tokens),
  ]);
  return h("pre", { class: "snippet", tabindex: 0 }, shown, ["", ...lines.slice(LINES_AT_ONCE)].join("\n"));
}

/** @param {unknown} value */
export function jsonSnippet(value) {
  return snippet(prettyJson(value), "json");
}

/**
 * A result, an error or neither, as text.
 * @param {Answer} answer
 */
export function answerText({ result, error }) {
  return error ? `${error.code}\n${error.message}` : prettyJson(result);
}

/**
 * A file with numbered lines.
 * @param {string} text
 * @param {Language} language
 * @param {Note[]} [notes]
 */
export function listing(text, language, notes = []) {
  const lines = text.replace(/\r?\n$/, "").split("\n");
  const notesByRow = Map.groupBy(notes, ({ row }) => Math.min(Math.max(row, 1), lines.length));
  const element = h("div", { class: "listing" });
  const more = button("", () => showUpTo(shown + LINES_AT_ONCE), { kind: "small" });
  let shown = 0;

  /** @param {number} last */
  function showUpTo(last) {
    for (const tokens of tokensOf(lines.slice(shown, last).join("\n"), language)) {
      element.append(numberedLine(++shown, tokens, notesByRow.get(shown) ?? []));
    }
    more.textContent = `Show more of the other ${counted(lines.length - shown, "line")}`;
    more.hidden = shown === lines.length;
    element.append(more);
  }

  showUpTo(Math.max(LINES_AT_ONCE, ...notesByRow.keys()));
  return element;
}

/**
 * @param {PolicyFile[]} files
 * @param {Note[]} notes
 * @returns {HTMLElement[]} a card for each file that has a note
 */
export function annotatedFiles(files, notes) {
  const notesByFile = Map.groupBy(notes, (note) => note.file);
  return files.flatMap(({ path, text }) =>
    text !== null && notesByFile.has(path) ? card(path, listing(text, languageOf(path), notesByFile.get(path))) : [],
  );
}

/**
 * @param {Fault[]} faults
 * @returns {Note[]} for those that have a place
 */
export function faultNotes(faults) {
  return faults.flatMap(({ location, message }) => (location ? { ...location, kind: "fault", content: message } : []));
}

/**
 * @param {number} row
 * @param {Token[]} tokens
 * @param {Note[]} notes
 */
function numberedLine(row, tokens, notes) {
  return h(
    "div",
    { class: `line ${notes[0]?.kind ?? ""}`, "data-row": row },
    h(
      "div",
      {},
      h("span", { class: "text" }, highlighted(tokens)),
      notes.map(({ kind, content }) => content && h("span", { class: `note ${kind}` }, content)),
    ),
  );
}

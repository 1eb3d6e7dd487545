// @ts-check
/** How two revisions' files differ. */
import { h } from "../core/dom.js";
import { languageOf, tokensOf } from "../core/syntax.js";
import { badge, muted } from "./labels.js";
import { card, empty, padded } from "./layout.js";
import { highlighted } from "./listing.js";

/** @import { FileDiff, Hunk } from "../core/types.js" */

/** @param {FileDiff[]} files */
export function diffCards(files) {
  return files.length
    ? files.map((file) => card(file.path, changes(file), [lineCounts(file), badge(file.change)]))
    : card(null, empty("code", "No difference", "Both revisions have the same files. Choose another to compare with."));
}

/** @param {FileDiff} file */
function changes({ path, hunks }) {
  if (!hunks?.length) {
    return padded(
      muted(hunks ? "No line differs, but for its encoding or its end." : "This file is too large to compare here."),
    );
  }
  return hunks.map((hunk) => hunkLines(hunk, languageOf(path)));
}

/** @param {FileDiff} file */
function lineCounts({ hunks }) {
  const lines = hunks?.flatMap((hunk) => hunk.lines) ?? [];
  const count = (/** @type {string} */ sign) => lines.filter((line) => line.startsWith(sign)).length;
  return (
    hunks && h("span", { class: "line-counts" }, h("ins", {}, `+${count("+")}`), " ", h("del", {}, `−${count("-")}`))
  );
}

/**
 * @param {Hunk} hunk
 * @param {import("../core/syntax.js").Language} language
 */
function hunkLines({ fromRow, toRow, lines }, language) {
  const rows = lines.map((line) => {
    const sign = line[0];
    const numbers = { "data-from": sign !== "+" && fromRow++, "data-row": sign !== "-" && toRow++ };
    const text = highlighted(tokensOf(line.slice(1), language)[0]);
    return h(
      "div",
      { class: "line", ...numbers },
      h(sign === "+" ? "ins" : sign === "-" ? "del" : "div", { class: "text" }, text),
    );
  });
  return h("div", { class: "listing hunk" }, rows);
}

// @ts-check
/** JSON whose numbers keep every digit, as they do in the service. */
import { tokensOf } from "./syntax.js";

/** Older browsers lack it, and round a number that a double cannot hold. */
const rawJson = /** @type {{ rawJSON?: (text: string) => object }} */ (JSON).rawJSON;

/**
 * @param {string} text
 * @returns {any}
 */
export function parseJson(text) {
  return JSON.parse(text, (_key, value, /** @type {{ source?: string }} */ { source } = {}) =>
    typeof value === "number" && rawJson && source && source !== String(value) ? rawJson(source) : value,
  );
}

/** @param {unknown} value */
export function prettyJson(value) {
  return JSON.stringify(value, null, 2) ?? "undefined";
}

/**
 * On one line, and cut short.
 * @param {unknown} value
 */
export function briefJson(value, length = 120) {
  const text = JSON.stringify(value, null, 1)?.replace(/,\n */g, ", ").replace(/\n */g, "") ?? "undefined";
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/**
 * The line at which text stops being JSON, which not every browser's error tells.
 * @param {string} text
 */
export function rowOfJsonFault(text) {
  /** @type {string[]} */
  const closers = [];
  let expected = "[{sv";
  let lastRow = 1;
  for (const [index, line] of tokensOf(text, "json").entries()) {
    for (const token of line.filter((each) => each.text.trim())) {
      const symbol = jsonSymbol(token, expected);
      if (!expected.includes(symbol)) {
        return index + 1;
      }
      expected = symbolsAfter(symbol, closers);
      lastRow = index + 1;
    }
  }
  return lastRow;
}

/**
 * Punctuation stands for itself, `k` for a key, `s` for another string, `v` for any other value and `?` for no JSON.
 * @param {import("./syntax.js").Token} token
 * @param {string} expected
 */
function jsonSymbol({ kind, text }, expected) {
  if (kind === "string" || kind === "property") {
    return expected.includes("k") ? "k" : "s";
  }
  return kind === "number" || kind === "atom" ? "v" : /^[[\]{}:,]$/.test(text) ? text : "?";
}

/**
 * @param {string} symbol
 * @param {string[]} closers of the open arrays and objects, which this keeps up to date
 */
function symbolsAfter(symbol, closers) {
  switch (symbol) {
    case "{":
      closers.push("}");
      return "k}";
    case "[":
      closers.push("]");
      return "[{sv]";
    case "k":
      return ":";
    case ":":
      return "[{sv";
    case ",":
      return closers.at(-1) === "}" ? "k" : "[{sv";
    default:
      if (symbol === closers.at(-1)) {
        closers.pop();
      }
      return closers.length ? `,${closers.at(-1)}` : "";
  }
}

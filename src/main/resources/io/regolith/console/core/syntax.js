// @ts-check
/** Splits Rego, JSON and YAML into tokens, for the listings and for the editor alike. */

/** @typedef {"rego" | "json" | "yaml" | "text"} Language */
/** @typedef {{ kind: string | null, text: string }} Token */
/** @typedef {{ inRawString: boolean }} State */

const STRING = /"(?:[^"\\]|\\.)*"/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ATOM = /(?:true|false|null)\b/y;
const KEY = /"(?:[^"\\]|\\.)*"(?=\s*:(?!=))/y;
const REST_OF_RAW_STRING = /[^`]*`?/y;

/** @type {Record<Language, [string | null, RegExp][]>} */
const GRAMMARS = {
  rego: [
    ["comment", /#.*/y],
    ["property", KEY],
    ["string", STRING],
    ["builtin", /(?!(?:if|in|not)\b)[A-Za-z_]\w*(?:\.\w+){0,4}(?=\()/y],
    [null, /\.\w+/y],
    ["keyword", /(?:as|contains|default|else|every|if|import|in|not|package|some|with)\b/y],
    ["atom", ATOM],
    ["variable-2", /(?:input|data)\b/y],
    [null, /[A-Za-z_]\w*/y],
    ["number", NUMBER],
    ["operator", /:=|[=!<>]=?|[-+*/%|&]/y],
  ],
  json: [
    ["property", KEY],
    ["string", STRING],
    ["number", NUMBER],
    ["atom", ATOM],
  ],
  yaml: [
    ["comment", /#.*/y],
    ["property", /[\w.-]+(?=:(?:\s|$))/y],
    ["string", STRING],
    ["atom", ATOM],
    ["number", /-?\d+(?:\.\d+)?(?![\w.])/y],
    [null, /[\w.-]+/y],
  ],
  text: [[null, /.+/y]],
};

/**
 * @param {string} path
 * @returns {Language}
 */
export function languageOf(path) {
  return /\.rego$/i.test(path) ? "rego" : /\.json$/i.test(path) ? "json" : /\.ya?ml$/i.test(path) ? "yaml" : "text";
}

/**
 * The token that begins at a position in a line. It is never empty.
 * @param {string} line
 * @param {number} position
 * @param {Language} language
 * @param {State} state
 * @returns {Token}
 */
export function nextToken(line, position, language, state) {
  if (state.inRawString) {
    const text = matchAt(REST_OF_RAW_STRING, line, position) ?? "";
    state.inRawString = !text.endsWith("`");
    return { kind: "string", text };
  }
  if (language === "rego" && line[position] === "`") {
    state.inRawString = true;
    return { kind: "string", text: "`" };
  }
  for (const [kind, pattern] of GRAMMARS[language]) {
    const text = matchAt(pattern, line, position);
    if (text) {
      return { kind, text };
    }
  }
  return { kind: null, text: matchAt(/\s+|./suy, line, position) ?? line[position] };
}

/**
 * The tokens of each line.
 * @param {string} text
 * @param {Language} language
 */
export function tokensOf(text, language) {
  const state = { inRawString: false };
  return text.split(/\r?\n/).map((line) => {
    const tokens = [];
    for (let position = 0; position < line.length;) {
      const token = nextToken(line, position, language, state);
      tokens.push(token);
      position += token.text.length;
    }
    return tokens;
  });
}

/**
 * @param {RegExp} pattern
 * @param {string} line
 * @param {number} position
 */
function matchAt(pattern, line, position) {
  pattern.lastIndex = position;
  return pattern.exec(line)?.[0];
}

// @ts-check
/** The value of each rule that ran, as notes for its source. */
import { h } from "../core/dom.js";
import { number } from "../core/format.js";
import { briefJson } from "../core/json.js";
import { tokensOf } from "../core/syntax.js";
import { highlighted } from "./listing.js";

/** @import { Explanation, RuleValue } from "../core/types.js" */

const MAX_CALLS_SHOWN = 3;

/**
 * A value belongs to the whole rule, so it stands at the first definition and the others are only marked.
 * @param {Explanation} explanation
 * @returns {import("./listing.js").Note[]}
 */
export function valueNotes({ rules }) {
  const byPlace = Map.groupBy(rules, ({ name, definitions }) => `${name} ${definitions[0]?.row}`);
  return [...byPlace.values()].flatMap((runs) =>
    runs[0].definitions.map(({ file, row }, index) => ({
      file,
      row,
      kind: "value",
      content: index === 0 && values(runs),
    })),
  );
}

/**
 * @param {unknown} value
 * @param {number} [length]
 */
export function inlineJson(value, length) {
  return h("span", { class: "mono" }, highlighted(tokensOf(briefJson(value, length), "json")[0]));
}

/** @param {RuleValue[]} runs of one rule or function */
function values(runs) {
  const rest = runs.length - MAX_CALLS_SHOWN;
  return [runs.slice(0, MAX_CALLS_SHOWN).map(ruleValue), rest > 0 && h("span", {}, `and ${number(rest)} more`)];
}

/** @param {RuleValue} run */
export function ruleValue({ name, arguments: operands, value }) {
  const call = operands ? `(${operands.map((operand) => briefJson(operand, 40)).join(", ")})` : "";
  return h("span", {}, h("b", {}, name.split(".").at(-1), call), " is ", inlineJson(value, 400));
}

// @ts-check
/** What a run or a replay of the draft came to. */
import { h } from "../../core/dom.js";
import { duration, sentence } from "../../core/format.js";
import { ruleValue } from "../../ui/explanation.js";
import { muted } from "../../ui/labels.js";
import { card, columns, padded, stack } from "../../ui/layout.js";
import { jsonSnippet, snippet } from "../../ui/listing.js";
import { notice } from "../../ui/notices.js";
import { comparisonCard, exampleCards, faultNotice, testSummary } from "../../ui/report.js";

/** @import { Explanation, Fault, Place, Report } from "../../core/types.js" */

/** @typedef {{ errors?: Fault[], code?: string, detail?: string, location?: Place }} Refusal */
/** @typedef {{ result?: unknown, printed?: string[], explanation?: Explanation, compileNanos?: number, durationNanos?: number }} Run */
/** @typedef {{ outcome?: string, holdReason?: string, report?: Report }} Replay */

const MAX_RULES = 200;

/**
 * @param {Refusal} answer
 * @returns {Fault[]}
 */
export function faultsIn({ errors, code, detail = "", location }) {
  return errors ?? (code ? [{ code, message: detail, location }] : []);
}

/** @param {Run & Refusal} answer */
export function runOutput(answer) {
  const { result, printed, explanation, compileNanos, durationNanos } = answer;
  const faults = faultsIn(answer);
  const rules = explanation?.rules.slice(0, MAX_RULES) ?? [];
  return card(
    "Output",
    [
      faults.length ? padded(faults.map(faultNotice)) : jsonSnippet(result),
      printed && [h("h3", {}, "Printed"), snippet(printed.join("\n"), "text")],
      rules.length > 0 && [h("h3", {}, "Rules"), h("div", { class: "rules" }, rules.map(ruleValue))],
    ],
    compileNanos && durationNanos
      ? muted(`Compiled in ${duration(compileNanos)}, first run ${duration(durationNanos)}`)
      : null,
  );
}

/** @param {Replay & Refusal} answer */
export function replayOutput(answer) {
  const { holdReason, report = null } = answer;
  const faults = faultsIn(answer);
  const heading = h("div", { class: "section-header" }, h("h2", {}, "If this draft were pushed"));
  if (faults.length > 0) {
    return [heading, notice("bad", "It would be rejected"), faults.map(faultNotice)];
  }
  if (!report?.replay) {
    return [
      heading,
      notice("info", "There is nothing to compare", "The draft is the same as the active revision, or none is active."),
      testSummary(report),
    ];
  }
  const verdict = holdReason
    ? notice("warn", "It would be held for approval", sentence(holdReason))
    : notice("good", "It would go live");
  return [
    heading,
    columns(
      "wide-first",
      comparisonCard("Replay of recorded decisions", report.replay),
      stack(verdict, testSummary(report)),
    ),
    exampleCards(report.replay),
  ];
}

// @ts-check
/** What a release found: its faults, its tests, and how it would change recorded decisions. */
import { h } from "../core/dom.js";
import { counted, number, percent } from "../core/format.js";
import { page } from "../core/urls.js";
import { badge, code, dotted, link, muted } from "./labels.js";
import { card, empty, padded } from "./layout.js";
import { answerText, jsonSnippet, snippet } from "./listing.js";
import { notice } from "./notices.js";

/** @import { Answer, Change, Comparison, Example, Fault, Report } from "../core/types.js" */

/** @type {Record<string, string>} */
const OBSTACLES = {
  masked: "a value that they need is masked",
  unrecorded: "they would make a call that was not recorded",
  unavailable: "a revision cannot run",
  timedOut: "the active revision ran out of time",
};

/** @param {Fault} fault */
export function faultNotice({ code: name, message, location }) {
  const place = location && (location.row ? `${location.file}, line ${location.row}` : location.file);
  return notice("bad", message, dotted(place, code(name)));
}

/** @param {Report | null} report */
export function testSummary(report) {
  const { passed = 0, failed = 0, skipped = 0 } = report?.tests ?? {};
  const others = dotted(failed > 0 && `${number(passed)} passed`, skipped > 0 && `${number(skipped)} skipped`);
  if (failed) {
    return notice("bad", `${counted(failed, "test")} failed`, others);
  }
  return passed > 0 && notice("good", `${counted(passed, "test")} passed`, skipped > 0 && others);
}

/**
 * @param {string} title
 * @param {Comparison | undefined} comparison
 * @param {import("../core/dom.js").Child} [aside]
 */
export function comparisonCard(title, comparison, aside) {
  if (!comparison?.sampled) {
    return card(
      title,
      empty("back", "Nothing to replay", "Once a policy has recorded decisions, each new revision is tried on them."),
    );
  }
  const { sampled, changed, changes, truncated } = comparison;
  const headline = `${number(changed)} of ${counted(sampled, "decision")} ${changed === 1 ? "changes" : "change"}`;
  return card(
    title,
    [
      padded(
        h("p", { class: "headline" }, headline),
        shares(comparison),
        obstacles(comparison),
        truncated && muted("Time ran out before the whole sample was replayed."),
      ),
      changes.length > 0 &&
        h(
          "ul",
          { class: "changes" },
          changes.map((change) =>
            h(
              "li",
              {},
              describe(change),
              h("span", {}, h("strong", {}, number(change.count)), muted(percent(change.count, sampled))),
            ),
          ),
        ),
    ],
    aside,
  );
}

/**
 * A card for each kind of change, with its examples side by side.
 * @param {Comparison | undefined} comparison
 */
export function exampleCards(comparison) {
  return comparison?.changes.map((change) =>
    change.examples?.length
      ? card(
          describe(change),
          change.examples.map(example),
          muted(`${change.examples.length} of ${counted(change.count, "decision")}`),
        )
      : null,
  );
}

/** @param {Change} change */
function describe({ field, from, to }) {
  return h("span", { class: "change" }, code(field), " ", badge(from), " to ", badge(to));
}

/** @param {Comparison} comparison */
function shares({ changed, notReplayed, unchanged }) {
  const kinds = /** @type {const} */ ([
    ["changed", "change", changed],
    ["unknown", "not replayed", notReplayed],
    ["same", "stay the same", unchanged],
  ]).filter(([, , count]) => count > 0);
  const bars = kinds.map(([series, , count]) => {
    const bar = h("span", { class: `series-${series}` });
    bar.style.flexGrow = String(count);
    return bar;
  });
  const keys = kinds.map(([series, label, count]) =>
    h("span", { class: `key series-${series}` }, `${number(count)} ${label}`),
  );
  return [h("div", { class: "shares" }, bars), h("div", { class: "legend" }, keys)];
}

/** @param {Comparison} comparison */
function obstacles({ notReplayedBecause = {} }) {
  return Object.entries(notReplayedBecause).map(
    ([reason, count]) => count > 0 && muted(`${number(count)} not replayed: ${OBSTACLES[reason] ?? reason}.`),
  );
}

/** @param {Example} example */
function example({ decision, withheld, input, before, after }) {
  const open = link(page.decision(decision), "Open the decision");
  if (withheld) {
    return padded(h("p", {}, muted("To see this example you need the role inputs. "), open));
  }
  return h(
    "div",
    { class: "example" },
    h(
      "div",
      {},
      h("h3", {}, "Input", open),
      input === undefined ? padded(muted("Undefined, or too large to show.")) : jsonSnippet(input),
    ),
    h("div", { class: "before" }, h("h3", {}, "Before"), side(before, after)),
    h("div", { class: "after" }, h("h3", {}, "After"), side(after, before)),
  );
}

/**
 * Marks the lines that the other answer lacks.
 * @param {Answer | undefined} answer
 * @param {Answer | undefined} other
 */
function side(answer, other) {
  if (!answer) {
    return padded(muted("Too large to show."));
  }
  const linesOf = (/** @type {Answer} */ each) =>
    answerText(each)
      .split("\n")
      .map((line) => line.replace(/,$/, ""));
  const shared = new Set(other ? linesOf(other) : linesOf(answer));
  const marked = linesOf(answer).flatMap((line, index) => (shared.has(line) ? [] : index));
  return snippet(answerText(answer), answer.error ? "text" : "json", new Set(marked));
}

// @ts-check
/** Why one decision came out as it did: its input and result, and each rule's value beside the source. */
import { get, send } from "../core/api.js";
import { filesOf, inReadingOrder } from "../core/catalog.js";
import { h, saveFile } from "../core/dom.js";
import { duration, moment } from "../core/format.js";
import { briefJson } from "../core/json.js";
import { may } from "../core/session.js";
import { page, route } from "../core/urls.js";
import { button, copyButton, linkButton } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { inlineJson, valueNotes } from "../ui/explanation.js";
import { badge, code, dotted, policyLink, revisionLink, twoLines } from "../ui/labels.js";
import { card, columns, empty, facts, padded, pageHeader, stack, table } from "../ui/layout.js";
import { annotatedFiles, faultNotes, jsonSnippet, snippet } from "../ui/listing.js";
import { failure, notice } from "../ui/notices.js";
import { faultNotice } from "../ui/report.js";

/** @import { Decision, Explanation, Fact, Part } from "../core/types.js" */

/** @type {import("../core/router.js").View} */
export async function decisionView({ params: [id] }) {
  /** @type {Decision} */
  const decision = await get(route.api(`decisions/${id}`));
  if (decision.withheld) {
    const advice = [
      "To see the input, the result and the reasons, ask an administrator for the role ",
      code("inputs"),
      ".",
    ];
    return [
      header(decision),
      columns("wide-last", detailsCard(decision), card(null, empty("lock", "Withheld", advice))),
    ];
  }
  return [
    header(decision),
    columns(
      "wide-last",
      stack(
        card("Result", decision.error ? padded(faultNotice(decision.error)) : jsonSnippet(decision.result)),
        card("Input", jsonSnippet(decision.input)),
        detailsCard(decision),
      ),
      stack(
        decision.parts && partsCard(decision.parts),
        await reasons(decision).catch(failure),
        decision.facts?.length ? factsCard(decision.facts) : null,
      ),
    ),
  ];
}

/** @param {Decision} decision */
function header({ id, time, policy, path, outcome, durationNanos, withheld, parts }) {
  const isOneEvaluation = !withheld && !parts;
  return pageHeader("Decision", {
    trail: [["Decisions", page.decisions()]],
    badges: badge(outcome),
    about: dotted(policyLink(policy), moment(time), duration(durationNanos)),
    actions: [
      isOneEvaluation && path.length > 0 && button("As a Rego test", () => showTest(id), { icon: "check" }),
      !withheld &&
        may("write", policy) &&
        linkButton("Open in playground", page.playground({ decision: id }), { icon: "code", kind: "primary" }),
    ],
  });
}

/** @param {Decision} decision */
async function reasons({ id, policy, revision, error }) {
  /** @type {[{ explanation: Explanation }, import("../core/types.js").PolicyFile[]]} */
  const [{ explanation }, files] = await Promise.all([
    get(route.api(`decisions/${id}/explain`)),
    filesOf(policy, revision),
  ]);
  const sources = annotatedFiles(inReadingOrder(files), [
    ...faultNotes(error ? [error] : []),
    ...valueNotes(explanation),
  ]);
  return [
    !explanation.reproduced &&
      notice(
        "warn",
        "Evaluated again, this decision comes out differently",
        "A masked value or newer data can do that. Do not trust the values below.",
      ),
    !explanation.sameData && notice("info", "The policy's live data has changed since"),
    explanation.truncated && notice("info", "More rules ran than are shown"),
    sources.length
      ? sources
      : card(
          null,
          empty("code", "No rule ran", "The policy has no rule at this path. Check the path that the caller asks for."),
        ),
  ];
}

/** @param {Decision} decision */
function detailsCard({ id, policy, revision, path, door, caller, evaluationId, traceId, masked }) {
  const mono = (/** @type {string | undefined} */ text) => text && h("span", { class: "mono" }, text);
  return card(
    "Details",
    facts({
      Id: mono(id),
      Revision: revisionLink(policy, revision),
      Path: mono(["data", ...path].join(".")),
      Door: door,
      Caller: caller,
      "Evaluation id": mono(evaluationId),
      Trace: mono(traceId),
      Masked: mono(masked.join(", ")),
    }),
  );
}

/** @param {Part[]} parts */
function partsCard(parts) {
  return card(
    "Parts, in order",
    table(
      [
        ["Part", ({ name, path }) => twoLines(name, ["data", ...path].join(".")), "name"],
        ["Outcome", ({ outcome }) => badge(outcome)],
        ["Result", ({ result, error }) => error?.message ?? inlineJson(result, 2000), "main"],
      ],
      parts,
    ),
  );
}

/** @param {Fact[]} calls */
function factsCard(calls) {
  return card(
    "Learned from outside",
    table(
      [
        [
          "Call",
          (call) =>
            h(
              "span",
              { class: "mono" },
              `${call.function}(${call.operands.map((each) => briefJson(each, 400)).join(", ")})`,
            ),
          "name",
        ],
        ["Answer", ({ result, error }) => error ?? inlineJson(result, 2000), "main"],
      ],
      calls,
    ),
  );
}

/** @param {string} id */
async function showTest(id) {
  const rego = await (await send("GET", route.api(`decisions/${id}/test`))).text();
  const name = `decision_${id.slice(-12)}_test.rego`;
  const source = snippet(rego, "rego");
  const dialog = openDialog(
    "This decision as a Rego test",
    [h("p", {}, "Save it beside the policy as ", code(name), ", and every new revision must pass it."), source],
    [
      button("Close", () => dialog.close()),
      copyButton(source),
      button("Download", () => saveFile(name, new Blob([rego])), { icon: "download", kind: "primary" }),
    ],
  );
}

// @ts-check
/** What someone should look at, the most urgent first. */
import { h } from "../../core/dom.js";
import { ago, counted, sentence } from "../../core/format.js";
import { page } from "../../core/urls.js";
import { linkButton } from "../../ui/controls.js";
import { muted } from "../../ui/labels.js";
import { card } from "../../ui/layout.js";
import { notice } from "../../ui/notices.js";

/** @import { Health } from "../overview.js" */

const MAX_SHOWN = 6;

/** @param {Health} health */
export function attention(health) {
  const items = [...breakdowns(health), ...releases(health), ...warnings(health)];
  if (items.length === 0) {
    return notice("good", "Nothing needs attention", "No revision waits, and no source has failed.");
  }
  const rest = items.slice(MAX_SHOWN);
  return card(
    "Needs attention",
    h(
      "div",
      { class: "attention" },
      items.slice(0, MAX_SHOWN),
      rest.length > 0 && h("details", {}, h("summary", {}, `${rest.length} more`), rest),
    ),
    muted(counted(items.length, "item")),
  );
}

/** @param {Health} health */
function* breakdowns({ sources, replicas, log }) {
  for (const { repository, errors } of sources.filter(({ state }) => state === "failed")) {
    yield notice("bad", `The source ${repository} cannot be read`, errors[0]?.message);
  }
  for (const { name, seenAt } of replicas.filter(({ alive }) => !alive)) {
    yield notice("bad", `The replica ${name} is silent`, `It last reported ${ago(seenAt)}.`);
  }
  if (log && log.dropped + log.refused > 0) {
    yield notice(
      "bad",
      "The decision log has not kept up",
      `Since it started, this replica has dropped ${counted(log.dropped, "record")} and refused ${counted(log.refused, "decision")}.`,
    );
  }
}

/** @param {Health} health */
function* releases({ policies }) {
  for (const { policy, held, rejected } of policies) {
    if (held) {
      yield notice(
        "warn",
        `${policy} waits for approval`,
        sentence(held.holdReason ?? ""),
        linkButton("Review", page.revision(policy, held.id), { kind: "primary" }),
      );
    }
    // One that a reviewer turned down has had its attention.
    if (rejected?.errors.length) {
      yield notice(
        "bad",
        `${policy} was rejected`,
        rejected.errors[0].message,
        linkButton("See why", page.revision(policy, rejected.id)),
      );
    }
  }
}

/** @param {Health} health */
function* warnings({ policies, sources, agents }) {
  const rejected = new Set(policies.flatMap((each) => (each.rejected ? each.policy : [])));
  for (const { repository, errors } of sources.filter(({ state }) => state === "partial")) {
    const others = errors.filter(({ policy }) => !policy || !rejected.has(policy));
    if (others.length > 0) {
      yield notice("warn", `The source ${repository} has ${counted(others.length, "fault")}`, [
        others[0].location && `${others[0].location.file}: `,
        others[0].message,
      ]);
    }
  }
  for (const { id, bundles } of agents.filter(({ alive }) => alive)) {
    for (const { name, error } of bundles.filter((bundle) => bundle.error)) {
      yield notice("warn", `The agent ${id} cannot load ${name}`, error);
    }
  }
  for (const { policy } of policies.filter(({ states }) => states.includes("locked") && states.includes("served"))) {
    yield notice("warn", `${policy} is locked`, "It refuses every request.", linkButton("Open", page.policy(policy)));
  }
}

// @ts-check
/** What the tabs of a policy share: its name, its state and what can be done to it. */
import { send } from "../core/api.js";
import { mainRevision } from "../core/catalog.js";
import { h, saveFile } from "../core/dom.js";
import { ago, sentence } from "../core/format.js";
import { may } from "../core/session.js";
import { page, route } from "../core/urls.js";
import { button, linkButton, switcher } from "./controls.js";
import { ask } from "./dialog.js";
import { code, dotted, policyBadges, timeAgo } from "./labels.js";
import { pageHeader } from "./layout.js";
import { notice } from "./notices.js";

/** @import { Policy } from "../core/types.js" */

const TABS = { Source: "", Data: "/data", Revisions: "/revisions" };

/**
 * @param {Policy} policy
 * @param {keyof typeof TABS} tab
 * @param {import("../core/dom.js").Children} content
 */
export function policyPage(policy, tab, ...content) {
  const name = policy.policy;
  return [
    pageHeader(name, {
      trail: [["Policies", page.policies()]],
      badges: policyBadges(policy),
      about: dotted(["From ", policy.source], ["changed ", timeAgo(policy.updatedAt)]),
      actions: actions(policy),
    }),
    concerns(policy),
    switcher(
      "tabs",
      "Policy",
      Object.entries(TABS).map(([label, rest]) => [label, page.policy(name, rest), label === tab]),
    ),
    content,
  ];
}

/** @param {Policy} policy */
function concerns({ policy, held, rejected, unavailable, deletedAt }) {
  return [
    unavailable && notice("bad", "This policy cannot decide", sentence(unavailable)),
    held &&
      notice(
        "warn",
        "A revision waits for approval",
        sentence(held.holdReason ?? ""),
        linkButton("Review", page.revision(policy, held.id), { kind: "primary" }),
      ),
    rejected &&
      notice(
        "bad",
        "The newest files were rejected",
        rejected.errors[0]?.message ?? "They were turned down in review.",
        linkButton("See why", page.revision(policy, rejected.id)),
      ),
    deletedAt && notice("warn", "Its source no longer holds this policy", `It was deleted there ${ago(deletedAt)}.`),
  ];
}

/** @param {Policy} policy */
function actions(policy) {
  const name = policy.policy;
  const isServed = policy.states.includes("served");
  const isLocked = policy.states.includes("locked");
  return [
    linkButton("Decisions", page.decisions({ policy: name }), { icon: "list" }),
    may("write", name) &&
      mainRevision(policy) &&
      linkButton("Open in playground", page.playground({ policy: name }), { icon: "code" }),
    isServed && button("Export", () => exportBundle(policy), { icon: "download" }),
    isServed &&
      may("write", name) &&
      button(isLocked ? "Unlock" : "Lock", () => askToLock(name, !isLocked), { icon: "lock" }),
  ];
}

/** @param {Policy} policy */
async function exportBundle({ policy, active }) {
  if (!active?.files.includes("export-config.json")) {
    throw new Error("to allow exports, push an export-config.json beside the policy; {} is enough");
  }
  const bundle = await send("GET", route.door(policy, "export"));
  saveFile(`${policy.replaceAll("/", "_")}.zip`, await bundle.blob());
}

/**
 * @param {string} policy
 * @param {boolean} lock
 */
function askToLock(policy, lock) {
  ask({
    title: lock ? "Lock this policy?" : "Unlock this policy?",
    body: h(
      "p",
      {},
      code(policy),
      lock ? " will refuse every request until it is unlocked." : " will answer requests again.",
    ),
    verb: lock ? "Lock" : "Unlock",
    kind: lock ? "danger" : "primary",
    async change() {
      await send(lock ? "POST" : "DELETE", route.door(policy, "lock"));
      return lock ? "The policy is locked." : "The policy is unlocked.";
    },
  });
}

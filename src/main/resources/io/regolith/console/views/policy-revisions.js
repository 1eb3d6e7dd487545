// @ts-check
/** A policy's history, and who changed what. */
import { get } from "../core/api.js";
import { page, route } from "../core/urls.js";
import { badge, dotted, hash, link, revisionLink, timeAgo, twoLines } from "../ui/labels.js";
import { card, table } from "../ui/layout.js";
import { pagedTable } from "../ui/paged-table.js";
import { policyPage } from "../ui/policy-page.js";
import { revisionActions } from "../ui/revision-actions.js";

/** @import { Revision } from "../core/types.js" */
/** @typedef {{ time: string, actor: string, action: string, details: { revision?: string } }} AuditEvent */

/** @type {import("../core/router.js").View} */
export async function revisionsView({ params: [name] }) {
  const [policy, { revisions }, events] = await Promise.all([
    get(route.policy(name)),
    get(route.policy(name, "/revisions")),
    auditTrail(name),
  ]);
  return policyPage(
    policy,
    "Revisions",
    card(null, history(name, revisions)),
    !events.isEmpty && card("Audit trail", events.element),
  );
}

/**
 * @param {string} policy
 * @param {Revision[]} revisions
 */
function history(policy, revisions) {
  return table(
    [
      [
        "Change",
        ({ id, message, author, commit, source }) =>
          twoLines(
            link(page.revision(policy, id), message || `Files from ${source}`),
            dotted(author, commit && ["commit ", hash(commit)]),
          ),
        "main",
      ],
      ["State", ({ state }) => badge(state)],
      ["Revision", ({ id }) => hash(id)],
      ["Received", ({ receivedAt }) => timeAgo(receivedAt)],
      // What is held or was turned down is decided in its review, beside the evidence.
      ["", (revision) => revision.state === "superseded" && revisionActions(policy, revision), "end"],
    ],
    revisions,
  );
}

/** @param {string} subject */
function auditTrail(subject) {
  /** @type {import("../ui/layout.js").Column<AuditEvent>[]} */
  const layout = [
    ["Action", ({ action }) => action],
    ["By", ({ actor }) => actor, "main"],
    ["Revision", ({ details }) => details.revision && revisionLink(subject, details.revision)],
    ["When", ({ time }) => timeAgo(time), "end"],
  ];
  return pagedTable(layout, "Show older", async (cursor) => {
    const { events, next } = await get(route.api("audit", { subject, limit: 20, cursor }));
    return { items: events, next };
  });
}

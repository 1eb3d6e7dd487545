// @ts-check
/** One revision: what its files change, beside what that does to recorded decisions. */
import { get } from "../core/api.js";
import { filesOf } from "../core/catalog.js";
import { h } from "../core/dom.js";
import { sentence, shortHash } from "../core/format.js";
import { navigate } from "../core/router.js";
import { may } from "../core/session.js";
import { page, route } from "../core/urls.js";
import { field, linkButton, select } from "../ui/controls.js";
import { diffCards } from "../ui/diff.js";
import { badge, dotted, hash, muted, revisionLink, timeAgo } from "../ui/labels.js";
import { columns, pageHeader, stack } from "../ui/layout.js";
import { annotatedFiles, faultNotes } from "../ui/listing.js";
import { notice } from "../ui/notices.js";
import { comparisonCard, exampleCards, faultNotice, testSummary } from "../ui/report.js";
import { revisionActions } from "../ui/revision-actions.js";

/** @import { Revision } from "../core/types.js" */

const NO_FILES = "none";

/** @type {import("../core/router.js").View} */
export async function reviewView({ params: [policy, id], query }) {
  /** @type {[Revision, { revisions: Revision[] }]} */
  const [revision, { revisions }] = await Promise.all([
    get(route.policy(policy, `/revisions/${id}`)),
    get(route.policy(policy, "/revisions")),
  ]);
  const against = query.against ?? baseline(revision, revisions);
  const isFaulty = revision.errors.length > 0;
  const [diff, files] = await Promise.all([
    get(route.policy(policy, `/revisions/${id}/diff`, { against })),
    isFaulty ? filesOf(policy, id) : [],
  ]);
  const changes = stack(
    h("div", { class: "section-header" }, h("h2", {}, "Source"), baselineChooser(policy, id, revisions, against)),
    diffCards(diff.files),
  );
  const examples = exampleCards(revision.report?.replay);
  return [
    header(policy, revision),
    revision.holdReason && notice("warn", "Held for approval", sentence(revision.holdReason)),
    isFaulty
      ? [revision.errors.map(faultNotice), annotatedFiles(files, faultNotes(revision.errors)), changes]
      : columns("wide-first", changes, evidence(policy, revision, revisions)),
    examples?.some(Boolean) && [h("div", { class: "section-header" }, h("h2", {}, "Examples")), examples],
  ];
}

/**
 * @param {string} policy
 * @param {Revision} revision
 */
function header(policy, revision) {
  const { id, state, message, author, source, commit, receivedAt } = revision;
  return pageHeader(message || `Revision ${shortHash(id)}`, {
    trail: [
      ["Policies", page.policies()],
      [policy, page.policy(policy)],
      ["Revisions", page.policy(policy, "/revisions")],
    ],
    badges: badge(state),
    about: dotted(author ?? source, commit && ["commit ", hash(commit)], ["revision ", hash(id)], timeAgo(receivedAt)),
    actions: [
      may("write", policy) &&
        linkButton("Open in playground", page.playground({ policy, revision: id }), { icon: "code" }),
      revisionActions(policy, revision),
    ],
  });
}

/**
 * @param {string} policy
 * @param {Revision} revision
 * @param {Revision[]} history
 */
function evidence(policy, { state, report, shadow }, history) {
  const against = report?.replay?.against;
  const isOutdated = state === "held" && against && against !== activeId(history);
  return stack(
    h("div", { class: "section-header" }, h("h2", {}, "Effect")),
    isOutdated && notice("warn", "Another revision has become active since this replay"),
    comparisonCard(
      "Replay of recorded decisions",
      report?.replay,
      against && muted("against ", revisionLink(policy, against)),
    ),
    shadow && comparisonCard("Shadow on live decisions", shadow),
    testSummary(report),
  );
}

/**
 * What is not live is compared with what is, and what was live with what it replaced.
 * @param {Revision} revision
 * @param {Revision[]} history newest first
 */
function baseline({ id, state, report }, history) {
  if (state === "held" || state === "rejected") {
    return activeId(history) ?? NO_FILES;
  }
  return report?.replay?.against ?? history[history.findIndex((each) => each.id === id) + 1]?.id ?? NO_FILES;
}

/** @param {Revision[]} history */
function activeId(history) {
  return history.find(({ state }) => state === "active")?.id;
}

/**
 * @param {string} policy
 * @param {string} id
 * @param {Revision[]} history
 * @param {string} chosen
 */
function baselineChooser(policy, id, history, chosen) {
  /** @type {[string, string][]} */
  const others = history
    .filter((each) => each.id !== id)
    .map((each) => [each.id, `${shortHash(each.id)} (${each.state})`]);
  const change = () => navigate(page.policy(policy, `/revisions/${id}`, { against: chooser.value }));
  /** @type {HTMLSelectElement} */
  const chooser = select({ id: "baseline", change }, [...others, [NO_FILES, "nothing"]], chosen);
  return field("Compared with", chooser);
}

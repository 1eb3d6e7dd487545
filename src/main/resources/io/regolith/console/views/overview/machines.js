// @ts-check
/** The sources that policies come from, and the replicas and agents that run them. */
import { post } from "../../core/api.js";
import { h } from "../../core/dom.js";
import { counted } from "../../core/format.js";
import { refresh } from "../../core/router.js";
import { may } from "../../core/session.js";
import { page, route } from "../../core/urls.js";
import { button } from "../../ui/controls.js";
import { badge, code, hash, link, muted, policyLink, timeAgo, twoLines } from "../../ui/labels.js";
import { card, empty, padded, table } from "../../ui/layout.js";
import { confirmation } from "../../ui/notices.js";

/** @import { Agent, Replica, Source } from "../../core/types.js" */

/** A fleet can have thousands. Those that lag come first. */
const MAX_AGENTS = 50;

/** @param {Source[]} sources */
export function sourcesCard(sources) {
  if (sources.length === 0) {
    return card(
      "Sources",
      empty(
        "policy",
        "No sources",
        "Name a Git repository or a folder when you start: ",
        code("regolith serve ~/rules"),
      ),
    );
  }
  return card(
    "Sources",
    table(
      [
        [
          "Repository",
          ({ repository, url, path }) =>
            twoLines(link(page.policies({ search: `${repository}/` }), repository), url ?? path),
          "main",
        ],
        ["State", ({ state }) => badge(state)],
        ["Commit", ({ commit }) => commit && hash(commit)],
        ["Last read", ({ lastSuccess }) => (lastSuccess ? timeAgo(lastSuccess) : muted("never"))],
        [
          "",
          ({ repository }) => may("write", repository) && button("Sync now", () => sync(repository), { kind: "small" }),
          "end",
        ],
      ],
      sources,
    ),
  );
}

/** @param {Replica[]} replicas */
export function replicasCard(replicas) {
  return card(
    "Replicas",
    table(
      [
        ["Name", ({ name }) => name, "main"],
        ["State", standing],
        ["Version", ({ version }) => version],
        ["Started", ({ startedAt }) => timeAgo(startedAt), "end"],
      ],
      replicas,
    ),
  );
}

/** @param {Agent[]} agents */
export function agentsCard(agents) {
  if (agents.length === 0) {
    return card(
      "Agents",
      padded(muted("None. An OPA that takes its bundles from here appears once it reports its status.")),
    );
  }
  const shown = agents.toSorted((first, second) => Number(first.current) - Number(second.current)).slice(0, MAX_AGENTS);
  return card(
    "Agents",
    table(
      [
        ["Agent", ({ id, address }) => twoLines(id, address), "main"],
        ["State", standing],
        [
          "Bundles",
          ({ bundles }) => bundles.map(({ name, policy }) => h("div", {}, policy ? policyLink(policy) : name)),
        ],
        ["OPA", ({ version }) => version],
        ["Seen", ({ seenAt }) => timeAgo(seenAt), "end"],
      ],
      shown,
    ),
    muted(`${agents.filter(({ current }) => current).length} of ${counted(agents.length, "agent")} current`),
  );
}

/** @param {Replica | Agent} machine */
function standing({ alive, current }) {
  return badge(current ? "current" : alive ? "behind" : "silent");
}

/** @param {string} repository */
async function sync(repository) {
  /** @type {{ policies: { outcome: string }[] }} */
  const { policies } = await post(route.api(`sources/${repository}/sync`));
  const tally = [...Map.groupBy(policies, ({ outcome }) => outcome)].map(
    ([outcome, each]) => `${each.length} ${outcome}`,
  );
  await refresh();
  confirmation(`Synced ${repository}: ${tally.join(", ") || "it has no policies"}.`);
}

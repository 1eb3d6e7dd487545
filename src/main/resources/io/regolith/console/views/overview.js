// @ts-check
/** The first page: what needs attention, then the traffic, then what serves it. */
import { get } from "../core/api.js";
import { h } from "../core/dom.js";
import { mayEverywhere, maySomewhere } from "../core/session.js";
import { route } from "../core/urls.js";
import { code } from "../ui/labels.js";
import { card, empty, pageHeader } from "../ui/layout.js";
import { liveRegion } from "../ui/live.js";
import { attention } from "./overview/attention.js";
import { agentsCard, replicasCard, sourcesCard } from "./overview/machines.js";
import { rangeSwitcher, traffic } from "./overview/traffic.js";

/** @import { Agent, Policy, Replica, Source } from "../core/types.js" */

/**
 * @typedef {object} Health
 * @property {Policy[]} policies those that are held, rejected or locked
 * @property {Source[]} sources
 * @property {Replica[]} replicas
 * @property {Agent[]} agents
 * @property {{ mode: string, dropped: number, refused: number } | null} log
 */

const HEALTH_MILLIS = 10_000;
const TRAFFIC_MILLIS = 30_000;

/** @type {import("../core/router.js").View} */
export async function overviewView({ query, signal }) {
  if (!maySomewhere("read")) {
    return [
      pageHeader("Overview"),
      card(
        null,
        empty(
          "lock",
          "You have no role that can read",
          "Ask an administrator for the role ",
          code("read"),
          ", then sign in again.",
        ),
      ),
    ];
  }
  const health = sharedWhilePending(loadHealth);
  return [
    pageHeader("Overview"),
    liveRegion(HEALTH_MILLIS, signal, async () => attention(await health())),
    h("div", { class: "section-header" }, h("h2", {}, "Traffic"), rangeSwitcher(query.range)),
    liveRegion(TRAFFIC_MILLIS, signal, () => traffic(query.range)),
    h("div", { class: "section-header" }, h("h2", {}, "Installation")),
    liveRegion(HEALTH_MILLIS, signal, async () => {
      const { sources, replicas, agents } = await health();
      return [sourcesCard(sources), mayEverywhere("read") && [replicasCard(replicas), agentsCard(agents)]];
    }),
  ];
}

/** @returns {Promise<Health>} */
async function loadHealth() {
  const ifAllowed = (/** @type {string} */ path) => (mayEverywhere("read") ? get(route.api(path)) : null);
  const [{ sources }, roll, log, ...pages] = await Promise.all([
    get(route.api("sources")),
    ifAllowed("replicas"),
    ifAllowed("decisions/status"),
    ...["held", "rejected", "locked"].map((state) => get(route.api("policies", { state }))),
  ]);
  const byName = new Map(pages.flatMap((each) => each.policies).map((policy) => [policy.policy, policy]));
  return { policies: [...byName.values()], sources, replicas: roll?.replicas ?? [], agents: roll?.agents ?? [], log };
}

/**
 * Lets regions that ask at the same time share one answer.
 * @template T
 * @param {() => Promise<T>} load
 */
function sharedWhilePending(load) {
  /** @type {Promise<T> | null} */
  let pending = null;
  return () => (pending ??= load().finally(() => (pending = null)));
}

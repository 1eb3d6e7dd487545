// @ts-check
/** The data that a policy decides with now, and how its downloads go. */
import { get } from "../core/api.js";
import { isRunning } from "../core/catalog.js";
import { bytes, moment } from "../core/format.js";
import { prettyJson } from "../core/json.js";
import { route } from "../core/urls.js";
import { badge, code, muted, timeAgo } from "../ui/labels.js";
import { card, columns, empty, facts } from "../ui/layout.js";
import { listing } from "../ui/listing.js";
import { policyPage } from "../ui/policy-page.js";

/** @typedef {{ state: string, server?: string, lastTryAt?: string, nextTryAt?: string, lastError?: string }} Downloads */

/** @type {import("../core/router.js").View} */
export async function dataView({ params: [name] }) {
  /** @type {import("../core/types.js").Policy} */
  const policy = await get(route.policy(name));
  /** @type {[object, { version?: number, bytes?: number, refresh?: Downloads }]} */
  const [data, live] = await Promise.all([
    isRunning(policy) ? get(route.policy(name, "/data")) : {},
    policy.states.includes("served") ? get(route.policy(name, "/live-data")) : {},
  ]);
  const content = Object.keys(data).length
    ? card(
        "data",
        listing(prettyJson(data), "json"),
        muted(live.bytes ? `Live, version ${live.version} · ${bytes(live.bytes)}` : "From the active revision"),
      )
    : card(
        null,
        empty(
          "book",
          "No data is in use",
          "A ",
          code("data.json"),
          " beside the policy is what its rules see as ",
          code("data"),
          ".",
        ),
      );
  return policyPage(
    policy,
    "Data",
    live.refresh ? columns("wide-first", content, downloadsCard(live.refresh)) : content,
  );
}

/** @param {Downloads} downloads */
function downloadsCard({ state, server, lastTryAt, nextTryAt, lastError }) {
  return card(
    "Downloads",
    facts({
      Server: server,
      "Last try": lastTryAt && timeAgo(lastTryAt),
      "Next try": nextTryAt && moment(nextTryAt),
      Error: lastError,
    }),
    badge(state),
  );
}

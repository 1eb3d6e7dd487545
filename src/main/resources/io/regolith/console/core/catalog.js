// @ts-check
/** What several views ask about a policy. */
import { get } from "./api.js";
import { may } from "./session.js";
import { route } from "./urls.js";

/** @import { Decision, Policy, PolicyFile } from "./types.js" */

/**
 * Large ones come without their text.
 * @param {string} policy
 * @param {string} revision
 * @returns {Promise<PolicyFile[]>}
 */
export async function filesOf(policy, revision) {
  return (await get(route.policy(policy, `/revisions/${revision}/files`))).files;
}

/**
 * @param {string} policy
 * @param {string} revision
 * @param {PolicyFile} file
 * @returns {Promise<string>}
 */
export async function textOf(policy, revision, { path, text }) {
  return text ?? (await get(route.policy(policy, `/revisions/${revision}/files`, { path }))).files[0].text;
}

/**
 * The revision that stands for a policy, even if none is active.
 * @param {Policy} policy
 */
export function mainRevision({ active, held, rejected }) {
  return active ?? held ?? rejected;
}

/** @param {Policy} policy */
export function isRunning({ states, unavailable }) {
  return states.includes("served") && !unavailable;
}

/**
 * As an example of what the policy is asked. Undefined if there is none, or if the viewer may not see inputs.
 * @param {string} policy
 * @returns {Promise<Decision | undefined>}
 */
export async function lastDecision(policy) {
  return may("inputs", policy) ? (await get(route.api("decisions", { policy, limit: 1 }))).decisions[0] : undefined;
}

/**
 * What a decision evaluated below `data`, or the first of its parts did.
 * @param {Decision} decision
 */
export function firstPath({ parts, path }) {
  return parts?.[0].path ?? path;
}

/** @param {string} path */
export function isServedModule(path) {
  return /(?<!_test)\.rego$/i.test(path);
}

/**
 * Puts `policy.rego` first, then the other modules, then the rest.
 * @param {PolicyFile[]} files
 */
export function inReadingOrder(files) {
  const rank = (/** @type {PolicyFile} */ { path }) => (path === "policy.rego" ? 0 : isServedModule(path) ? 1 : 2);
  return files.toSorted((first, second) => rank(first) - rank(second));
}

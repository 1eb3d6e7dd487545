// @ts-check
/** Small things that stand in a line of text. */
import { h } from "../core/dom.js";
import { ago, moment, shortHash } from "../core/format.js";
import { page } from "../core/urls.js";

/** @import { Child, Children } from "../core/dom.js" */
/** @typedef {"good" | "warn" | "bad" | "info"} Tone */

/** @type {Record<Tone, string[]>} */
const WORDS = {
  good: ["active", "served", "synced", "current", "added", "accepted", "ok", "true"],
  warn: ["held", "locked", "partial", "behind", "deleted"],
  bad: ["rejected", "failed", "failing", "error", "removed", "silent", "unavailable", "unusable", "false"],
  info: ["defined", "modified"],
};

/**
 * A state, in the colour of its meaning.
 * @param {string} word
 */
export function badge(word) {
  const tone = Object.entries(WORDS).find(([, words]) => words.includes(word))?.[0];
  return h("span", { class: `badge ${tone ?? ""}` }, word);
}

/** @param {import("../core/types.js").Policy} policy */
export function policyBadges({ states, unavailable, deletedAt }) {
  const isDeleted = deletedAt && !states.includes("retired");
  return h(
    "span",
    { class: "badges" },
    states.map(badge),
    unavailable && badge("unavailable"),
    isDeleted && badge("deleted"),
  );
}

export const code = (/** @type {Children} */ ...text) => h("code", {}, text);

export const muted = (/** @type {Children} */ ...text) => h("span", { class: "muted" }, text);

export const link = (/** @type {string} */ href, /** @type {Children} */ ...text) => h("a", { href }, text);

export const policyLink = (/** @type {string} */ name) => link(page.policy(name), name);

export const hash = (/** @type {string} */ full) => h("span", { class: "hash", title: full }, shortHash(full));

/**
 * @param {string} policy
 * @param {string} id
 */
export const revisionLink = (policy, id) => link(page.revision(policy, id), hash(id));

export const timeAgo = (/** @type {string} */ time) => h("time", { datetime: time, title: moment(time) }, ago(time));

/**
 * A line with a fainter one below it.
 * @param {Child} first
 * @param {Child} second
 */
export function twoLines(first, second) {
  return h("div", { class: "two-lines" }, h("div", {}, first), second && h("small", {}, second));
}

/**
 * Those of the items that are given, with dots between them.
 * @param {Children} items
 */
export function dotted(...items) {
  return items.filter(Boolean).map((item, index) => [index > 0 && " · ", item]);
}

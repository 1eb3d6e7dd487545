// @ts-check
/** What the playground starts from, and what it keeps of the viewer's edits. */
import { get } from "../../core/api.js";
import {
  filesOf,
  firstPath,
  inReadingOrder,
  isRunning,
  isServedModule,
  lastDecision,
  mainRevision,
  textOf,
} from "../../core/catalog.js";
import { prettyJson } from "../../core/json.js";
import { route } from "../../core/urls.js";

/** @import { Decision, Policy } from "../../core/types.js" */

/**
 * @typedef {object} Draft
 * @property {Record<string, string>} modules
 * @property {string} input JSON, or blank for none
 * @property {string} data JSON, or blank for none
 * @property {string} path
 * @property {boolean} strict
 */

/**
 * @typedef {object} Original
 * @property {Draft} draft
 * @property {Record<string, string>} files all that the revision has, its tests included
 * @property {string} [policy]
 * @property {string} [revision]
 * @property {string} [caveat] why a run can differ from the decision that it came from
 */

const STORAGE_PREFIX = "regolith.draft";
const DATA_FILE = /^data\.(json|ya?ml)$/;

/** @type {Draft} */
const EXAMPLE = {
  modules: {
    "policy.rego": `package example

default allow := false

allow if {
	some role in data.roles[input.user]
	print("trying the role", role)
	input.action in data.actions[role]
}
`,
  },
  input: prettyJson({ user: "alice", action: "write" }),
  data: prettyJson({
    roles: { alice: ["viewer", "editor"] },
    actions: { viewer: ["read"], editor: ["read", "write"] },
  }),
  path: "example",
  strict: false,
};

/**
 * From a recorded decision, from a policy, or else an example.
 * @param {{ decision?: string, policy?: string, revision?: string }} query
 * @returns {Promise<Original>}
 */
export async function loadOriginal({ decision: id, policy, revision }) {
  if (id) {
    /** @type {Decision} */
    const decision = await get(route.api(`decisions/${id}`));
    return { ...(await fromPolicy(decision.policy, decision.revision, decision)), caveat: caveatOf(decision) };
  }
  return policy ? fromPolicy(policy, revision, await lastDecision(policy)) : { draft: EXAMPLE, files: {} };
}

/**
 * The revision's files with the edits. Data that was not edited stays as it is, so live data keeps applying.
 * @param {Original} original
 * @param {Draft} draft
 */
export function filesForReplay(original, { modules, data }) {
  const files = Object.entries({ ...original.files, ...modules });
  return Object.fromEntries(
    data === original.draft.data ? files : [...files.filter(([path]) => !DATA_FILE.test(path)), ["data.json", data]],
  );
}

/**
 * @param {string} key
 * @returns {Draft | null}
 */
export function savedDraft(key) {
  return JSON.parse(sessionStorage.getItem(STORAGE_PREFIX + key) ?? "null");
}

/**
 * @param {string} key
 * @param {Draft} draft
 */
export function saveDraft(key, draft) {
  try {
    sessionStorage.setItem(STORAGE_PREFIX + key, JSON.stringify(draft));
  } catch {
    forgetDraft(key); // It is larger than the browser keeps, and an older one must not come back in its place.
  }
}

/** @param {string} key */
export function forgetDraft(key) {
  sessionStorage.removeItem(STORAGE_PREFIX + key);
}

/**
 * @param {string} name
 * @param {string | undefined} wanted a revision
 * @param {Decision | undefined} example
 * @returns {Promise<Original>}
 */
async function fromPolicy(name, wanted, example) {
  /** @type {Policy} */
  const policy = await get(route.policy(name));
  const revision = wanted ?? mainRevision(policy)?.id;
  if (!revision) {
    throw new Error("this policy has no revision to start from");
  }
  const listed = inReadingOrder(await filesOf(name, revision));
  const texts = await Promise.all(listed.map(async (file) => [file.path, await textOf(name, revision, file)]));
  const files = Object.fromEntries(texts);
  const hasCurrentData = isRunning(policy) && (revision === policy.active?.id || !("data.json" in files));
  const modules = Object.fromEntries(texts.filter(([path]) => isServedModule(path)));
  const draft = {
    modules,
    input: !example ? "{}" : example.input === undefined ? "" : prettyJson(example.input),
    data: hasCurrentData ? prettyJson(await get(route.policy(name, "/data"))) : (files["data.json"] ?? "{}"),
    path: example ? firstPath(example).join("/") : packageOf(Object.values(modules)[0] ?? ""),
    strict: example?.strict ?? false,
  };
  return { policy: name, revision, files, draft };
}

/** @param {string} module */
function packageOf(module) {
  return /^package\s+([\w.]+)/m.exec(module)?.[1].replaceAll(".", "/") ?? "";
}

/** @param {Decision} decision */
function caveatOf({ parts, masked, facts }) {
  if (parts) {
    return "This decision had several parts. A run evaluates one, and its door may have given it another input.";
  }
  if (masked.length > 0) {
    return "Some of this decision's values were masked, so a run can differ.";
  }
  return facts?.length
    ? "This decision used the time, a header or an outside call. A run does not get the recorded answers; a replay does."
    : undefined;
}

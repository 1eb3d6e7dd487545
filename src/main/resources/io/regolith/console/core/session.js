// @ts-check
/** Who the viewer is. The service checks every request; the console asks only so as not to offer what would fail. */
import { get } from "./api.js";
import { route } from "./urls.js";

/** @typedef {"read" | "inputs" | "write"} Role */

/** @type {Record<Role, string[]>} */
const HELD_BY = { read: ["read", "inputs", "write", "admin"], inputs: ["inputs", "admin"], write: ["write", "admin"] };

/** @type {{ name: string | null, roles: string[], signedIn: boolean, oidc: boolean }} */
export const session = { name: null, roles: [], signedIn: false, oidc: false };

export async function loadSession() {
  Object.assign(session, await get(route.api("session")));
}

export function isStranger() {
  return session.name === null && session.roles.length === 0;
}

/**
 * @param {Role} role
 * @param {string} name of a repository, or of a policy in it
 */
export function may(role, name) {
  const repository = name.split("/")[0];
  return mayEverywhere(role) || HELD_BY[role].some((holder) => session.roles.includes(`${holder}:${repository}`));
}

/** @param {Role} role */
export function mayEverywhere(role) {
  return HELD_BY[role].some((holder) => session.roles.includes(holder));
}

/** @param {Role} role */
export function maySomewhere(role) {
  return session.roles.some((grant) => HELD_BY[role].includes(grant.split(":")[0]));
}

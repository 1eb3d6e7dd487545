// @ts-check
/** Calls the service. */
import { parseJson } from "./json.js";

/** A refusal by the service, with the members of its answer. */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {Record<string, any>} members
   */
  constructor(status, members) {
    super(members.detail ?? members.message ?? `the service answered ${status}`);
    this.status = status;
    this.members = members;
  }
}

/** The state after this page's last write. Asking for it makes any replica show that write. */
let writtenState = "";

/**
 * @param {string} url
 * @returns {Promise<any>}
 */
export async function get(url) {
  return parseJson(await (await send("GET", url)).text());
}

/**
 * @param {string} url
 * @param {unknown} [body]
 * @returns {Promise<any>}
 */
export async function post(url, body) {
  const response = await send("POST", url, new Blob([JSON.stringify(body) ?? ""], { type: "application/json" }));
  return parseJson(await response.text());
}

/**
 * Resolves only to a success.
 * @param {string} method
 * @param {string} url
 * @param {Blob} [body]
 */
export async function send(method, url, body) {
  const headers = { "Regolith-Console": "1", ...(writtenState && { "Regolith-Min-State": writtenState }) };
  const response = await fetch(url, { method, headers, body, cache: "no-store" }).catch(() => {
    throw new Error("the service does not answer");
  });
  if (!response.ok) {
    throw new Problem(response.status, await membersOf(response));
  }
  if (method !== "GET") {
    writtenState = response.headers.get("Regolith-State") ?? writtenState;
  }
  return response;
}

/**
 * The XFSC routes refuse a caller in plain text, and a proxy may answer anything.
 * @param {Response} response
 */
async function membersOf(response) {
  const text = await response.text();
  const type = response.headers.get("Content-Type") ?? "";
  return type.includes("json") ? parseJson(text) : type.startsWith("text/plain") ? { detail: text.trim() } : {};
}

// @ts-check
/** Where things are, in the console and in the API. */

/** @typedef {Record<string, string | number | boolean | null | undefined>} Parameters */

/** The console's pages. */
export const page = {
  overview: (/** @type {Parameters} */ query = {}) => url("/console/", query),
  policies: (/** @type {Parameters} */ query = {}) => url("/console/policies", query),
  policy: (/** @type {string} */ name, rest = "", /** @type {Parameters} */ query = {}) =>
    url(`/console/policies/${escapePath(name)}${rest}`, query),
  revision: (/** @type {string} */ policy, /** @type {string} */ id) => page.policy(policy, `/revisions/${id}`),
  decisions: (/** @type {Parameters} */ query = {}) => url("/console/decisions", query),
  decision: (/** @type {string} */ id) => `/console/decisions/${id}`,
  playground: (/** @type {Parameters} */ query = {}) => url("/console/playground", query),
};

/** The service's routes. */
export const route = {
  api: (/** @type {string} */ path, /** @type {Parameters} */ query = {}) => url(`/api/v1/${escapePath(path)}`, query),
  policy: (/** @type {string} */ name, rest = "", /** @type {Parameters} */ query = {}) =>
    route.api(`policies/${name}${rest}`, query),
  door: (/** @type {string} */ policy, /** @type {string} */ rest) => `/policy/${escapePath(`${policy}/${rest}`)}`,
};

/**
 * Leaves out the parameters that are empty or false.
 * @param {string} path
 * @param {Parameters} query
 */
export function url(path, query) {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length ? `${path}?${new URLSearchParams(given)}` : path;
}

/** @param {string} path */
function escapePath(path) {
  return path.split("/").map(encodeURIComponent).join("/");
}

// @ts-check
/** Shows the view that the URL names, and follows links and the history without loading the page again. */

/**
 * @typedef {object} Visit
 * @property {string[]} params what the groups of the route's pattern matched, decoded
 * @property {Record<string, string>} query
 * @property {AbortSignal} signal aborts when the viewer leaves
 */
/** @typedef {(visit: Visit) => Promise<import("./dom.js").Child>} View */
/** @typedef {[pattern: string, view: View]} Route */
/** @typedef {(content: Promise<import("./dom.js").Child>, signal: AbortSignal, moved: boolean) => Promise<void>} Stage */

const ROOT = "/console/";

/** @type {Route[]} */
let routes = [];
/** @type {Stage} */
let stage;
let visit = new AbortController();

/**
 * @param {Route[]} table each pattern is a regular expression for the path below the root
 * @param {Stage} show
 */
export function startRouter(table, show) {
  routes = table;
  stage = show;
  addEventListener("popstate", () => render(true));
  addEventListener("click", followLink);
  render(false);
}

/** @param {string} url */
export function navigate(url) {
  const moved = new URL(url, location.href).pathname !== location.pathname;
  history.pushState(null, "", url);
  return render(moved);
}

/** Shows the current view anew, after a change. */
export function refresh() {
  return render(false);
}

/**
 * For a view that updates itself, and keeps the URL in step.
 * @param {string} url
 */
export function replaceUrl(url) {
  history.replaceState(null, "", url);
}

/** @param {boolean} moved whether this is another page than before */
function render(moved) {
  visit.abort();
  visit = new AbortController();
  return stage(currentView(visit.signal), visit.signal, moved);
}

/** @param {AbortSignal} signal */
async function currentView(signal) {
  const path = location.pathname.slice(ROOT.length);
  const query = Object.fromEntries(new URLSearchParams(location.search));
  for (const [pattern, view] of routes) {
    const match = new RegExp(`^${pattern}/?$`).exec(path);
    if (match) {
      return view({ params: match.slice(1).map(decodeURIComponent), query, signal });
    }
  }
  throw new Error("the console has no page at this address");
}

/** @param {MouseEvent} event */
function followLink(event) {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  const wantsNewTab = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  if (link?.getAttribute("href")?.startsWith(ROOT) && !wantsNewTab) {
    event.preventDefault();
    navigate(link.href);
  }
}

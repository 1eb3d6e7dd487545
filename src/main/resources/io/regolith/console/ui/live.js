// @ts-check
/** Parts of a page that keep themselves up to date. */
import { fill, h } from "../core/dom.js";
import { failure } from "./notices.js";

/**
 * Repeats some work while the page is in sight, with a pause between one round's end and the next.
 * @param {number} pauseMillis
 * @param {AbortSignal} signal
 * @param {() => Promise<unknown>} work
 */
export async function repeat(pauseMillis, signal, work) {
  for (;;) {
    await new Promise((resume) => setTimeout(resume, pauseMillis));
    if (signal.aborted) {
      return;
    }
    if (!document.hidden) {
      await work();
    }
  }
}

/**
 * A region that loads and fails apart from the rest. It holds still while the keyboard's focus is in it.
 * @param {number} pauseMillis
 * @param {AbortSignal} signal
 * @param {() => Promise<import("../core/dom.js").Child>} load
 */
export function liveRegion(pauseMillis, signal, load) {
  const region = h("div", { class: "stack" }, h("div", { class: "placeholder" }));
  const update = async () => fill(region, await load().catch(failure));
  update().then(() => repeat(pauseMillis, signal, async () => region.matches(":has(:focus-visible)") || update()));
  return region;
}

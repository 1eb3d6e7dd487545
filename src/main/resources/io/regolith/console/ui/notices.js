// @ts-check
/** Messages to the viewer: in the page, or for a moment above it. */
import { Problem } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { sentence } from "../core/format.js";
import { icon } from "./icons.js";

/** @import { Child } from "../core/dom.js" */

const TOAST_MILLIS = 6000;

const toasts = document.body.appendChild(h("div", { class: "toasts", role: "status" }));

/**
 * @param {import("./labels.js").Tone} tone
 * @param {Child} title
 * @param {Child} [detail]
 * @param {Child} [action]
 */
export function notice(tone, title, detail, action) {
  return h(
    "div",
    { class: `notice ${tone}` },
    icon(tone),
    h("div", {}, h("strong", {}, title), detail && h("p", {}, detail)),
    action,
  );
}

/** @param {unknown} error */
export function failure(error) {
  const message = sentence(error instanceof Error ? error.message : String(error));
  const isSignedOut = error instanceof Problem && error.status === 401 && document.querySelector(".sidebar");
  const again = h("button", { class: "button", click: () => location.reload() }, "Sign in");
  return h("div", { role: "alert" }, notice("bad", message, null, isSignedOut && again));
}

/** @param {Node} message */
export function toast(message) {
  fill(toasts, message);
  setTimeout(() => toasts.contains(message) && fill(toasts), TOAST_MILLIS);
}

/** @param {string} text */
export function confirmation(text) {
  toast(notice("good", text));
}

// @ts-check
/** Questions that must be answered before anything else. */
import { fill, h } from "../core/dom.js";
import { refresh } from "../core/router.js";
import { button } from "./controls.js";
import { confirmation, failure } from "./notices.js";

/**
 * Asks before a change, and stays open with the cause if that fails. Afterwards the page is drawn again.
 * @param {object} question
 * @param {string} question.title
 * @param {import("../core/dom.js").Child} question.body
 * @param {string} question.verb the label of the button that goes ahead
 * @param {"primary" | "danger"} [question.kind]
 * @param {() => Promise<string>} question.change resolves to what to tell the viewer
 */
export function ask({ title, body, verb, kind = "primary", change }) {
  const trouble = h("div");
  const dialog = openDialog(
    title,
    [body, trouble],
    [button("Cancel", () => dialog.close()), button(verb, goAhead, { kind })],
  );
  async function goAhead() {
    try {
      const outcome = await change();
      dialog.close();
      await refresh();
      confirmation(outcome);
    } catch (error) {
      fill(trouble, failure(error));
    }
  }
}

/**
 * @param {string} title
 * @param {import("../core/dom.js").Child} body
 * @param {HTMLElement[]} buttons
 */
export function openDialog(title, body, buttons) {
  /** @type {HTMLDialogElement} */
  const dialog = h(
    "dialog",
    { "aria-label": title, close: () => dialog.remove() },
    h("h2", {}, title),
    body,
    h("footer", { class: "row" }, buttons),
  );
  document.body.appendChild(dialog).showModal();
  return dialog;
}

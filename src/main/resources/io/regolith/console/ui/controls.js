// @ts-check
/** Buttons, fields and tabs. */
import { h } from "../core/dom.js";
import { icon } from "./icons.js";
import { confirmation, failure, toast } from "./notices.js";

/** @import { Attributes, Child } from "../core/dom.js" */
/** @typedef {{ icon?: import("./icons.js").IconName, kind?: "primary" | "danger" | "quiet" | "small" }} Look */

/**
 * Ignores clicks while its action runs, and shows why if that fails.
 * @param {string} label
 * @param {() => unknown} action
 * @param {Look} [look]
 */
export function button(label, action, look = {}) {
  const element = h("button", { type: "button", class: `button ${look.kind ?? ""}`, click }, face(label, look));
  async function click() {
    if (element.ariaBusy) {
      return;
    }
    element.ariaBusy = "true";
    try {
      await action();
    } catch (error) {
      toast(failure(error));
    } finally {
      element.ariaBusy = null;
    }
  }
  return element;
}

/**
 * @param {string} label
 * @param {string} href
 * @param {Look} [look]
 */
export function linkButton(label, href, look = {}) {
  return h("a", { class: `button ${look.kind ?? ""}`, href }, face(label, look));
}

/**
 * Copies the text of an element. Browsers keep the clipboard from pages on plain HTTP, so there it is only selected.
 * @param {HTMLElement} source
 */
export function copyButton(source) {
  async function copy() {
    if (navigator.clipboard) {
      await navigator.clipboard.writeText(source.textContent ?? "");
      confirmation("Copied.");
    } else {
      getSelection()?.selectAllChildren(source);
    }
  }
  return button("Copy", copy, { icon: "copy", kind: "small" });
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  return h("label", { class: "field" }, h("span", {}, label), control);
}

/** @param {Attributes} attributes */
export function textInput(attributes) {
  return h("input", { type: "text", autocomplete: "off", spellcheck: "false", ...attributes });
}

/**
 * @param {Child} label
 * @param {Attributes} attributes
 */
export function checkbox(label, attributes) {
  return h("label", { class: "checkbox" }, h("input", { type: "checkbox", ...attributes }), h("span", {}, label));
}

/**
 * @param {Attributes} attributes
 * @param {(string | [value: string, label: string])[]} options
 * @param {string} [chosen]
 */
export function select(attributes, options, chosen) {
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  return h(
    "select",
    attributes,
    pairs.map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
  );
}

/**
 * @param {HTMLFormElement} form
 * @returns {Record<string, string>}
 */
export function valuesOf(form) {
  return Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value).trim()]));
}

/**
 * Links to the variants of a page. Each has an id, by which it keeps the focus when the page is drawn again.
 * @param {"tabs" | "segments" | "files"} kind
 * @param {string} label
 * @param {[name: string, href: string, current: boolean][]} choices
 */
export function switcher(kind, label, choices) {
  return h(
    "nav",
    { class: kind, "aria-label": label },
    choices.map(([name, href, current], index) =>
      h("a", { id: `${kind}-${index}`, href, "aria-current": current && "page" }, name),
    ),
  );
}

/**
 * @param {string} label
 * @param {Look} look
 */
function face(label, look) {
  return [look.icon && icon(look.icon), h("span", {}, label)];
}

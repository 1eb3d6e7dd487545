// @ts-check
/** The boxes that pages are made of. */
import { h } from "../core/dom.js";
import { icon } from "./icons.js";

/** @import { Child, Children } from "../core/dom.js" */

/**
 * @param {Child} title
 * @param {{ trail?: [string, string][], badges?: Child, about?: Child, actions?: Child }} [extras]
 */
export function pageHeader(title, { trail, badges, about, actions } = {}) {
  return h(
    "header",
    { class: "page-header" },
    h(
      "div",
      {},
      trail &&
        h(
          "nav",
          { class: "trail", "aria-label": "Breadcrumb" },
          trail.map(([name, href]) => h("a", { href }, name)),
        ),
      h("div", { class: "row" }, h("h1", {}, title), badges),
      about && h("p", { class: "about" }, about),
    ),
    actions && h("div", { class: "row" }, actions),
  );
}

/**
 * @param {Child} title
 * @param {Child} body
 * @param {Child} [aside] stands opposite the title
 */
export function card(title, body, aside) {
  return h(
    "section",
    { class: "card" },
    title && h("header", {}, h("h2", {}, title), aside && h("div", { class: "row" }, aside)),
    body,
  );
}

export const padded = (/** @type {Children} */ ...children) => h("div", { class: "padded" }, children);

export const stack = (/** @type {Children} */ ...children) => h("div", { class: "stack" }, children);

/**
 * Side by side where there is room.
 * @param {"even" | "wide-first" | "wide-last"} shares
 * @param {Children} children
 */
export const columns = (shares, ...children) => h("div", { class: `columns ${shares}` }, children);

/**
 * Says that there is nothing, and what to do next.
 * @param {import("./icons.js").IconName} symbol
 * @param {string} title
 * @param {Children} advice
 */
export function empty(symbol, title, ...advice) {
  return h("div", { class: "empty" }, icon(symbol), h("strong", {}, title), h("p", {}, advice));
}

/**
 * Leaves out the entries that have no value.
 * @param {Record<string, Child>} entries
 */
export function facts(entries) {
  const given = Object.entries(entries).filter(([, value]) => value);
  return h(
    "dl",
    { class: "facts" },
    given.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))),
  );
}

/**
 * @template Item
 * @typedef {[heading: string, cell: (item: Item) => Child, className?: string]} Column
 */

/**
 * @template Item
 * @param {Column<Item>[]} layout
 * @param {Item[]} items
 */
export function table(layout, items) {
  const headings = layout.map(([heading, , className]) => h("th", { scope: "col", class: className }, heading));
  return h(
    "table",
    {},
    h("thead", {}, h("tr", {}, headings)),
    h(
      "tbody",
      {},
      items.map((item) => tableRow(layout, item)),
    ),
  );
}

/**
 * @template Item
 * @param {Column<Item>[]} layout
 * @param {Item} item
 */
export function tableRow(layout, item) {
  return h(
    "tr",
    {},
    layout.map(([, cell, className]) => h("td", { class: className }, cell(item))),
  );
}

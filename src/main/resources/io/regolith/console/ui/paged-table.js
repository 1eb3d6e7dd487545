// @ts-check
/** A table of a listing that the service gives a page at a time. */
import { h } from "../core/dom.js";
import { button } from "./controls.js";
import { table, tableRow } from "./layout.js";

/**
 * Resolves with the first page, and has a button for each further one.
 * @template Item
 * @param {import("./layout.js").Column<Item>[]} layout
 * @param {string} moreLabel
 * @param {(cursor?: string) => Promise<{ items: Item[], next?: string | null }>} loadPage
 */
export async function pagedTable(layout, moreLabel, loadPage) {
  let { items, next } = await loadPage();
  const rows = table(layout, items);
  const footer = h("footer", { hidden: !next }, button(moreLabel, showMore));

  async function showMore() {
    ({ items, next } = await loadPage(next ?? undefined));
    rows.tBodies[0].append(...items.map((item) => tableRow(layout, item)));
    footer.hidden = !next;
  }

  return { element: h("div", {}, rows, footer), isEmpty: items.length === 0 && !next };
}

// @ts-check
/** The decision log: a search, or a live tail of what matches it. */
import { get, send } from "../core/api.js";
import { fill, h, saveFile } from "../core/dom.js";
import { duration, moment, number } from "../core/format.js";
import { navigate } from "../core/router.js";
import { maySomewhere } from "../core/session.js";
import { page, route } from "../core/urls.js";
import { button, field, linkButton, select, textInput, valuesOf } from "../ui/controls.js";
import { inlineJson } from "../ui/explanation.js";
import { badge, code, link, muted, twoLines } from "../ui/labels.js";
import { card, empty, pageHeader, table, tableRow } from "../ui/layout.js";
import { repeat } from "../ui/live.js";
import { confirmation, failure } from "../ui/notices.js";
import { pagedTable } from "../ui/paged-table.js";
import { policyField } from "../ui/policy-field.js";

/** @import { Decision } from "../core/types.js" */
/** @typedef {Record<string, string>} Filter */

const PAGE_SIZE = 50;
const TAIL_MILLIS = 1500;
const MAX_EXPORT = 100_000;

const RARE_FILTERS = {
  caller: "Caller",
  door: "Door",
  revision: "Revision",
  evaluationId: "Evaluation id",
  traceId: "Trace id",
};
const TIME_FILTERS = { from: "From", to: "Before" };
const FILTERS = ["policy", "outcome", "field", ...Object.keys({ ...RARE_FILTERS, ...TIME_FILTERS })];

/** @type {import("../ui/layout.js").Column<Decision>[]} */
const COLUMNS = [
  ["Time", ({ id, time }) => link(page.decision(id), moment(time))],
  ["Policy", ({ policy, door, caller }) => twoLines(policy, caller ? `${door} · ${caller}` : door), "name"],
  ["Outcome", ({ outcome }) => badge(outcome)],
  ["Result and input", summary, "main clipped"],
  ["Took", ({ durationNanos }) => duration(durationNanos), "end"],
];

/** @type {import("../core/router.js").View} */
export async function decisionsView({ query, signal }) {
  const filter = Object.fromEntries(FILTERS.flatMap((name) => (query[name] ? [[name, query[name]]] : [])));
  const live = Boolean(query.live);
  const toggle = linkButton(
    live ? "Stop the tail" : "Live tail",
    page.decisions({ ...filter, live: !live }),
    live ? {} : { icon: "play" },
  );
  toggle.id = "tail";
  return [
    pageHeader("Decisions", {
      badges: live && h("span", { class: "badge good pulse" }, "live"),
      actions: [button("Export", () => exportLines(filter), { icon: "download" }), toggle],
    }),
    filterForm(filter, live),
    await (live ? tail(filter, signal) : search(filter)).catch(failure),
  ];
}

/** @param {Filter} filter */
async function search(filter) {
  const list = await pagedTable(COLUMNS, "Show older", (cursor) => loadPage(filter, cursor));
  if (!list.isEmpty) {
    return card(null, list.element);
  }
  return card(
    null,
    Object.keys(filter).length
      ? empty(
          "list",
          "No decision matches",
          "Loosen the filters, or ",
          link(page.decisions(), "show all decisions"),
          ".",
        )
      : empty(
          "list",
          "No decisions yet",
          "Each of the ",
          link(page.policies(), "policies"),
          " has a ",
          code("curl"),
          " command that makes one.",
        ),
  );
}

/**
 * Keeps showing the newest page. Rows that stay are not drawn again, so they keep the focus and can be clicked.
 * @param {Filter} filter
 * @param {AbortSignal} signal
 */
async function tail(filter, signal) {
  const rows = table(COLUMNS, []);
  const status = h("div");
  /** @type {Map<string, HTMLElement>} */
  let shown = new Map();

  async function update() {
    const { items } = await loadPage(filter);
    const before = shown;
    shown = new Map(items.map((decision) => [decision.id, before.get(decision.id) ?? tableRow(COLUMNS, decision)]));
    before.forEach((row, id) => shown.has(id) || row.remove());
    const body = rows.tBodies[0];
    [...shown.values()].forEach((row, index) => row.parentNode || body.insertBefore(row, body.rows[index] ?? null));
    fill(
      status,
      items.length === 0 && empty("list", "Waiting for decisions", "Those that match appear here as they are made."),
    );
  }

  await update();
  repeat(TAIL_MILLIS, signal, () => update().catch((error) => fill(status, failure(error))));
  return h("section", { class: "card tail" }, status, rows);
}

/**
 * @param {Filter} filter
 * @param {string} [cursor]
 * @returns {Promise<{ items: Decision[], next?: string }>}
 */
async function loadPage(filter, cursor) {
  const { decisions, next } = await get(route.api("decisions", { ...filter, limit: PAGE_SIZE, cursor }));
  return { items: decisions, next };
}

/** @param {Decision} decision */
function summary({ withheld, error, result, input }) {
  if (withheld) {
    return muted(error?.code ?? "Withheld: this needs the role inputs");
  }
  return twoLines(error ? error.message : inlineJson(result), inlineJson(input));
}

/**
 * @param {Filter} filter
 * @param {boolean} live
 */
function filterForm(filter, live) {
  /** @param {SubmitEvent} event */
  function submit(event) {
    event.preventDefault();
    const { from, to, ...rest } = valuesOf(form);
    navigate(
      page.decisions({
        ...rest,
        from: from && new Date(from).toISOString(),
        to: to && new Date(to).toISOString(),
        live,
      }),
    );
  }

  const input = (/** @type {string} */ name, attributes = {}) =>
    textInput({ id: name, name, value: filter[name], ...attributes });
  /** @type {HTMLFormElement} */
  const form = h(
    "form",
    { class: "filter-form", role: "search", submit },
    h(
      "div",
      { class: "filters" },
      policyField("Policy", { id: "policy", value: filter.policy, placeholder: "Any" }),
      maySomewhere("inputs") && field("Input or result", input("field", { placeholder: "/result/allow=false" })),
      field(
        "Outcome",
        select(
          { id: "outcome", name: "outcome", change: () => form.requestSubmit() },
          [["", "Any"], "defined", "undefined", "error"],
          filter.outcome,
        ),
      ),
      h("button", { id: "search", class: "button primary" }, "Search"),
    ),
    h(
      "details",
      { open: Object.keys(filter).some((name) => name in RARE_FILTERS || name in TIME_FILTERS) },
      h("summary", {}, "More filters"),
      h(
        "div",
        { class: "filters many" },
        Object.entries(TIME_FILTERS).map(([name, label]) =>
          field(label, input(name, { type: "datetime-local", step: 1, value: localTime(filter[name]) })),
        ),
        Object.entries(RARE_FILTERS).map(([name, label]) => field(label, input(name))),
      ),
    ),
  );
  return form;
}

/**
 * As a `datetime-local` field takes it.
 * @param {string | undefined} time
 */
function localTime(time) {
  const date = new Date(time ?? NaN);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toJSON()?.slice(0, 19);
}

/** @param {Filter} filter */
async function exportLines(filter) {
  const lines = await send("GET", route.api("decisions/export", { ...filter, limit: MAX_EXPORT }));
  saveFile("decisions.jsonl", await lines.blob());
  confirmation(`Saved the newest decisions that match, up to ${number(MAX_EXPORT)}.`);
}

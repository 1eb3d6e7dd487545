// @ts-check
/** Decisions, errors and latency over time. */
import { get } from "../../core/api.js";
import { h } from "../../core/dom.js";
import { duration, number, percent, shortNumber } from "../../core/format.js";
import { page, route } from "../../core/urls.js";
import { barChart, lineChart } from "../../ui/chart.js";
import { switcher } from "../../ui/controls.js";
import { code, link } from "../../ui/labels.js";
import { card, columns, empty } from "../../ui/layout.js";

/** @import { Count } from "../../core/types.js" */

const MINUTE = 60_000;

const RANGES = [
  { name: "1h", label: "1 hour", intervals: 60, minutesEach: 1 },
  { name: "24h", label: "24 hours", intervals: 48, minutesEach: 30 },
  { name: "7d", label: "7 days", intervals: 56, minutesEach: 180 },
  { name: "30d", label: "30 days", intervals: 60, minutesEach: 720 },
];

/** @param {string | undefined} chosen */
export function rangeSwitcher(chosen) {
  return switcher(
    "segments",
    "Time range",
    RANGES.map(({ name, label }) => [label, page.overview({ range: name }), name === rangeOf(chosen).name]),
  );
}

/** @param {string | undefined} chosen */
export async function traffic(chosen) {
  const { label, intervals, minutesEach } = rangeOf(chosen);
  const width = minutesEach * MINUTE;
  const end = Math.ceil(Date.now() / width) * width;
  const span = { from: new Date(end - intervals * width).toISOString(), to: new Date(end).toISOString() };
  /** @type {(minutes: number) => Promise<Count[]>} */
  const count = async (minutes) =>
    (await get(route.api("decisions/counts", { ...span, interval: `${minutes}m` }))).counts;
  // Percentiles do not add up, so those of the whole range are asked for too.
  const [counts, [whole]] = await Promise.all([count(minutesEach), count(minutesEach * intervals)]);
  if (whole.total === 0) {
    return card(
      null,
      empty(
        "overview",
        `No decisions in the last ${label}`,
        "Each of the ",
        link(page.policies(), "policies"),
        " has a ",
        code("curl"),
        " command that makes one.",
      ),
    );
  }
  return [figures(whole), charts(counts, span.to)];
}

/** @param {string | undefined} name */
function rangeOf(name) {
  return RANGES.find((range) => range.name === name) ?? RANGES[0];
}

/** @param {Count} whole */
function figures({ total, error, undefined: unanswered, p50Nanos, p99Nanos }) {
  const figure = (/** @type {string[]} */ [label, value, note]) =>
    h("div", { class: "card figure" }, h("span", {}, label), h("strong", {}, value), h("small", {}, note));
  return h(
    "div",
    { class: "figures" },
    [
      ["Decisions", number(total), `${number(unanswered)} undefined`],
      ["Errors", number(error), `${percent(error, total)} of all`],
      ["Median latency", duration(p50Nanos), "evaluation alone"],
      ["99th percentile", duration(p99Nanos), "evaluation alone"],
    ].map(figure),
  );
}

/**
 * @param {Count[]} counts
 * @param {string} end
 */
function charts(counts, end) {
  const times = counts.map(({ time }) => time);
  const linksTo =
    (outcome = "") =>
    (/** @type {number} */ interval) =>
      page.decisions({ from: times[interval], to: times[interval + 1] ?? end, outcome });
  const outcomes = (/** @type {("defined" | "undefined" | "error")[]} */ ...keys) =>
    keys.map((key) => ({ key, label: key, values: counts.map((count) => count[key]) }));
  const percentiles = /** @type {const} */ (["p50", "p95", "p99"]).map((key) => ({
    key,
    label: key,
    values: counts.map((count) => (count.total ? count[`${key}Nanos`] : null)),
  }));
  return [
    card(
      "Decisions by outcome",
      barChart({
        label: "Decisions",
        times,
        series: outcomes("defined", "undefined", "error"),
        format: shortNumber,
        href: linksTo(),
      }),
    ),
    columns(
      "even",
      card(
        "Errors",
        barChart({ label: "Errors", times, series: outcomes("error"), format: shortNumber, href: linksTo("error") }),
      ),
      card("Latency", lineChart({ label: "Latency", times, series: percentiles, format: duration, href: linksTo() })),
    ),
  ];
}

// @ts-check
/** Charts over time. The drawing stretches with the page, and its labels are ordinary text. */
import { fill, h, svg } from "../core/dom.js";
import { moment } from "../core/format.js";
import { navigate } from "../core/router.js";

/** @typedef {{ key: string, label: string, values: (number | null)[] }} Series */

/**
 * @typedef {object} Chart
 * @property {string} label for screen readers
 * @property {string[]} times when each interval begins
 * @property {Series[]} series the style sheet colours each by its key
 * @property {(value: number) => string} format
 * @property {(interval: number) => string} href where a click on an interval leads
 */

const HEIGHT = 100;

/**
 * Stacks the series.
 * @param {Chart} chart
 */
export function barChart(chart) {
  const sums = chart.times.map((_, interval) =>
    chart.series.reduce((sum, { values }) => sum + (values[interval] ?? 0), 0),
  );
  const top = roundUp(Math.max(2, ...sums));
  const reached = chart.times.map(() => HEIGHT);
  const bars = chart.series.map(({ key, values }) => {
    const outlines = values.map((value, interval) => {
      const height = ((value ?? 0) / top) * HEIGHT;
      reached[interval] -= height;
      return `M${interval + 0.12} ${reached[interval]}h0.76v${height}h-0.76z`;
    });
    return svg("path", { class: `bars series-${key}`, d: outlines.join("") });
  });
  return frame(chart, top, bars);
}

/**
 * Leaves a gap where a value is null.
 * @param {Chart} chart
 */
export function lineChart(chart) {
  const top = roundUp(Math.max(2, ...chart.series.flatMap(({ values }) => values.map((value) => value ?? 0))));
  const lines = chart.series.map(({ key, values }) => {
    const steps = values.map((value, interval) => {
      const point = `${interval + 0.5} ${HEIGHT - ((value ?? 0) / top) * HEIGHT}`;
      // A value between two gaps is a short dash.
      return value === null ? "" : values[interval - 1] == null ? `M${point}m-0.3 0h0.6m-0.3 0` : `L${point}`;
    });
    return svg("path", { class: `curve series-${key}`, d: steps.join("") });
  });
  return frame(chart, top, lines);
}

/**
 * Adds the axes, and a legend that gives the values under the pointer or the arrow keys.
 * @param {Chart} chart
 * @param {number} top
 * @param {Element[]} shapes
 */
function frame({ label, times, series, format, href }, top, shapes) {
  const cursor = svg("rect", { class: "cursor", height: HEIGHT, width: 0 });
  const legend = h("div", { class: "legend", "aria-live": "polite" });
  const drawing = svg(
    "svg",
    { viewBox: `0 0 ${times.length} ${HEIGHT}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    cursor,
    shapes,
  );
  let current = -1;

  /** @param {number} interval or -1 for none */
  function point(interval) {
    current = interval;
    cursor.setAttribute("x", String(interval));
    cursor.setAttribute("width", interval < 0 ? "0" : "1");
    const keys = series.map(({ key, label, values }) => {
      const value = values[interval];
      return h("span", { class: `key series-${key}` }, label, value != null && h("b", {}, format(value)));
    });
    fill(legend, keys, interval >= 0 && h("time", {}, moment(times[interval], false)));
  }

  const within = (/** @type {number} */ interval) => Math.min(Math.max(interval, 0), times.length - 1);
  const under = (/** @type {MouseEvent} */ { offsetX }) =>
    within(Math.floor((offsetX / plot.clientWidth) * times.length));

  /** @param {KeyboardEvent} event */
  function keydown({ key }) {
    if (key === "ArrowLeft" || key === "ArrowRight") {
      point(within(current + (key === "ArrowLeft" ? -1 : 1)));
    } else if (key === "Enter" && current >= 0) {
      navigate(href(current));
    }
  }

  /** @type {HTMLElement} */
  const plot = h(
    "div",
    {
      class: "plot",
      tabindex: 0,
      role: "group",
      "aria-label": `${label}. The arrow keys go through the intervals.`,
      pointermove: (event) => point(under(event)),
      pointerleave: () => point(-1),
      click: (event) => navigate(href(under(event))),
      focus: () => point(times.length - 1),
      blur: () => point(-1),
      keydown,
    },
    drawing,
  );
  point(-1);
  const ticks = [0, times.length >> 1, times.length - 1].map((interval) =>
    h("span", {}, moment(times[interval], false)),
  );
  return h(
    "div",
    { class: "chart" },
    legend,
    h(
      "div",
      { class: "y-axis" },
      [format(top), format(top / 2), "0"].map((text) => h("span", {}, text)),
    ),
    plot,
    h("div", { class: "x-axis" }, ticks),
  );
}

/**
 * To a round number whose half is round too.
 * @param {number} value
 */
function roundUp(value) {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * ([1, 2, 4, 6, 8].find((step) => step * unit >= value) ?? 10);
}

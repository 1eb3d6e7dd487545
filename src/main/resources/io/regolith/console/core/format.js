// @ts-check
/** Numbers, times and names as people read them. */

const WHOLE = new Intl.NumberFormat("en");
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const RELATIVE = new Intl.RelativeTimeFormat("en");

/** @type {[Intl.RelativeTimeFormatUnit, number][]} */
const SECONDS_IN = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
];

export const number = (/** @type {number} */ value) => WHOLE.format(value);

export const shortNumber = (/** @type {number} */ value) => SHORT.format(value);

export const shortHash = (/** @type {string} */ hash) => hash.slice(0, 8);

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun, plural = `${noun}s`) {
  return `${number(count)} ${count === 1 ? noun : plural}`;
}

/**
 * @param {number} part
 * @param {number} whole
 */
export function percent(part, whole) {
  return `${whole ? Number(((100 * part) / whole).toPrecision(3)) : 0}%`;
}

/** @param {number} nanos */
export function duration(nanos) {
  const [unit, size] = nanos >= 1e9 ? ["s", 1e9] : nanos >= 1e6 ? ["ms", 1e6] : ["µs", 1e3];
  return `${Number((nanos / size).toPrecision(3))} ${unit}`;
}

/** @param {number} count */
export function bytes(count) {
  const [unit, size] = count >= 2 ** 20 ? ["MiB", 2 ** 20] : count >= 1024 ? ["KiB", 1024] : ["B", 1];
  return `${Number((count / size).toFixed(1))} ${unit}`;
}

/** @param {string} time */
export function ago(time) {
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  const [unit, size] = SECONDS_IN.find(([, each]) => seconds >= each) ?? [];
  return unit && size ? RELATIVE.format(-Math.floor(seconds / size), unit) : "just now";
}

/**
 * In the viewer's time zone.
 * @param {string} time
 */
export function moment(time, withSeconds = true) {
  const second = withSeconds ? "2-digit" : undefined;
  return new Date(time).toLocaleString("en", {
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    second,
    hourCycle: "h23",
  });
}

/**
 * The service's messages begin in lower case, and have no full stop.
 * @param {string} text
 */
export function sentence(text) {
  return text.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/[^.!?]$/, "$&.");
}

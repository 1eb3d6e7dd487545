// @ts-check
/** Line icons on a grid of 24. */
import { svg } from "../core/dom.js";

const CIRCLE = "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0";

const PATHS = {
  overview: "M4 20V13M9.3 20V5M14.7 20V10M20 20V15",
  policy: "M12 3l7.5 3v5.5c0 4.5-3 8-7.5 9.5c-4.5-1.5-7.5-5-7.5-9.5V6z",
  list: "M9 6h11M9 12h11M9 18h11M4.5 6h0M4.5 12h0M4.5 18h0",
  code: "M8 7l-5 5l5 5M16 7l5 5l-5 5",
  book: "M5 19V5a2 2 0 0 1 2-2h12v14H7a2 2 0 0 0 0 4h12",
  good: `${CIRCLE}M8.5 12.5l2.5 2.5l4.5-5`,
  warn: "M12 4l9.5 16h-19zM12 10.5v4M12 17.3v0",
  bad: `${CIRCLE}M9.3 9.3l5.4 5.4M14.7 9.3l-5.4 5.4`,
  info: `${CIRCLE}M12 11.5v4.5M12 8v0`,
  check: "M5 12.5l4.5 4.5l9.5-10",
  lock: "M5.5 11h13v9.5h-13zM8.5 11V7.5a3.5 3.5 0 0 1 7 0V11",
  download: "M12 4v11M7.5 11l4.5 4.5l4.5-4.5M5 20h14",
  upload: "M12 15.5v-11M7.5 8.5l4.5-4.5l4.5 4.5M5 20h14",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  play: "M7 4.5l12 7.5l-12 7.5z",
  back: "M4 5v5h5M4.5 10a8 8 0 1 1 .5 5.5",
  theme: `${CIRCLE}M12 3v18M12 8l4-4M12 13l7-7M12 18l8.5-8.5`,
  leave: "M10 4H5v16h5M15 8l4 4l-4 4M19 12H9",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  return svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: PATHS[name] }));
}

// @ts-check
/** The frame around every view: navigation, the theme and the viewer's account. */
import { send } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { refresh } from "../core/router.js";
import { session } from "../core/session.js";
import { page, route } from "../core/urls.js";
import { button, linkButton } from "./controls.js";
import { icon } from "./icons.js";
import { pageHeader } from "./layout.js";
import { failure } from "./notices.js";

const THEME = "regolith.theme";

/** @type {[string, string, import("./icons.js").IconName][]} */
const SECTIONS = [
  ["Overview", page.overview(), "overview"],
  ["Policies", page.policies(), "policy"],
  ["Decisions", page.decisions(), "list"],
  ["Playground", page.playground(), "code"],
];

/** Until the viewer chooses one, the theme is the system's. */
export function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem(THEME) ?? "system";
}

export function brand() {
  return [h("img", { src: "/console/assets/logo.svg", alt: "", width: 26, height: 26 }), h("span", {}, "Regolith")];
}

/**
 * Puts the frame on the page.
 * @returns {import("../core/router.js").Stage}
 */
export function shell() {
  const links = SECTIONS.map(([name, href, symbol]) => h("a", { href }, icon(symbol), name));
  const main = h("main", { tabindex: -1 });
  document.body.append(
    h("button", { class: "skip button", click: () => main.focus() }, "Skip to the content"),
    h(
      "header",
      { class: "sidebar" },
      h("a", { class: "brand", href: page.overview() }, brand()),
      h("nav", { "aria-label": "Main" }, links),
      account(),
    ),
    main,
  );
  return async (loading, signal, moved) => {
    main.ariaBusy = "true";
    const content = await loading.catch(failurePage);
    if (signal.aborted) {
      return;
    }
    const focused = document.activeElement?.id;
    fill(main, content).ariaBusy = null;
    document.title = `${main.querySelector("h1")?.textContent} · Regolith`;
    for (const link of links) {
      link.ariaCurrent = sectionOf(link.pathname) === sectionOf(location.pathname) ? "page" : null;
    }
    if (moved) {
      document.querySelector("dialog")?.close();
      scrollTo(0, 0);
      main.focus({ preventScroll: true });
    } else if (focused) {
      document.getElementById(focused)?.focus();
    }
  };
}

/** @param {unknown} error */
function failurePage(error) {
  const actions = [
    linkButton("Go to the overview", page.overview()),
    button("Try again", refresh, { kind: "primary" }),
  ];
  return [pageHeader("This page cannot be shown", { actions }), failure(error)];
}

function account() {
  return h(
    "div",
    { class: "account" },
    h("a", { class: "button quiet", href: "/swagger-ui/" }, icon("book"), h("span", {}, "API reference")),
    button("Switch theme", switchTheme, { icon: "theme", kind: "quiet" }),
    session.signedIn && button("Sign out", signOut, { icon: "leave", kind: "quiet" }),
    h(
      "p",
      { class: "viewer" },
      h("strong", {}, session.name ?? "Open access"),
      session.name ? session.roles.join(", ") || "No roles" : "No sign-in is needed",
    ),
  );
}

function switchTheme() {
  const isDark = getComputedStyle(document.documentElement).colorScheme === "dark";
  localStorage.setItem(THEME, isDark ? "light" : "dark");
  applyTheme();
}

async function signOut() {
  await send("DELETE", route.api("session"));
  sessionStorage.clear(); // Drafts in the playground can hold recorded inputs.
  location.assign(page.overview());
}

/** @param {string} path */
function sectionOf(path) {
  return path.split("/")[2];
}

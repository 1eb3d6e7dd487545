// @ts-check
/** What a stranger sees at any address of the console. */
import { post } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { session } from "../core/session.js";
import { route } from "../core/urls.js";
import { button, field, textInput } from "../ui/controls.js";
import { code } from "../ui/labels.js";
import { failure } from "../ui/notices.js";
import { brand } from "../ui/shell.js";

/** Where the address that the viewer asked for waits, while they are at the identity provider. */
export const RETURN_TO = "regolith.return-to";

export function signInView() {
  const token = textInput({ type: "password", required: true, autofocus: !session.oidc, placeholder: "rgl_…" });
  const trouble = h("div");

  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    try {
      await post(route.api("session"), { token: token.value });
      location.reload();
    } catch (error) {
      fill(trouble, failure(error));
    }
  }

  return signInPanel(
    session.oidc && [
      button("Sign in with single sign-on", goToProvider, { kind: "primary" }),
      h("p", { class: "or" }, "or"),
    ],
    h(
      "form",
      { class: "stack", submit },
      field("API token", token),
      trouble,
      h("button", { class: `button ${session.oidc ? "" : "primary"}` }, "Sign in with the token"),
    ),
    h("p", { class: "muted" }, "No token yet? An operator can make one with ", code("regolith token create"), "."),
  );
}

/** @param {import("../core/dom.js").Children} content */
export function signInPanel(...content) {
  document.title = "Sign in · Regolith";
  return h(
    "main",
    { class: "sign-in" },
    h("div", { class: "brand" }, brand()),
    h("section", { class: "card stack" }, h("h1", {}, "Sign in"), content),
  );
}

async function goToProvider() {
  const { url } = await post(route.api("session/oidc"));
  sessionStorage.setItem(RETURN_TO, location.href);
  location.assign(url);
}

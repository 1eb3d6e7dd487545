// @ts-check
/** Where the identity provider sends the viewer back. */
import { post } from "../core/api.js";
import { replaceUrl } from "../core/router.js";
import { page, route } from "../core/urls.js";
import { linkButton } from "../ui/controls.js";
import { muted } from "../ui/labels.js";
import { failure } from "../ui/notices.js";
import { RETURN_TO, signInPanel } from "./sign-in.js";

export async function callbackView() {
  const { code, state, error } = Object.fromEntries(new URLSearchParams(location.search));
  replaceUrl(location.pathname); // The code should not stay in the history.
  try {
    if (!code) {
      throw new Error(`the identity provider did not sign you in (${error ?? "it gave no reason"})`);
    }
    await post(route.api("session/oidc/code"), { code, state });
    location.replace(sessionStorage.getItem(RETURN_TO) ?? page.overview());
    return signInPanel(muted("One moment…"));
  } catch (refusal) {
    return signInPanel(failure(refusal), linkButton("Try again", page.overview(), { kind: "primary" }));
  }
}

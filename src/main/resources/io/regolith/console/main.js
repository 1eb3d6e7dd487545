// @ts-check
/** Starts the console: finds out who the viewer is, and shows the view that the URL names. */
import { startRouter } from "./core/router.js";
import { isStranger, loadSession } from "./core/session.js";
import { failure } from "./ui/notices.js";
import { applyTheme, shell } from "./ui/shell.js";
import { callbackView } from "./views/callback.js";
import { decisionView } from "./views/decision.js";
import { decisionsView } from "./views/decisions.js";
import { overviewView } from "./views/overview.js";
import { playgroundView } from "./views/playground.js";
import { policiesView } from "./views/policies.js";
import { dataView } from "./views/policy-data.js";
import { revisionsView } from "./views/policy-revisions.js";
import { sourceView } from "./views/policy-source.js";
import { reviewView } from "./views/review.js";
import { signInView } from "./views/sign-in.js";

const POLICY = "policies/((?:[^/]+/){3}[^/]+)";

/** @type {import("./core/router.js").Route[]} */
const ROUTES = [
  ["", overviewView],
  ["policies", policiesView],
  [POLICY, sourceView],
  [`${POLICY}/data`, dataView],
  [`${POLICY}/revisions`, revisionsView],
  [`${POLICY}/revisions/([^/]+)`, reviewView],
  ["decisions", decisionsView],
  ["decisions/([^/]+)", decisionView],
  ["playground", playgroundView],
];

applyTheme();
try {
  await loadSession();
  if (location.pathname === "/console/callback") {
    document.body.append(await callbackView());
  } else if (isStranger()) {
    document.body.append(signInView());
  } else {
    startRouter(ROUTES, shell());
  }
} catch (error) {
  document.body.append(failure(error));
}

// @ts-check
/** Approving, rejecting and rolling back. */
import { post } from "../core/api.js";
import { h } from "../core/dom.js";
import { shortHash } from "../core/format.js";
import { may } from "../core/session.js";
import { route } from "../core/urls.js";
import { button } from "./controls.js";
import { ask } from "./dialog.js";
import { code } from "./labels.js";

/** @import { Revision } from "../core/types.js" */

/**
 * The buttons for what the viewer can do with a revision.
 * @param {string} policy
 * @param {Revision} revision
 */
export function revisionActions(policy, { id, state, errors }) {
  const subject = ["Revision ", code(shortHash(id)), " of ", code(policy)];

  const activate = (/** @type {string} */ verb, /** @type {string} */ title) => () =>
    ask({
      title,
      verb,
      body: h("p", {}, subject, " will decide from now on, until its source brings other files."),
      async change() {
        await post(route.policy(policy, `/revisions/${id}/activate`));
        return `Revision ${shortHash(id)} is active.`;
      },
    });

  const reject = () =>
    ask({
      title: "Reject this revision?",
      verb: "Reject",
      kind: "danger",
      body: h("p", {}, subject, " will not go live. The active revision keeps serving."),
      async change() {
        await post(route.policy(policy, `/revisions/${id}/reject`));
        return `Revision ${shortHash(id)} is rejected.`;
      },
    });

  if (!may("write", policy) || errors.length > 0) {
    return null;
  }
  switch (state) {
    case "held":
      return h(
        "div",
        { class: "row" },
        button("Reject", reject),
        button("Approve", activate("Approve", "Approve this revision?"), { kind: "primary", icon: "check" }),
      );
    case "superseded":
      return button("Roll back", activate("Roll back", "Roll back to this revision?"), { icon: "back" });
    case "rejected":
      return button("Activate", activate("Activate", "Activate this revision after all?"));
    case "active":
      return null;
  }
}

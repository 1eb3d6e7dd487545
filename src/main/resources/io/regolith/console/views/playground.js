// @ts-check
/** Edits a draft, evaluates it, and replays it on a policy's recorded decisions. Nothing is stored in the service. */
import { post } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { navigate, refresh } from "../core/router.js";
import { may, maySomewhere } from "../core/session.js";
import { page, route } from "../core/urls.js";
import { button, checkbox, field, textInput } from "../ui/controls.js";
import { loadEditor } from "../ui/editor.js";
import { code, policyLink, revisionLink } from "../ui/labels.js";
import { card, columns, empty, pageHeader, stack } from "../ui/layout.js";
import { notice } from "../ui/notices.js";
import { policyField } from "../ui/policy-field.js";
import { filesForReplay, forgetDraft, loadOriginal, savedDraft, saveDraft } from "./playground/draft.js";
import { faultsIn, replayOutput, runOutput } from "./playground/output.js";
import { Workbench } from "./playground/workbench.js";

/** @type {import("../core/router.js").View} */
export async function playgroundView({ query }) {
  if (!maySomewhere("write")) {
    return [
      pageHeader("Playground"),
      card(
        null,
        empty(
          "lock",
          "The playground runs Rego on the service",
          "To use it, ask an administrator for the role ",
          code("write"),
          ".",
        ),
      ),
    ];
  }
  const [original] = await Promise.all([loadOriginal(query), loadEditor()]);
  const { policy, revision } = original;
  const key = location.search;
  const saved = savedDraft(key);
  const start = saved ?? original.draft;

  const path = textInput({ class: "mono", value: start.path, input: remember });
  const strict = checkbox("Strict built-ins", { checked: start.strict, change: remember });
  const runButton = button("Run", run, { icon: "play", kind: "primary" });
  const workbench = new Workbench(start, remember, () => runButton.focus());
  const output = h(
    "div",
    { "aria-live": "polite" },
    card("Output", empty("play", "Run the draft", "Ctrl+Enter runs it from any editor, and Esc leaves the editor.")),
  );
  const replayed = stack();

  function draft() {
    return { ...workbench.texts(), path: path.value, strict: strict.matches(":has(:checked)") };
  }

  function remember() {
    saveDraft(key, draft());
  }

  async function run() {
    const answer = await workbench.attempt((values) => {
      const { modules, path, strict } = draft();
      return post(route.api("try"), { modules, path, strict, ...values, explain: true, timing: true });
    });
    workbench.showFaults(faultsIn(answer));
    fill(output, runOutput(answer));
  }

  /** @param {string} name */
  async function replay(name) {
    const answer = await workbench.attempt(() =>
      post(route.policy(name, "/replay"), { files: filesForReplay(original, draft()) }),
    );
    workbench.showFaults(faultsIn(answer));
    fill(replayed, replayOutput(answer)).scrollIntoView({ block: "nearest" });
  }

  /** @param {KeyboardEvent} event */
  function keydown(event) {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey || event.target === path)) {
      runButton.click();
    }
  }

  async function startOver() {
    forgetDraft(key);
    await refresh();
  }

  return [
    pageHeader("Playground", {
      about:
        policy && revision
          ? [
              "A draft of ",
              policyLink(policy),
              " from revision ",
              revisionLink(policy, revision),
              ". It stays in this tab.",
            ]
          : "Try some Rego, or open a policy to replay your draft on its traffic.",
      actions: [
        policy && may("write", policy) && button("Replay on traffic", () => replay(policy), { icon: "back" }),
        runButton,
      ],
    }),
    saved && notice("info", "This is the draft that you left here", null, button("Start over", startOver)),
    original.caveat && notice("info", original.caveat),
    h(
      "div",
      { class: "stack", keydown },
      h("div", { class: "filters" }, policyOpener(policy), field("Path below data", path), strict),
      columns("wide-first", workbench.modulesCard, stack(workbench.valuesCard, output)),
    ),
    replayed,
  ];
}

/** @param {string | undefined} current */
function policyOpener(current) {
  /** @param {{ target: HTMLInputElement }} event */
  function change({ target }) {
    if (target.reportValidity()) {
      navigate(page.playground({ policy: target.value }));
    }
  }
  return policyField("Start from a policy", { value: current, placeholder: "repository/group/name/version", change });
}

// @ts-check
/** Every policy with its state, a search among them, and the import of a bundle. */
import { get, send } from "../core/api.js";
import { mainRevision } from "../core/catalog.js";
import { fill, h } from "../core/dom.js";
import { replaceUrl } from "../core/router.js";
import { mayEverywhere } from "../core/session.js";
import { page, route, url } from "../core/urls.js";
import { button, checkbox, field, select, textInput, valuesOf } from "../ui/controls.js";
import { ask } from "../ui/dialog.js";
import { code, dotted, link, muted, policyBadges, policyLink, revisionLink, timeAgo, twoLines } from "../ui/labels.js";
import { card, empty, pageHeader } from "../ui/layout.js";
import { failure } from "../ui/notices.js";
import { pagedTable } from "../ui/paged-table.js";

/** @import { Policy } from "../core/types.js" */

const STATES = ["served", "held", "rejected", "locked", "retired"];

/** @type {import("../ui/layout.js").Column<Policy>[]} */
const COLUMNS = [
  ["Policy", (policy) => twoLines(policyLink(policy.policy), lastChange(policy)), "main"],
  ["State", policyBadges],
  ["Revision", ({ policy, active }) => (active ? revisionLink(policy, active.id) : muted("none"))],
  ["Changed", ({ updatedAt }) => timeAgo(updatedAt), "end"],
];

/** @type {import("../core/router.js").View} */
export async function policiesView({ query }) {
  const search = textInput({ type: "search", value: query.search, placeholder: "Any part of a name" });
  const state = select({}, [["", "Any"], ...STATES], query.state);
  const results = h("div", {}, await found({ search: search.value, state: state.value }));

  async function input() {
    const wanted = { search: search.value, state: state.value };
    replaceUrl(page.policies(wanted));
    const content = await found(wanted).catch(failure);
    if (wanted.search === search.value && wanted.state === state.value) {
      fill(results, content);
    }
  }

  return [
    pageHeader("Policies", {
      actions: mayEverywhere("write") && button("Import a bundle", askToImport, { icon: "upload" }),
    }),
    h("search", { class: "filters", input }, field("Search", search), field("State", state)),
    results,
  ];
}

/** @param {{ search: string, state: string }} wanted */
async function found(wanted) {
  const list = await pagedTable(COLUMNS, "Show more", async (cursor) => {
    const { policies, next } = await get(route.api("policies", { ...wanted, cursor }));
    return { items: policies, next };
  });
  if (!list.isEmpty) {
    return card(null, list.element);
  }
  return card(
    null,
    wanted.search || wanted.state
      ? empty("policy", "No policy matches", "Try fewer letters, or ", link(page.policies(), "show all policies"), ".")
      : empty(
          "policy",
          "No policies yet",
          "Push a file such as ",
          code("access/rbac/1.0/policy.rego"),
          " to a source, or import a bundle.",
        ),
  );
}

/** @param {Policy} policy */
function lastChange(policy) {
  const revision = mainRevision(policy);
  return revision?.commit ? dotted(revision.message, revision.author) : policy.source;
}

function askToImport() {
  const file = h("input", { type: "file", accept: ".zip" });
  const form = h(
    "form",
    { class: "stack", submit: (event) => event.preventDefault() },
    field("A signed bundle, as another installation exports it", file),
    checkbox("Take the policy over if another source has it", { name: "overwrite", value: "true" }),
    checkbox("Accept a bundle that is older than the last one", { name: "rollback", value: "true" }),
    checkbox("Let an unlocked bundle clear the lock", { name: "unlock", value: "true" }),
  );
  ask({
    title: "Import a bundle",
    body: form,
    verb: "Import",
    async change() {
      if (!file.files?.length) {
        throw new Error("choose a file first");
      }
      const answer = await send("POST", url("/v1/policy/import", valuesOf(form)), file.files[0]);
      const { repository, group, name, version } = await answer.json();
      return `Imported ${repository}/${group}/${name}/${version}.`;
    },
  });
}

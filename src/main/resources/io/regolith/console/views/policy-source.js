// @ts-check
/** A policy's files, and the command that asks it for a decision. */
import { get } from "../core/api.js";
import { filesOf, firstPath, inReadingOrder, lastDecision, mainRevision, textOf } from "../core/catalog.js";
import { bytes } from "../core/format.js";
import { session } from "../core/session.js";
import { languageOf } from "../core/syntax.js";
import { page, route } from "../core/urls.js";
import { copyButton, switcher } from "../ui/controls.js";
import { hash, muted, revisionLink, timeAgo } from "../ui/labels.js";
import { card, columns, empty, facts, stack } from "../ui/layout.js";
import { faultNotes, listing, snippet } from "../ui/listing.js";
import { policyPage } from "../ui/policy-page.js";

/** @import { Decision, Policy, Revision } from "../core/types.js" */

const MAX_EXAMPLE_LENGTH = 2000;

/** @type {import("../core/router.js").View} */
export async function sourceView({ params: [name], query }) {
  /** @type {Policy} */
  const policy = await get(route.policy(name));
  const revision = mainRevision(policy);
  if (!revision) {
    return policyPage(
      policy,
      "Source",
      card(null, empty("code", "Nothing to show", "No revision is active. The tab Revisions has the earlier ones.")),
    );
  }
  const [files, example] = await Promise.all([filesOf(name, revision.id).then(inReadingOrder), lastDecision(name)]);
  const shown = files.find(({ path }) => path === query.file) ?? files[0];
  const notes = faultNotes(revision.errors).filter(({ file }) => file === shown?.path);
  return policyPage(
    policy,
    "Source",
    columns(
      "wide-first",
      shown
        ? card(
            shown.path,
            listing(await textOf(name, revision.id, shown), languageOf(shown.path), notes),
            muted(bytes(shown.bytes)),
          )
        : card(null, empty("code", "No files", "This revision is empty. Its source can add modules to it.")),
      stack(
        card(
          "Files",
          switcher(
            "files",
            "Files",
            files.map(({ path }) => [path, page.policy(name, "", { file: path }), path === shown.path]),
          ),
        ),
        revisionCard(name, revision),
      ),
    ),
    policy.states.includes("served") && curlCard(name, revision, example),
  );
}

/**
 * @param {string} policy
 * @param {Revision} revision
 */
function revisionCard(policy, { id, state, commit, message, author, receivedAt }) {
  return card(
    state === "active" ? "Active revision" : "Newest revision",
    facts({
      Revision: revisionLink(policy, id),
      Commit: commit && hash(commit),
      Message: message,
      Author: author,
      Received: timeAgo(receivedAt),
    }),
  );
}

/**
 * @param {string} policy
 * @param {Revision} revision
 * @param {Decision | undefined} example
 */
function curlCard(policy, revision, example) {
  const input = JSON.stringify(example?.input ?? {});
  const body = input.length > MAX_EXAMPLE_LENGTH ? "{}" : input;
  // Only a policy in the layout of folders has one package that answers for it.
  const [path, data] = revision.files.includes("policy.rego")
    ? ["evaluation", body]
    : [["v1/data", ...(example ? firstPath(example) : [])].join("/"), `{"input":${body}}`];
  const words = [
    `curl ${quoted(location.origin + route.door(policy, path))}`,
    ...(session.name ? ['-H "Authorization: Bearer $REGOLITH_TOKEN"'] : []),
    `-d ${quoted(data)}`,
  ];
  const command = snippet(words.join(" \\\n  "), "text");
  return card("Ask for a decision", command, copyButton(command));
}

/**
 * As one word for a POSIX shell.
 * @param {string} text
 */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

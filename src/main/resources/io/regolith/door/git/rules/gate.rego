# The Git gate's verdict on one push or fetch. docs/git-gate.md describes the input.
package git.gate

import data.git.access
import data.git.torii
import data.git.wording

verdict := {"allow": count(violations) == 0, "violations": violations}

violations := sort(union({unbound, absent, unseen, objections, torii.violations, access.violations}))

# Access lists say nothing about fetches, and a team's own Rego can only tighten.
governed if count(input.bound.policies) > 0

governed if {
	input.action == "git:push"
	count(input.bound.access_lists) > 0
}

unbound contains {"code": "policy.missing", "msg": msg, "ref": change.ref} if {
	not governed
	count(input.bound.missing) == 0
	some change in torii.changes
	msg := sprintf("No policy is bound to the repository %s. Ask an administrator to bind one.", [input.repository])
}

absent contains {"code": "policy.missing", "msg": msg, "ref": change.ref, "policy": document.name} if {
	some document in input.bound.missing
	some change in torii.changes
	msg := sprintf(
		"The binding %s names the %s %s, which does not exist. Ask an administrator to add it or mend the binding.",
		[document.binding, document.kind, document.name],
	)
}

# A team's policy that loops over the commits has no objection to a push that was too large to report.
unseen contains {"code": "input.missing", "msg": wording.missing(fact), "ref": change.ref, "policy": policy} if {
	input.from_hook
	some policy in input.bound.rego
	some change in input.refs
	change.operation != "delete"
	some fact in {"commits", "paths"}
	not change[fact]
}

objections contains object.union({"ref": ""}, objection) if some objection in input.objections

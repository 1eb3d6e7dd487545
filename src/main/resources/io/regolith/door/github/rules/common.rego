# What the checks of pull requests and of deployments share. Regolith sets input.gate and input.objections.
package github.common

default meta := {}

meta := input.workflow_meta if is_object(input.workflow_meta)

default config_faults := []

config_faults := input.gate.config_faults

# Without the facts, or with a configuration that nothing has validated, any other violation would be a guess.
obstacles contains violation("facts.unavailable", "The facts could not be gathered: %s.", [input.gate.error])

obstacles contains violation("config.unchecked", "Ask through %s, which validates the configuration.", ["/github/evaluate"]) if {
	not input.gate.config_faults
}

objections contains violation(objection.code, "%s", [objection_text(objection)]) if {
	some objection in input.objections
}

objection_text(objection) := sprintf("%s (%s)", [objection.msg, objection.policy]) if {
	objection.code == "custom.denied"
} else := objection.msg

# All that stands against a change, sorted by code.
conclude(_) := sort(obstacles) if count(obstacles) > 0

conclude(violations) := sort(violations | objections) if count(obstacles) == 0

violation(code, template, values) := {"code": code, "msg": sprintf(template, values)}

# The violations of the rules that both files have.
reviews(rules) := missing_approvals(rules) | missing_sign_off(rules)

missing_approvals(rules) := {violation("approvals.insufficient", template, values) |
	required := rules.approvals_required
	is_number(required)
	count(approvers) < required
	template := "Approvals: %d of %v%s. Ask for %v more from reviewers with write access, other than the author."
	values := [count(approvers), required, aside(approvers), required - count(approvers)]
}

missing_sign_off(rules) := {violation("signoff.missing", template, values) |
	rules.signed_off == true
	not signed_off
	template := "Not every commit has a Signed-off-by trailer with its author's email%s. Add it with git rebase --signoff."
	values := [aside(object.get(input.gate, "unsigned_commits", []))]
}

signed_off if meta.signed_off == true

approvers contains login if {
	is_array(meta.approvers)
	some approver in meta.approvers
	login := normal_login(approver)
	not login in {"", author}
}

default author := ""

author := normal_login(meta.author)

normal_login(name) := lower(trim_space(name)) if is_string(name)

# A malformed glob is reported as a fault of the configuration, and matching it would fail the whole decision.
matches(pattern, name) if {
	is_string(pattern)
	is_string(name)
	not pattern in faulty_values
	glob.match(pattern, ["/"], name)
}

faulty_values contains object.get(input.repo_policy, fault.path, null) if {
	is_object(input.repo_policy)
	some fault in config_faults
}

# A member of the input, for a message.
shown(name) := input[name] if is_string(input[name])

else := sprintf("(no %s)", [name])

aside(names) := sprintf(" (%s)", [listed(names)]) if count(names) > 0

else := ""

listed(names) := concat(", ", [sprintf("%v", [name]) | some name in names])

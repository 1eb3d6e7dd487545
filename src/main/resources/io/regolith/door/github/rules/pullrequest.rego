# Judges a pull request by .repol/pullrequest.yaml.
package github.pullrequest

import data.github.common

verdict := {"allow": allow, "violations": violations}

allow := count(violations) == 0

violations := common.conclude(broken)

policy := input.repo_policy.policy

head := branch("head_ref")

base := branch("base_ref")

branch(member) := trim_prefix(input[member], "refs/heads/") if is_string(input[member])

else := null

broken contains common.violation("policy.missing", "There are no rules. Add %s, with policy.rules, to the base branch.", [".repol/pullrequest.yaml"]) if {
	lacks_rules
}

# A file that cannot be parsed is there, though nothing of it reaches the input.
lacks_rules if {
	not policy.rules
	not is_unparsable
}

is_unparsable if {
	not input.repo_policy
	count(common.config_faults) > 0
}

broken contains common.violation("config.invalid", "%s", [fault.msg]) if {
	some fault in common.config_faults
	not repeats_missing_rules(fault)
}

repeats_missing_rules(fault) if {
	lacks_rules
	fault.path in {["policy"], ["policy", "rules"]}
}

broken contains common.violation("branch_naming.denied", template, values) if {
	is_array(policy.branch_rules)
	count(policy.branch_rules) > 0
	not follows_branch_rule
	template := "%s may not be merged into %s. Rename the branch or change the base to fit one of: %s."
	routes := [sprintf("%v into %v", [rule.source, rule.target]) | some rule in policy.branch_rules]
	values := [common.shown("head_ref"), common.shown("base_ref"), common.listed(routes)]
}

follows_branch_rule if {
	some rule in policy.branch_rules
	common.matches(rule.source, head)
	common.matches(rule.target, base)
}

broken contains common.violation("target_branch.denied", template, values) if {
	is_array(policy.rules.allowed_target_branches)
	not has_allowed_target
	template := "Pull requests may not target %s. Change the base to one of: %s."
	values := [common.shown("base_ref"), common.listed(policy.rules.allowed_target_branches)]
}

has_allowed_target if {
	some pattern in policy.rules.allowed_target_branches
	common.matches(pattern, base)
}

broken contains violation if some violation in common.reviews(policy.rules)

# GitHub keeps a check on the commit, so a pass for a lax base would also show on a pull request into a strict one.
broken contains common.violation("shared_commit.denied", template, [number]) if {
	some number in input.gate.failing_twins
	template := "Pull request %v has the same head commit and fails its rules. Mend it, or close it and run this check again."
}

# Judges a deployment by .repol/deploy.yaml.
package github.deploy

import data.github.common

verdict := {"allow": allow, "violations": violations}

allow := count(violations) == 0

violations := common.conclude(((malformed_input | malformed_config) | broken))

environments := input.repo_policy.policy.environments

environment := environments[input.environment] if is_object(environments)

rules := environment.rules

name := common.shown("environment")

malformed_input contains common.violation(code, "The input needs %s.", [member]) if {
	some member in ["environment", "ref", "repo_environments", "workflow_meta"]
	object.get(input, member, false) == false
	code := sprintf("schema.input.missing_%s", [member])
}

malformed_input contains wrong_type("checks.tests", "true or false") if {
	tests := common.meta.checks.tests
	not is_boolean(tests)
}

malformed_input contains wrong_type("approvers", "a list of strings") if {
	approvers := common.meta.approvers
	approvers != false
	not is_string_list(approvers)
}

malformed_input contains wrong_type("deployments_today", "a number") if {
	today := common.meta.deployments_today
	today != false
	not is_number(today)
}

wrong_type(member, type) := common.violation(code, "workflow_meta.%s must be %s.", [member, type]) if {
	code := sprintf("schema.input.invalid_%s", [member])
}

is_string_list(value) if {
	is_array(value)
	every item in value {
		is_string(item)
	}
}

malformed_config contains common.violation("schema.policy.missing_repo_policy", template, [".repol/deploy.yaml"]) if {
	not input.repo_policy
	count(common.config_faults) == 0
	template := "There are no rules. Add %s to the default branch."
}

malformed_config contains common.violation(fault_code(fault.path), "%s", [fault.msg]) if {
	some fault in common.config_faults
}

malformed_config contains common.violation("schema.policy.env_not_defined", template, [name]) if {
	is_object(environments)
	not input.environment in object.keys(environments)
	input.environment
	template := "The environment %s has no rules. Add it to policy.environments, in the same letter case."
}

fault_code(path) := "schema.policy.missing_policy" if {
	path == ["policy"]
} else := sprintf("schema.policy.missing_%s", [path[1]]) if {
	path in {["policy", "version"], ["policy", "environments"]}
} else := "schema.policy.env.enabled" if {
	path[3] == "enabled"
} else := "schema.policy.env.rules.missing" if {
	array.slice(path, 3, 5) == ["rules"]
} else := sprintf("schema.policy.rules.%s", [path[4]]) if {
	path[4] in {"approvals_required", "allowed_branches", "tests_passed", "signed_off", "max_deployments_per_day"}
} else := "config.invalid"

broken contains common.violation("env.disabled", "Deployments to %s are switched off. Set enabled: true to allow them.", [name]) if {
	environment.enabled == false
}

broken contains common.violation("env.missing", "The repository has no environment %s. Create it in the settings.", [name]) if {
	environment.enabled == true
	not exists_in_repository
}

exists_in_repository if {
	is_array(input.repo_environments)
	input.environment in input.repo_environments
}

broken contains common.violation("ref.denied", template, values) if {
	is_array(rules.allowed_branches)
	not is_allowed_branch
	template := "%s may not be deployed to %s. Deploy a commit of one of these branches: %s."
	values := [common.shown("ref"), name, common.listed(rules.allowed_branches)]
}

branch := trim_prefix(input.ref, "refs/heads/") if {
	is_string(input.ref)
	startswith(input.ref, "refs/heads/")
}

is_allowed_branch if branch in rules.allowed_branches

is_allowed_branch if {
	some pattern in rules.allowed_branches
	common.matches(pattern, branch)
}

broken contains violation if some violation in common.reviews(rules)

broken contains common.violation("tests.failed", template, values) if {
	rules.tests_passed == true
	not has_passed_tests
	template := "The commit's checks have not all passed%s. Deploy again once there is at least one and all have."
	values := [common.aside(object.get(input.gate, "unsuccessful_checks", []))]
}

has_passed_tests if common.meta.checks.tests == true

broken contains common.violation("rate_limit.exceeded", template, [name, limit, today_text]) if {
	limit := rules.max_deployments_per_day
	is_number(limit)
	limit > 0
	not is_within(limit)
	template := "Deployments to %s are limited to %v a day, and %s. The count starts again at midnight UTC."
}

is_within(limit) if deployments_today <= limit

deployments_today := common.meta.deployments_today if is_number(common.meta.deployments_today)

default today_text := "workflow_meta.deployments_today is not given"

today_text := sprintf("this would be number %v", [deployments_today])

package github.deploy_test

import data.github.deploy

ready := {
	"environment": "live",
	"ref": "refs/heads/main",
	"repo_environments": ["live", "preview"],
	"workflow_meta": {"approvers": ["kim"], "checks": {"tests": true}, "signed_off": true, "deployments_today": 3},
	"repo_policy": {"policy": {"version": "1", "environments": {"live": {"enabled": true, "rules": {
		"approvals_required": 1,
		"allowed_branches": ["main", "release/*", "odd{name}"],
		"tests_passed": true,
		"signed_off": true,
		"max_deployments_per_day": 3,
	}}}}},
	"gate": {"config_faults": []},
}

set(path, value) := {"op": "add", "path": path, "value": value}

drop(path) := {"op": "remove", "path": path}

rule(name, value) := set(concat("/", ["repo_policy/policy/environments/live/rules", name]), value)

fault(path) := set("gate/config_faults/-", {"path": split(path, "/"), "msg": "is wrong"})

# Each is what differs from a deployment that is ready, and the codes that it must give.
cases := {
	"the last of the day": [[], []],
	"one too many": [[set("workflow_meta/deployments_today", 4)], ["rate_limit.exceeded"]],
	"no count": [[drop("workflow_meta/deployments_today")], ["rate_limit.exceeded"]],
	"a count that is null": [[set("workflow_meta/deployments_today", null)], ["rate_limit.exceeded", "schema.input.invalid_deployments_today"]],
	"no limit": [[set("workflow_meta/deployments_today", 9999), rule("max_deployments_per_day", 0)], []],
	"a branch that fits a glob": [[set("ref", "refs/heads/release/2")], []],
	"a branch that equals an entry": [[set("ref", "refs/heads/odd{name}")], []],
	"a deeper branch": [[set("ref", "refs/heads/release/2/a")], ["ref.denied"]],
	"a tag named like a branch": [[set("ref", "refs/tags/main"), rule("allowed_branches", ["**"])], ["ref.denied"]],
	"a short ref": [[set("ref", "main")], ["ref.denied"]],
	"any ref": [[set("ref", "refs/tags/v1"), rule("allowed_branches", null)], []],
	"no ref": [[drop("ref")], ["ref.denied", "schema.input.missing_ref"]],
	"failed tests": [[set("workflow_meta/checks/tests", false)], ["tests.failed"]],
	"tests that are no boolean": [[set("workflow_meta/checks/tests", "true")], ["schema.input.invalid_checks.tests", "tests.failed"]],
	"approvers that are no list": [[set("workflow_meta/approvers", "kim")], ["approvals.insufficient", "schema.input.invalid_approvers"]],
	"no facts": [
		[drop("workflow_meta")],
		["approvals.insufficient", "rate_limit.exceeded", "schema.input.missing_workflow_meta", "signoff.missing", "tests.failed"],
	],
	"switched off": [[set("repo_policy/policy/environments/live/enabled", false)], ["env.disabled"]],
	"not in the repository": [[set("repo_environments", ["Live"])], ["env.missing"]],
	"no environments given": [[drop("repo_environments")], ["env.missing", "schema.input.missing_repo_environments"]],
	"not in the file": [[set("environment", "preview")], ["schema.policy.env_not_defined"]],
	"an environment that is null": [[set("environment", null)], ["schema.policy.env_not_defined"]],
	"no environment": [[drop("environment")], ["schema.input.missing_environment"]],
	"no file": [[drop("repo_policy")], ["schema.policy.missing_repo_policy"]],
	"no policy": [[set("repo_policy", {}), fault("policy")], ["schema.policy.missing_policy"]],
	"no version hides no rule": [[fault("policy/version"), set("ref", "x")], ["ref.denied", "schema.policy.missing_version"]],
	"bad environments": [[fault("policy/environments")], ["schema.policy.missing_environments"]],
	"a bad switch": [[fault("policy/environments/live/enabled")], ["schema.policy.env.enabled"]],
	"no rules": [[fault("policy/environments/live/rules")], ["schema.policy.env.rules.missing"]],
	"a bad rule": [[fault("policy/environments/live/rules/signed_off")], ["schema.policy.rules.signed_off"]],
	"an unknown key": [[fault("policy/environments/live/rules/signoff")], ["config.invalid"]],
	"no validation": [[drop("gate")], ["config.unchecked"]],
	"an objection": [[set("objections", [{"code": "custom.failed", "msg": "no", "policy": "a/b/c/1"}])], ["custom.failed"]],
}

test_verdict[name] if {
	some name, [changes, codes] in cases
	verdict := deploy.verdict with input as json.patch(ready, changes)
	[violation.code | some violation in verdict.violations] == codes
	allowed := codes == []
	verdict.allow == allowed
}

test_messages_name_the_values if {
	changes := [set("workflow_meta/deployments_today", 4), drop("workflow_meta/checks"), set("gate/unsuccessful_checks", ["lint"])]
	violations := deploy.violations with input as json.patch(ready, changes)
	contains(violations[0].msg, "limited to 3 a day, and this would be number 4")
	contains(violations[1].msg, "(lint)")
}

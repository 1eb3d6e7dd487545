package github.pullrequest_test

import data.github.pullrequest

ready := {
	"head_ref": "fix/login",
	"base_ref": "main",
	"workflow_meta": {"approvers": ["kim", "lee"], "author": "max", "signed_off": true},
	"repo_policy": {"policy": {
		"version": "1",
		"branch_rules": [{"source": "fix/*", "target": "main"}, {"source": "topic/**", "target": "next"}],
		"rules": {"approvals_required": 2, "allowed_target_branches": ["main", "next"], "signed_off": true},
	}},
	"gate": {"config_faults": []},
}

set(path, value) := {"op": "add", "path": path, "value": value}

drop(path) := {"op": "remove", "path": path}

fault(path) := set("gate/config_faults/-", {"path": path, "msg": "is wrong"})

# Each is what differs from a pull request that is ready, and the codes that it must give.
cases := {
	"nothing": [[], []],
	"full refs": [[set("head_ref", "refs/heads/fix/a"), set("base_ref", "refs/heads/main")], []],
	"two stars cross a slash": [[set("head_ref", "topic/a/b"), set("base_ref", "next")], []],
	"one star does not": [[set("head_ref", "fix/a/b")], ["branch_naming.denied"]],
	"source and target of different entries": [[set("base_ref", "next")], ["branch_naming.denied"]],
	"no branch rules": [[set("head_ref", "any"), set("repo_policy/policy/branch_rules", [])], []],
	"no head": [[drop("head_ref")], ["branch_naming.denied"]],
	"no base": [[drop("base_ref")], ["branch_naming.denied", "target_branch.denied"]],
	"a base that is no string": [[set("base_ref", 1)], ["branch_naming.denied", "target_branch.denied"]],
	"another target": [[set("base_ref", "old"), drop("repo_policy/policy/branch_rules")], ["target_branch.denied"]],
	"any target": [
		[set("base_ref", "old"), drop("repo_policy/policy/branch_rules"), set("repo_policy/policy/rules/allowed_target_branches", null)],
		[],
	],
	"one approver twice": [[set("workflow_meta/approvers", ["kim", " KIM"])], ["approvals.insufficient"]],
	"approvers without names": [[set("workflow_meta/approvers", ["kim", "", " ", 7])], ["approvals.insufficient"]],
	"the author's approval": [[set("workflow_meta/approvers", ["kim", "Max"])], ["approvals.insufficient"]],
	"approvers that are no list": [[set("workflow_meta/approvers", {"a": "kim", "b": "lee"})], ["approvals.insufficient"]],
	"no facts": [[drop("workflow_meta")], ["approvals.insufficient", "signoff.missing"]],
	"no facts, and none needed": [[drop("workflow_meta"), set("repo_policy/policy/rules", {"approvals_required": 0})], []],
	"a sign-off that is no boolean": [[set("workflow_meta/signed_off", "true")], ["signoff.missing"]],
	"no file": [[drop("repo_policy")], ["policy.missing"]],
	"no rules": [[drop("repo_policy/policy/rules"), fault(["policy", "rules"])], ["policy.missing"]],
	"an unparsable file": [[drop("repo_policy"), fault([])], ["config.invalid"]],
	"a fault": [[fault(["policy", "version"])], ["config.invalid"]],
	"no validation": [[drop("gate")], ["config.unchecked"]],
	"GitHub failed": [[drop("repo_policy"), set("gate/error", "it is down")], ["facts.unavailable"]],
	"a failing twin": [[set("gate/failing_twins", [8])], ["shared_commit.denied"]],
	"an objection": [[set("objections", [{"code": "custom.denied", "msg": "no", "policy": "a/b/c/1"}])], ["custom.denied"]],
}

test_verdict[name] if {
	some name, [changes, codes] in cases
	verdict := pullrequest.verdict with input as json.patch(ready, changes)
	[violation.code | some violation in verdict.violations] == codes
	allowed := codes == []
	verdict.allow == allowed
}

test_messages_name_the_values if {
	changes := [set("head_ref", "wip"), set("workflow_meta", {"approvers": ["kim"]}), set("gate/unsigned_commits", ["abc1234"])]
	violations := pullrequest.violations with input as json.patch(ready, changes)
	startswith(violations[0].msg, "Approvals: 1 of 2 (kim). Ask for 1 more")
	endswith(violations[1].msg, "fit one of: fix/* into main, topic/** into next.")
	contains(violations[2].msg, "(abc1234)")
}

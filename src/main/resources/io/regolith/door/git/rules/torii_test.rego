package git.torii_test

import data.git.gate

commit := {
	"id": "c1",
	"author": {"name": "Ann", "email": "Ann@Example.com"},
	"committer": {"name": "Bot", "email": "bot@example.com"},
	"message": "Fix the\nparser\n\nIt broke.\n\nSigned-off-by: Ann <ann@example.com>\n",
	"parent_count": 1,
	"signature": {"status": "G", "format": "ssh", "signer": "ann", "fingerprint": "SHA256:x"},
}

change := {
	"ref": "refs/heads/main",
	"operation": "update",
	"force_push": false,
	"commits": [commit],
	"paths": ["src/a.go", "README.md"],
}

push := {
	"repository": "acme/api",
	"action": "git:push",
	"protocol": "ssh",
	"identity": {"user": "ann", "email": "ann@example.com", "key_id": "k1", "groups": ["dev"], "scopes": ["repo"]},
	"refs": [change],
	"objections": [],
}

verdict(request, default_action, rules) := result if {
	policy := {"metadata": {"name": "p"}, "spec": {"defaultAction": default_action, "rules": rules}}
	bound := {"policies": [policy], "access_lists": [], "contributions": [], "missing": []}
	result := gate.verdict with input as object.union(request, {"bound": bound})
}

codes(request, default_action, rules) := [each.code | some each in verdict(request, default_action, rules).violations]

rule(decision, rows) := {"name": "r", "decision": decision, "conditions": [condition(each) | some each in rows]}

condition([type, key, operator, value]) := {"type": type, "key": key, "operator": operator, "value": value}

with_change(patch) := object.union(push, {"refs": [object.union(change, patch)]})

# Type, key, operator, a value that the push meets, and one that it does not.
conditions := [
	["attribute", "git.force_push", "eq", false, true],
	["attribute", "is_force", "neq", true, false],
	["attribute", "protocol", "in", ["ssh", "http"], ["web"]],
	["attribute", "git.ref", "starts_with", "refs/heads/", "refs/tags/"],
	["attribute", "git.ref_type", "not_in", ["tag"], ["branch"]],
	["attribute", "git.operation", "eq", "update", "create"],
	["attribute", "git.commit_count", "lt", 2, 1],
	["attribute", "git.commit_count", "lte", 1, 0],
	["attribute", "git.commit_count", "gt", 0, 1],
	["attribute", "git.commit_count", "gte", 1, 2],
	["attribute", "git.linear", "eq", true, false],
	["attribute", "git.annotated_tag", "eq", false, true],
	["identity", "user", "eq", "ann", "Ann"],
	["identity", "email", "in", ["ANN@example.com"], ["bob@example.com"]],
	["identity", "key_id", "eq", "k1", "k2"],
	["identity", "groups", "contains", "dev", "de"],
	["identity", "scopes", "not_contains", "admin", "repo"],
	["commit_metadata", "author.email", "ends_with", "@EXAMPLE.com", "@example.org"],
	["commit_metadata", "author.email", "matches", `^\S+@Example`, `^\s`],
	["commit_metadata", "author.name", "contains", "nn", "ann"],
	["commit_metadata", "committer.email", "not_matches", "^ann", "^BOT"],
	["commit_metadata", "committer.name", "eq", "Bot", "Ann"],
	["commit_metadata", "message", "ends_with", "example.com>", "parser"],
	["commit_metadata", "message", "not_contains", "WIP", "broke"],
	["commit_metadata", "subject", "eq", "Fix the parser", "Fix the"],
	["commit_metadata", "parent_count", "eq", 1, 2],
	["commit_metadata", "signed_off", "eq", true, false],
	["commit_signature", "valid", "eq", true, false],
	["commit_signature", "signed", "eq", true, false],
	["commit_signature", "status", "in", ["G", "U"], ["N"]],
	["commit_signature", "format", "eq", "ssh", "gpg"],
	["commit_signature", "signer", "eq", "ann", "bob"],
	["commit_signature", "fingerprint", "eq", "SHA256:x", ""],
	["path_filter", "paths", "any_match", ["/src/*"], ["*.go"]],
	["path_filter", "paths", "all_match", ["src/**", "*.md"], ["src/**"]],
	["path_filter", "paths", "none_match", ["docs/**"], ["**/README.md"]],
]

test_each_condition_decides_both_kinds_of_rule[sprintf("%s %s", [key, operator])] if {
	some [type, key, operator, met, unmet] in conditions
	codes(push, "deny", [rule("allow", [[type, key, operator, met]])]) == []
	codes(push, "allow", [rule("allow", [[type, key, operator, unmet]])]) == ["rule.failed"]
	codes(push, "allow", [rule("deny", [[type, key, operator, met]])]) == ["rule.denied"]
	codes(push, "allow", [rule("deny", [[type, key, operator, unmet]])]) == []
}

settled_by_the_ref := {"git.ref", "git.ref_type", "git.operation", "git.annotated_tag"}

test_an_unknown_fact_blocks_both_kinds_of_rule[sprintf("%s %s", [key, operator])] if {
	some [type, key, operator, met, _] in [each | some each in conditions; not each[1] in settled_by_the_ref]
	bare := {"action": "git:push", "identity": {}, "refs": [object.filter(change, {"ref", "operation"})]}
	codes(bare, "allow", [rule("allow", [[type, key, operator, met]])]) == ["input.missing"]
	codes(bare, "allow", [rule("deny", [[type, key, operator, met]])]) == ["input.missing"]
}

test_one_commit_without_the_fact_blocks if {
	request := with_change({"commits": [commit, {"id": "c2"}]})
	codes(request, "allow", [rule("deny", [["commit_signature", "valid", "eq", false]])]) == ["input.missing"]
	codes(request, "allow", [rule("allow", [["attribute", "git.linear", "eq", true]])]) == ["input.missing"]
}

test_the_signer_of_an_unchecked_signature_is_not_known[json.marshal(signature)] if {
	some signature, wanted in {{"format": "ssh"}: ["input.missing"], {"format": "none"}: [], {"status": "E"}: []}
	request := with_change({"commits": [{"id": "c2", "signature": signature}]})
	codes(request, "allow", [rule("deny", [["commit_signature", "signer", "eq", "bob"]])]) == wanted
}

test_a_deny_rule_needs_one_commit_to_meet_all_conditions if {
	request := with_change({"commits": [commit, object.union(commit, {"id": "c2", "message": "WIP", "parent_count": 2})]})
	wip := ["commit_metadata", "subject", "eq", "WIP"]
	codes(request, "allow", [rule("deny", [wip, ["commit_metadata", "parent_count", "eq", 1]])]) == []
	[denial] := verdict(request, "allow", [rule("deny", [wip, ["commit_metadata", "parent_count", "eq", 2]])]).violations
	denial.commit == "c2"
}

test_a_deny_rule_that_abstains_leaves_the_default if {
	codes(push, "deny", [rule("deny", [["identity", "user", "eq", "bob"]])]) == ["default.denied"]
	codes(push, "deny", [{"name": "r", "decision": "deny"}]) == ["rule.denied"]
}

test_a_deletion_and_a_moved_tag_are_forced if {
	rules := [rule("allow", [["attribute", "git.force_push", "eq", false]])]
	codes(with_change({"operation": "delete"}), "deny", rules) == ["rule.failed"]
	codes(with_change({"ref": "refs/tags/v1"}), "deny", rules) == ["rule.failed"]
	codes(with_change({"ref": "refs/tags/v1", "operation": "create"}), "deny", rules) == []
}

test_without_paths_only_any_match_fails if {
	request := with_change({"paths": []})
	codes(request, "deny", [rule("allow", [["path_filter", "paths", "any_match", ["**"]]])]) == ["rule.failed"]
	codes(request, "deny", [rule("allow", [["path_filter", "paths", "all_match", ["a"]]])]) == []
	codes(request, "deny", [rule("allow", [["path_filter", "paths", "none_match", ["**"]]])]) == []
}

test_actions_select_rules[action] if {
	some action, wanted in {
		"git:push": [], "git:receive-pack": [], "git:update": [],
		"git:create": ["default.denied"], "git:delete": ["default.denied"], "git:fetch": ["default.denied"],
	}
	codes(push, "deny", [{"name": "r", "decision": "allow", "actions": [action]}]) == wanted
}

test_a_fetch_without_refs_meets_only_rules_without_a_scope if {
	fetch := object.union(push, {"action": "git:fetch", "refs": []})
	open := {"name": "r", "decision": "allow", "actions": ["git:upload-pack"]}
	codes(fetch, "deny", [open]) == []
	codes(fetch, "deny", [object.remove(open, {"actions"})]) == ["default.denied"]
	codes(fetch, "deny", [object.union(open, {"scope": {"refs": ["refs/heads/main"]}})]) == ["input.missing"]
}

test_a_message_says_what_was_found_and_what_to_do if {
	rules := [rule("allow", [["commit_metadata", "author.email", "ends_with", "@acme.corp"]])]
	[violation] := verdict(push, "deny", rules).violations
	violation.msg == concat(" ", [
		`The rule requires that author.email ends with "@acme.corp", but it is "Ann@Example.com".`,
		"Set user.name and user.email, then: git commit --amend --reset-author",
	])
}

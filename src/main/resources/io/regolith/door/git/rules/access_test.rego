package git.access_test

import data.git.access
import data.git.gate

request(identity, change, entries, contributions) := {
	"repository": "acme/api",
	"action": "git:push",
	"identity": identity,
	"refs": [object.union({"ref": "refs/heads/dev", "operation": "update"}, change)],
	"bound": {
		"policies": [],
		"access_lists": [{"name": "list", "policies": entries}],
		"contributions": contributions,
		"missing": [],
	},
	"objections": [],
}

codes(asked) := [violation.code | some violation in gate.violations with input as asked]

entry(sub, act) := {"sub": sub, "obj": "refs/heads", "act": act}

own(level, act) := {"level": level, "policies": [{"obj": "refs/heads", "act": act}]}

ann := {"user": "ann", "key_id": "k1"}

test_there_are_seventeen_defaults if count(access.defaults) == 17

test_one_entry_replaces_the_defaults if {
	codes(request(ann, {}, [], [{"level": "repository"}])) == []
	codes(request(ann, {}, [entry("bob", "write")], [{"level": "repository"}])) == ["acl.denied"]
}

test_an_entry_names_a_user_or_a_key if {
	codes(request(ann, {}, [entry("ann", "write")], [])) == []
	codes(request(ann, {}, [entry("k1", "write")], [])) == []
}

test_a_user_is_not_the_class_that_has_its_name[name] if {
	some name in {"contrib", "creator"}
	codes(request({"user": name}, {}, [entry(name, "write")], [])) == ["acl.denied"]
}

test_the_repository_level_comes_before_the_namespace if {
	codes(request(ann, {}, [], [own("namespace", "deny-write"), own("repository", "write")])) == []
	codes(request(ann, {}, [], [own("namespace", "write"), own("repository", "deny-write")])) == ["acl.denied"]
}

test_a_level_without_a_match_does_not_decide if {
	codes(request(ann, {}, [], [own("repository", "deny-delete")])) == []
}

test_only_an_existing_ref_has_a_creator if {
	entries := [entry("creator", "write")]
	codes(request(ann, {"creator": "ann"}, entries, [])) == []
	codes(request(ann, {"creator": "bob"}, entries, [])) == ["acl.denied"]
	codes(request(ann, {"creator": "ann", "operation": "create"}, entries, [])) == ["acl.denied"]
}

test_only_an_issue_or_a_merge_request_is_updated if {
	codes(request(ann, {"admin_update": true}, [entry("all", "update")], [])) == ["acl.denied"]
	codes(request(ann, {"ref": "refs/heads/issues/1", "admin_update": true}, [], [])) == ["acl.denied"]
}

test_roots[ref] if {
	some ref, wanted in {
		"refs/heads/issues/10": "refs/heads/issues",
		"refs/heads/issues/01": "refs/heads",
		"refs/heads/merges/1/x": "refs/heads",
		"refs/notes/commits": "refs/notes",
	}
	access.root(ref) == wanted
}

test_an_unknown_pusher_is_blocked if codes(request({}, {}, [entry("all", "write")], [])) == ["input.missing"]

test_an_access_list_alone_allows_no_fetch if {
	codes(object.union(request(ann, {}, [entry("all", "write")], []), {"action": "git:fetch"})) == ["policy.missing"]
}

test_an_objection_blocks_what_the_list_allows if {
	objections := [{"code": "custom.denied", "msg": "No.", "policy": "a/b/c/1"}]
	codes(object.union(request(ann, {}, [entry("all", "write")], []), {"objections": objections})) == ["custom.denied"]
}

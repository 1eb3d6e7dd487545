# TORII's RepositoryPolicy. Each policy judges each ref by itself, so that none can lift what another denies.
package git.torii

import data.git.facts
import data.git.globs
import data.git.operators
import data.git.wording

# A fetch need not name its refs.
changes := input.refs if {
	count(input.refs) > 0
} else := [{"ref": ""}]

violations contains object.union(finding, {"ref": change.ref, "policy": policy.metadata.name}) if {
	some change in changes
	known := facts.of_ref(with_paths(change))
	some policy in input.bound.policies
	some finding in judge(policy, change, known)
}

with_paths(change) := object.union(change, {"paths": []}) if {
	change.operation == "delete"
} else := change

judge(policy, change, known) := blocks if {
	selected := [rule | some rule in object.get(policy.spec, "rules", []); fits(rule, change)]
	found := {object.union(finding, {"rule": rule.name}) |
		some rule in selected
		some finding in findings(rule, change, known)
	}
	blocks := with_default(policy, selected, found)
}

with_default(policy, selected, found) := {{"code": "default.denied", "msg": wording.default_denied}} if {
	count(found) == 0
	object.get(policy.spec, "defaultAction", "deny") != "allow"
	every rule in selected {
		rule.decision == "deny"
	}
} else := found

fits(rule, change) if {
	some action in object.get(rule, "actions", ["git:push"])
	action in actions(change)
	in_scope(rule, change.ref)
}

actions(change) := {"git:fetch", "git:upload-pack"} if {
	input.action == "git:fetch"
} else := {"git:push", "git:receive-pack", concat(":", ["git", change.operation])}

in_scope(rule, _) if not rule.scope.refs

# A fetch of unnamed refs may read any, so a scope selects its rule, which then lacks the ref.
in_scope(_, "")

in_scope(rule, ref) if regex.match(globs.for_refs(rule.scope.refs), ref)

findings(rule, change, known) := {{"code": "input.missing", "msg": wording.missing(key)} | some key in keys} if {
	keys := missing(rule, change, known)
	count(keys) > 0
} else := unmet(rule, change, known) if {
	rule.decision == "allow"
} else := denials(rule, change, known)

per_commit := {"commit_metadata", "commit_signature"}

ref_conditions(rule) := [condition | some condition in rule.conditions; not condition.type in per_commit]

commit_conditions(rule) := [condition | some condition in rule.conditions; condition.type in per_commit]

# The keys of the facts that the rule needs and the input lacks.
missing(rule, change, known) := (of_scope | of_ref) | of_commits if {
	of_scope := {"git.ref" | rule.scope.refs; change.ref == ""}
	of_ref := {condition.key |
		some condition in ref_conditions(rule)
		not condition.key in object.keys(known[condition.type])
	}
	of_commits := {condition.key |
		some condition in commit_conditions(rule)
		not known_of_every_commit(condition.key, change)
	}
}

known_of_every_commit(key, change) if {
	commits := facts.commits(change)
	count([true | some commit in commits; facts.of_commit(key, commit) != null]) == count(commits)
}

# An allow rule is a requirement: every condition must hold, for every commit.
unmet(rule, change, known) := of_ref | of_commits if {
	of_ref := {{"code": "rule.failed", "msg": wording.unmet(condition, fact)} |
		some condition in ref_conditions(rule)
		fact := known[condition.type][condition.key]
		not operators.holds(condition, fact)
	}
	of_commits := {{"code": "rule.failed", "msg": wording.unmet(condition, fact), "commit": commit.id} |
		some condition in commit_conditions(rule)
		some commit in facts.commits(change)
		fact := facts.of_commit(condition.key, commit)
		not operators.holds(condition, fact)
	}
}

# A deny rule blocks if all its conditions hold, those on commits for one and the same commit.
denials(rule, change, known) := set() if {
	some condition in ref_conditions(rule)
	not operators.holds(condition, known[condition.type][condition.key])
} else := {denial(rule, known)} if {
	count(commit_conditions(rule)) == 0
} else := {object.union(finding, {"commit": commit.id}) |
	finding := denial(rule, known)
	conditions := commit_conditions(rule)
	some commit in facts.commits(change)
	every condition in conditions {
		operators.holds(condition, facts.of_commit(condition.key, commit))
	}
}

denial(rule, known) := {"code": "rule.denied", "msg": wording.denied(object.get(rule, "conditions", []), known)}

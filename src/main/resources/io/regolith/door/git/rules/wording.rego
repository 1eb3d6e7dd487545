# What a developer reads when a policy blocks. Each function is defined for every argument: an undefined message
# would drop its violation.
package git.wording

import data.git.operators

default_denied := "No rule allows this, and the policy denies by default. Use a ref that it covers, or ask its owners for a rule."

unmet(condition, fact) := sprintf("%s. %s", [shortfall(condition, fact), remedy(condition)])

shortfall(condition, fact) := sprintf("The change must not touch %s", [listed(touched)]) if {
	condition.operator == "none_match"
	touched := operators.matching(fact, condition.value)
} else := sprintf("The change may touch only %s, not %s", [listed(condition.value), listed(others)]) if {
	condition.operator == "all_match"
	others := sort({path | some path in fact} - {path | some path in operators.matching(fact, condition.value)})
} else := sprintf("The change must touch one of %s", [listed(condition.value)]) if {
	condition.operator == "any_match"
} else := sprintf("The rule requires that %s, but it is %s", [stated(condition), shown(fact)])

denied(conditions, _) := "The rule forbids this. Use another ref, or ask the policy's owners." if count(conditions) == 0

denied(conditions, known) := sprintf(advice, [concat(" and ", reasons)]) if {
	count(conditions) > 0
	advice := "The rule forbids this, because %s. Leave that out, or ask the policy's owners."
	reasons := [reason(condition, known) | some condition in conditions]
}

reason(condition, known) := sprintf("the change touches %s", [listed(touched)]) if {
	condition.operator == "any_match"
	touched := operators.matching(known.path_filter.paths, condition.value)
} else := stated(condition)

stated(condition) := concat(" ", [condition.key, object.get(verbs, condition.operator, ""), shown(condition.value)])

verbs := {
	"eq": "is",
	"neq": "is not",
	"in": "is one of",
	"not_in": "is none of",
	"starts_with": "starts with",
	"ends_with": "ends with",
	"contains": "contains",
	"not_contains": "does not contain",
	"matches": "matches",
	"not_matches": "does not match",
	"lt": "is less than",
	"lte": "is at most",
	"gt": "is more than",
	"gte": "is at least",
	"any_match": "include one of",
	"all_match": "all match",
	"none_match": "include none of",
}

remedy(condition) := "Add commits on top of the ref, and do not rewrite, move or delete it." if {
	condition.key in {"git.force_push", "is_force"}
} else := "Sign the commit with a key that the Git host trusts: git commit --amend -S" if {
	condition.type == "commit_signature"
} else := "Set user.name and user.email, then: git commit --amend --reset-author" if {
	regex.match(`^(author|committer)\.`, condition.key)
} else := "Push from an account that meets this, or ask an administrator for access." if {
	condition.type == "identity"
} else := object.get(remedies, condition.key, "Change that, or ask the policy's owners.")

remedies := {
	"git.annotated_tag": "Make the tag again: git tag --force --annotate",
	"git.commit_count": "Squash the commits, or push them in other portions.",
	"git.linear": "Rebase instead of merging.",
	"message": "Reword the commit: git commit --amend",
	"parent_count": "Rebase instead of merging.",
	"paths": "Change which files the commits touch; a later commit that undoes a change does not hide it.",
	"protocol": "Point the remote at a URL with an allowed protocol.",
	"signed_off": "Sign the commit off: git commit --amend --signoff",
	"subject": "Reword the commit: git commit --amend",
}

missing(key) := sprintf("The rule needs %s, which is not known. %s", [key, how_to_supply(key)])

how_to_supply(key) := "Push from a signed-in account, or ask an administrator whether the host reports it." if {
	key in {"user", "email", "key_id", "groups", "scopes"}
} else := "Ask an administrator whether the host reports it." if {
	key in {"protocol", "git.ref", "git.ref_type", "git.operation", "git.force_push", "is_force", "git.annotated_tag"}
} else := "If the push is very large, push its older commits first. Otherwise ask an administrator whether the host reports it."

most_listed := 10

listed(items) := concat(", ", [shown(item) | some item in items]) if {
	count(items) <= most_listed
} else := sprintf("%s and %d more", [
	concat(", ", [shown(item) | some item in array.slice(items, 0, most_listed)]),
	count(items) - most_listed,
])

most_shown := 200

shown(value) := sprintf("%q...", [substring(value, 0, most_shown)]) if {
	is_string(value)
	count(value) > most_shown
} else := sprintf("%q", [value]) if {
	is_string(value)
} else := sprintf("%v", [value])

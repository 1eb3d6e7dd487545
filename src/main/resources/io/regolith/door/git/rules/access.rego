# MakeOS's access lists. The lowest level with a matching entry decides, and inside it any deny wins.
package git.access

violations contains object.union(finding(list, change), {"ref": change.ref, "policy": list.name}) if {
	input.action == "git:push"
	some list in input.bound.access_lists
	some change in input.refs
}

# Undefined only if the list allows the change.
finding(list, change) := {"code": "ref.unknown", "msg": unknown_ref} if {
	not root(change.ref)
} else := {"code": "input.missing", "msg": unknown_pusher} if {
	count(names) == 0
} else := {"code": "acl.denied", "msg": refusal(deciding, change)} if {
	deciding := deciding_entries(list, change)
	{entry.act | some entry in deciding} != {asked(change)}
}

unknown_ref := "Access lists cover only refs/heads, refs/tags and refs/notes. Push to a ref below one of them."

unknown_pusher := "The access list needs to know who pushes. Push from a signed-in account, or ask an administrator whether the host reports it."

refusal(deciding, change) := sprintf("No entry lets %s %s this ref. %s", [pusher, asked(change), advice]) if {
	count(deciding) == 0
} else := sprintf("An entry forbids %s to %s this ref. %s", [pusher, asked(change), advice])

advice := "Use another ref, or ask an administrator for access."

pusher := object.get(input.identity, "user", object.get(input.identity, "key_id", ""))

names := {name | some name in object.filter(input.identity, {"user", "key_id"})}

root(ref) := numbered[0][1] if {
	numbered := regex.find_all_string_submatch_n(`^(refs/heads/(?:issues|merges))/[1-9][0-9]*$`, ref, 1)
	count(numbered) > 0
} else := regex.find_all_string_submatch_n(`^(refs/(?:heads|tags|notes))/`, ref, 1)[0][1]

asked(change) := "delete" if {
	change.operation == "delete"
} else := "update" if {
	change.operation == "update"
	change.admin_update
	root(change.ref) in {"refs/heads/issues", "refs/heads/merges"}
} else := "write"

deciding_entries(list, change) := matching[0] if {
	levels := [own_entries("repository"), own_entries("namespace"), listed_entries(list, change)]
	matching := [entries |
		some level in levels
		entries := {entry | some entry in level; covers(entry, change)}
		count(entries) > 0
	]
	count(matching) > 0
} else := set()

covers(entry, change) if {
	entry.obj in {change.ref, root(change.ref)}
	acts[entry.act] == asked(change)
}

# The action that each kind of entry speaks of.
acts := {
	"write": "write",
	"deny-write": "write",
	"update": "update",
	"deny-update": "update",
	"delete": "delete",
	"deny-delete": "delete",
	"delete-deny": "delete",
}

# The input holds the pusher's own records, and nobody else's.
own_entries(level) := [entry |
	some record in input.bound.contributions
	record.level == level
	some entry in record.policies
]

listed_entries(list, change) := [entry | some entry in entries_of(list); is_subject(entry.sub, change)]

entries_of(list) := list.policies if {
	count(list.policies) > 0
} else := defaults

is_subject("all", _)

is_subject("contrib", _) if count(input.bound.contributions) > 0

is_subject("creator", change) if {
	change.operation != "create"
	change.creator == pusher
}

is_subject(name, _) if {
	not name in {"all", "contrib", "creator"}
	name in names
}

defaults contains {"sub": "contrib", "obj": obj, "act": act} if {
	some obj in {"refs/heads", "refs/tags", "refs/notes"}
	some act in {"write", "delete"}
}

defaults contains {"sub": "contrib", "obj": "refs/heads/master", "act": "deny-delete"}

defaults contains {"sub": sub, "obj": obj, "act": act} if {
	some obj in {"refs/heads/issues", "refs/heads/merges"}
	some sub, granted in {"all": {"write"}, "contrib": {"update", "delete"}, "creator": {"update", "delete"}}
	some act in granted
}

# What a condition's key stands for. A fact that the input does not settle is absent, never a default.
package git.facts

# The facts that hold for a whole ref, by type and key.
of_ref(change) := {
	"attribute": attributes(change),
	"identity": object.get(input, "identity", {}),
	"path_filter": object.filter(change, {"paths"}),
}

attributes(change) := {key: value |
	some key in attribute_keys
	value := attribute(key, change)
}

attribute_keys := {
	"git.force_push", "is_force", "protocol", "git.ref", "git.ref_type",
	"git.operation", "git.commit_count", "git.linear", "git.annotated_tag",
}

attribute("git.force_push", change) := forced(change)

attribute("is_force", change) := forced(change)

attribute("protocol", _) := input.protocol

attribute("git.ref", change) := change.ref if change.ref != ""

attribute("git.ref_type", change) := ref_type(change.ref) if change.ref != ""

attribute("git.operation", change) := change.operation

attribute("git.commit_count", change) := count(commits(change))

attribute("git.linear", change) := linear(commits(change))

attribute("git.annotated_tag", change) := annotated(change)

# A deletion and a fetch bring no commits.
commits(change) := [] if {
	brings_nothing(change)
} else := change.commits

brings_nothing(change) if change.operation == "delete"

brings_nothing(_) if input.action == "git:fetch"

forced(change) := false if {
	input.action == "git:fetch"
} else := false if {
	change.operation == "create"
} else if {
	change.operation == "delete"
} else if {
	# A tag that moves to a descendant looks like a fast-forward.
	ref_type(change.ref) == "tag"
} else := change.force_push

annotated(change) := false if {
	change.ref != ""
	ref_type(change.ref) != "tag"
} else := false if {
	change.operation == "delete"
} else := change.annotated_tag

ref_type(ref) := "branch" if {
	startswith(ref, "refs/heads/")
} else := "tag" if {
	startswith(ref, "refs/tags/")
} else := "note" if {
	startswith(ref, "refs/notes/")
} else := "other"

linear(brought) := max(array.concat([0], counts)) < 2 if {
	counts := [commit.parent_count | some commit in brought]
	count(counts) == count(brought)
}

of_commit("author.email", commit) := commit.author.email

of_commit("author.name", commit) := commit.author.name

of_commit("committer.email", commit) := commit.committer.email

of_commit("committer.name", commit) := commit.committer.name

of_commit("message", commit) := trim_right(commit.message, "\r\n")

of_commit("subject", commit) := subject(commit.message)

of_commit("parent_count", commit) := commit.parent_count

of_commit("signed_off", commit) := regex.match(`(?m)^Signed-off-by: \S.* <[^<>\s]+>\s*$`, commit.message)

of_commit("valid", commit) := commit.signature.status == "G"

# The status would not do: Git gives N for an SSH signature if the host has no list of signers.
of_commit("signed", commit) := commit.signature.format != "none"

of_commit("status", commit) := commit.signature.status

of_commit("format", commit) := commit.signature.format

of_commit("signer", commit) := signature_detail(commit.signature, "signer")

of_commit("fingerprint", commit) := signature_detail(commit.signature, "fingerprint")

# Empty if the signature does not tell. If nobody has checked it, the detail is not known.
signature_detail(signature, key) := signature[key] if {
	key in object.keys(signature)
} else := "" if {
	signature.status
} else := "" if {
	signature.format == "none"
}

# As Git shows it: the first paragraph, on one line.
subject(message) := regex.replace(first, `\s*\n`, " ") if {
	first := trim_space(regex.split(`\n\s*\n`, trim_space(message))[0])
}

# A shared todo list, asked through AuthZEN. The users and their roles are those of the OpenID working group's interop
# scenario, so its demo application works against this policy.
package authzen.todo

default allow := false

allow if "any" in reach

allow if {
	"own" in reach
	owner == user.email
}

# The scenario's first draft names a user by email, and has the owner outside the resource's properties.
user := found if {
	input.subject.type == "user"
	some id, found in data.users
	input.subject.id in {id, found.email}
}

owner := input.resource.properties.ownerID if {
	input.resource.properties.ownerID
} else := input.resource.ownerID

# How far the user's roles permit the action: on "any" resource, or on the user's "own".
reach contains data.roles[role][input.action.name] if some role in user.roles

# A shared todo list, asked through AuthZEN. The users and their roles are those of the OpenID working group's interop
# scenario, so its demo application works against this policy.
package authzen.todo

default allow := false

allow if "any" in reach

allow if {
	"own" in reach
	input.resource.properties.ownerID == user.email
}

user := data.users[input.subject.id] if input.subject.type == "user"

# How far the user's roles permit the action: on "any" resource, or on the user's "own".
reach contains data.roles[role][input.action.name] if some role in user.roles

# Role-based access: users have roles, and a role may take actions on kinds of resources.
package access.rbac

default allow := false

allow if count(granted_by) > 0

# The roles that permit the request, so that a caller can show why.
granted_by contains role if {
	some role in data.users[input.user].roles
	some grant in data.roles[role]
	input.action in grant.actions
	input.resource in grant.resources
}

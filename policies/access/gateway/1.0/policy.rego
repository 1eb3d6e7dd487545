# An API gateway's check: a route needs a scope, and an internal route also a trusted network.
package access.gateway

default allow := false

allow if {
	not ".." in split(input.path, "/")
	some route in data.routes
	input.method in route.methods
	glob.match(route.path, ["/"], input.path)
	route.scope in input.scopes
	reachable(route)
}

reachable(route) if not route.internal

reachable(route) if {
	route.internal
	some network in data.trusted_networks
	net.cidr_contains(network, input.client_ip)
}

package access.gateway_test

import data.access.gateway

order := {"method": "GET", "path": "/orders/17", "scopes": ["orders:read"], "client_ip": "203.0.113.9"}

admin := object.union(order, {"path": "/admin/users/3", "scopes": ["admin"]})

test_scope_opens_its_route if {
	gateway.allow with input as order
}

test_other_scope_is_refused if {
	gateway.allow == false with input as object.union(order, {"scopes": ["orders:refund"]})
}

test_dot_segment_is_refused if {
	gateway.allow == false with input as object.union(order, {"path": "/orders/.."})
}

test_internal_route_needs_a_trusted_network if {
	gateway.allow == false with input as admin
	gateway.allow with input as object.union(admin, {"client_ip": "10.1.2.3"})
}

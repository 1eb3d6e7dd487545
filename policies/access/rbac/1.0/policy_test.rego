package access.rbac_test

import data.access.rbac

test_editor_writes_a_report if {
	rbac.allow with input as {"user": "alice", "action": "write", "resource": "report"}
}

test_viewer_cannot_write if {
	rbac.allow == false with input as {"user": "bob", "action": "write", "resource": "report"}
}

test_grants_of_two_roles_do_not_mix if {
	rbac.allow == false with input as {"user": "bob", "action": "pay", "resource": "report"}
}

test_answer_names_the_role if {
	rbac.granted_by == {"billing"} with input as {"user": "bob", "action": "pay", "resource": "invoice"}
}

test_unknown_user_is_refused if {
	rbac.allow == false with input as {"user": "nobody", "action": "read", "resource": "report"}
}

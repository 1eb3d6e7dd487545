# A revision whose tests fail never goes live.
package policy_test

import data.example.access as policy

test_anyone_reads if {
	policy.allow with input as {"user": "bob", "action": "read"}
}

test_an_admin_writes if {
	policy.allow with input as {"user": "alice", "action": "write"}
}

test_others_do_not_write if {
	policy.allow == false with input as {"user": "bob", "action": "write"}
}

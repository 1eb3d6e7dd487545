package terraform.plan_test

import data.terraform.plan

opening(from, to) := {"resource_changes": [{
	"address": "aws_security_group.web",
	"type": "aws_security_group",
	"change": {
		"actions": ["create"],
		"after": {"ingress": [{"from_port": from, "to_port": to, "cidr_blocks": ["0.0.0.0/0"]}]},
	},
}]}

test_https_may_be_public if {
	plan.allow with input as opening(443, 443)
}

test_other_ports_may_not if {
	plan.allow == false with input as opening(22, 22)
	plan.allow == false with input as opening(80, 443)
}

test_replacing_a_database_needs_review if {
	database := {"address": "aws_db_instance.main", "type": "aws_db_instance", "change": {"actions": ["delete", "create"]}}
	violations := plan.violations with input as {"resource_changes": [database]}
	violations == {"aws_db_instance.main holds data and would be destroyed"}
}

test_input_that_is_no_plan_is_refused if {
	plan.allow == false with input as {}
}

# Whether a plan may be applied without review. The input is the output of `terraform show -json`.
package terraform.plan

default allow := false

allow if {
	is_array(input.resource_changes)
	count(violations) == 0
}

violations contains sprintf("%s holds data and would be destroyed", [resource.address]) if {
	some resource in input.resource_changes
	resource.type in data.stateful_types
	"delete" in resource.change.actions
}

violations contains sprintf("%s opens more than the web ports to everyone", [resource.address]) if {
	some resource in input.resource_changes
	resource.type == "aws_security_group"
	some rule in resource.change.after.ingress
	public(rule)
	not web_only(rule)
}

public(rule) if "0.0.0.0/0" in rule.cidr_blocks

public(rule) if "::/0" in rule.ipv6_cidr_blocks

web_only(rule) if {
	rule.from_port == rule.to_port
	rule.from_port in data.web_ports
}

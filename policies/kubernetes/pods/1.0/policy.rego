# Admission of a Pod. The input is the Pod's manifest, and the answer lists everything that is wrong with it.
package kubernetes.pods

default allow := false

allow if {
	input.kind == "Pod"
	count(violations) == 0
}

violations contains sprintf("label %q is missing", [label]) if {
	some label in data.required_labels
	not input.metadata.labels[label]
}

violations contains sprintf("container %q uses an untrusted registry", [container.name]) if {
	some container in containers(input.spec)
	not trusted(container)
}

violations contains sprintf("container %q has no memory limit", [container.name]) if {
	some container in containers(input.spec)
	not container.resources.limits.memory
}

violations contains sprintf("container %q is privileged", [container.name]) if {
	some container in containers(input.spec)
	container.securityContext.privileged
}

containers(spec) := [container |
	some field in ["initContainers", "containers"]
	some container in spec[field]
]

trusted(container) if strings.any_prefix_match(container.image, data.registries)

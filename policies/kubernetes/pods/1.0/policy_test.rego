package kubernetes.pods_test

import data.kubernetes.pods

web := {"name": "web", "image": "registry.example.com/web:1.4", "resources": {"limits": {"memory": "256Mi"}}}

pod := {"kind": "Pod", "metadata": {"labels": {"app": "shop", "owner": "checkout"}}, "spec": {"containers": [web]}}

test_compliant_pod_is_admitted if {
	pods.allow with input as pod
}

test_missing_label_is_named if {
	pods.violations == {`label "owner" is missing`} with input as json.remove(pod, ["metadata/labels/owner"])
}

test_init_container_is_checked_too if {
	setup := {"name": "setup", "image": "registry.example.com.test/setup", "securityContext": {"privileged": true}}
	answer := pods with input as object.union(pod, {"spec": {"initContainers": [setup]}})
	answer == {"allow": false, "violations": {
		`container "setup" has no memory limit`,
		`container "setup" is privileged`,
		`container "setup" uses an untrusted registry`,
	}}
}

test_other_kinds_are_refused if {
	pods.allow == false with input as object.union(pod, {"kind": "Deployment"})
}

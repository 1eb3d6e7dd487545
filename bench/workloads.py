"""Writes the benchmark's workloads as a policy tree: workloads.py FOLDER.

Each is FOLDER/bench/NAME/1.0/ with policy.rego, data.json and inputs.jsonl. Every run gives the same files.
"""

import json
import random
import sys
from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Document = dict[str, Any]

INPUTS = 64

RBAC = """
default allow := false

allow if "admin" in data.users[input.user].roles

allow if {
	some role in data.users[input.user].roles
	some grant in data.grants[role]
	grant.action == input.action
	grant.kind == input.resource.kind
}
"""

ADMISSION = """
deny contains msg if {
	some c in containers(input.spec)
	not trusted(c.image)
	msg := sprintf("container %q uses an untrusted image: %s", [c.name, c.image])
}

deny contains msg if {
	some c in containers(input.spec)
	some kind in ["cpu", "memory"]
	not c.resources.limits[kind]
	msg := sprintf("container %q has no %s limit", [c.name, kind])
}

deny contains msg if {
	some c in containers(input.spec)
	c.securityContext.privileged
	msg := sprintf("container %q is privileged", [c.name])
}

deny contains msg if {
	missing := {l | some l in data.labels} - object.keys(input.metadata.labels)
	count(missing) > 0
	msg := sprintf("missing labels: %s", [concat(", ", sort(missing))])
}

containers(spec) := array.concat(spec.containers, object.get(spec, "initContainers", []))

trusted(image) if {
	some registry in data.registries
	startswith(image, registry)
}
"""

ROUTES = """
default allow := false

allow if {
	regex.match(`^[a-z][a-z0-9.]*@(corp|partner)\\.example$`, input.email)
	some route in data.routes
	route.method == input.method
	glob.match(route.path, ["/"], input.path)
	route.scope in input.scopes
}
"""

QUOTA = """
total := sum([(item.price * item.count) | some item in input.items])

default allow := false

allow if {
	total <= data.budgets[input.team]
	every item in input.items {
		item.count < 50
	}
}
"""

ACTIONS = ["read", "write", "delete", "share"]


@dataclass(frozen=True)
class Workload:
    """A policy without its package line, its data, and a source of requests."""

    rules: str
    data: Document
    next_input: Callable[[], Document]


def rbac(rng: random.Random, user_count: int) -> Workload:
    kinds = [f"kind{i}" for i in range(8)]
    grants = {
        f"role{i}": [{"action": rng.choice(ACTIONS), "kind": rng.choice(kinds)} for _ in range(6)] for i in range(20)
    }
    roles = sorted(grants)
    users = {f"user{i}": {"roles": rng.sample(roles, 3)} for i in range(user_count)}

    def next_input() -> Document:
        return {
            "user": f"user{rng.randrange(user_count)}",
            "action": rng.choice(ACTIONS),
            "resource": {"kind": rng.choice(kinds), "id": rng.randrange(10**6)},
        }

    return Workload(RBAC, {"users": users, "grants": grants}, next_input)


def admission(rng: random.Random, containers: int = 4) -> Workload:
    def container(i: int) -> Document:
        registry = rng.choice(["registry.example", "mirror.example", "other.example"])
        return {
            "name": f"app{i}",
            "image": f"{registry}/team/app:{i}",
            "env": [{"name": f"SETTING_{n}", "value": f"value-{rng.randrange(10**6)}"} for n in range(10)],
            "ports": [{"containerPort": 8080 + i, "protocol": "TCP"}],
            "resources": {"limits": dict(rng.sample([("cpu", "500m"), ("memory", "256Mi")], rng.choice([1, 2, 2])))},
            "securityContext": {"privileged": rng.random() < 0.1, "runAsNonRoot": True},
        }

    def next_input() -> Document:
        labels = dict.fromkeys(rng.sample(["app", "owner", "tier", "zone"], 3), "x")
        return {
            "kind": "Pod",
            "metadata": {"name": "web", "labels": labels},
            "spec": {
                "containers": [container(i) for i in range(containers - 1)],
                "initContainers": [container(containers - 1)],
            },
        }

    data = {"labels": ["app", "owner", "tier"], "registries": ["registry.example/", "mirror.example/"]}
    return Workload(ADMISSION, data, next_input)


def routes(rng: random.Random) -> Workload:
    table = [
        {"method": method, "path": f"/api/v1/service{i}/*/items/**", "scope": f"service{i}:{method}"}
        for i in range(10)
        for method in ("GET", "POST")
    ]

    def next_input() -> Document:
        return {
            "email": f"user{rng.randrange(99)}@{rng.choice(['corp', 'corp', 'corp', 'other'])}.example",
            "method": rng.choice(["GET", "POST"]),
            "path": f"/api/v1/service{rng.randrange(10)}/eu/items/{rng.randrange(999)}",
            "scopes": [route["scope"] for route in rng.sample(table, 10)],
        }

    return Workload(ROUTES, {"routes": table}, next_input)


def quota(rng: random.Random, items: int = 20) -> Workload:
    def next_input() -> Document:
        return {
            "team": f"team{rng.randrange(10)}",
            "items": [{"price": rng.randrange(1, 200), "count": rng.randrange(1, 25)} for _ in range(items)],
        }

    return Workload(QUOTA, {"budgets": {f"team{i}": 1250 * items for i in range(10)}}, next_input)


def many_rules(rng: random.Random, count: int) -> Workload:
    def rule(i: int) -> str:
        tests = [f'input.path == "/resource{i}"', 'input.method == "GET"', f'input.role == "role{i % 3}"']
        return "\nallow if {\n" + "".join(f"\t{test}\n" for test in tests) + "}\n"

    def next_input() -> Document:
        return {"path": f"/resource{rng.randrange(count)}", "method": "GET", "role": f"role{rng.randrange(3)}"}

    return Workload("\ndefault allow := false\n" + "".join(map(rule, range(count))), {}, next_input)


WORKLOADS: dict[str, Callable[[random.Random], Workload]] = {
    "rbac": lambda rng: rbac(rng, 100),
    "rbac_large": lambda rng: rbac(rng, 200_000),
    "admission": admission,
    "routes": routes,
    "quota": quota,
    "rules_100": lambda rng: many_rules(rng, 100),
    "rules_2000": lambda rng: many_rules(rng, 2000),
}


# The same policies on inputs ten times the size, which show whether cost grows faster than the job.
TENFOLD: dict[str, Callable[[random.Random], Workload]] = {
    "admission_x10": lambda rng: admission(rng, 40),
    "quota_x10": lambda rng: quota(rng, 200),
}


def small_policy(number: int) -> Workload:
    """One of many: `rbac` for ten users, with a rule and data of its own."""
    policy = rbac(random.Random(number), 10)
    return Workload(f'{policy.rules}\nallow if input.user == "owner{number}"\n', policy.data, policy.next_input)


def folder_of(tree: Path, name: str) -> Path:
    return tree / "bench" / name / "1.0"


def save(tree: Path, name: str, workload: Workload) -> None:
    folder = folder_of(tree, name)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "policy.rego").write_text(f"package bench.{name}\n{workload.rules}")
    (folder / "data.json").write_text(json.dumps(workload.data))


def write(tree: Path, names: Collection[str]) -> None:
    # All are generated, so that a workload is the same whichever others are chosen.
    for group in (WORKLOADS, TENFOLD):
        rng = random.Random(1)
        for name, workload in {name: make(rng) for name, make in group.items()}.items():
            inputs = "".join(json.dumps(workload.next_input()) + "\n" for _ in range(INPUTS))
            if name in names:
                save(tree, name, workload)
                (folder_of(tree, name) / "inputs.jsonl").write_text(inputs)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    write(Path(sys.argv[1]), WORKLOADS)

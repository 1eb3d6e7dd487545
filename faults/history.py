"""The policies of a run. Each commit is a generation, and changes the rules and the data of all of them."""

import json
import os
import subprocess
from pathlib import Path

REPOSITORY = "drills"
POLICIES = ("red", "green", "blue")

# Never changes, and is the only one that drills lock.
SWITCH = "switch"

RULES = """package faults.{name}

policy := "{name}"

score := (input.n * {generation}) + data.offset

default allow := false

allow if input.n % 3 == {remainder}
"""


def full_name(policy: str) -> str:
    return f"{REPOSITORY}/faults/{policy}/1"


def offset(generation: int) -> int:
    return 1_000_003 * generation


def right_answer(policy: str, generation: int, number: int) -> dict[str, object]:
    """No two generations give the same, nor do the rules of one with the data of another."""
    return {"policy": policy, "score": number * generation + offset(generation), "allow": number % 3 == generation % 3}


class History:
    def __init__(self, work: Path) -> None:
        self.folder = work / REPOSITORY
        self.generations: dict[str, int] = {}
        self.folder.mkdir()
        self.git("init", "--quiet")
        self.write(SWITCH, "policy.rego", f"package faults.{SWITCH}\n\non := true\n")
        self.commit()

    @property
    def newest(self) -> int:
        return len(self.generations)

    def commit(self) -> int:
        generation = self.newest + 1
        for name in POLICIES:
            self.write(name, "policy.rego", RULES.format(name=name, generation=generation, remainder=generation % 3))
            self.write(name, "data.json", json.dumps({"offset": offset(generation)}))
        self.git("add", "--all")
        self.git("commit", "--quiet", f"--message=Generation {generation}")
        self.generations[self.git("rev-parse", "HEAD")] = generation
        return generation

    def write(self, policy: str, name: str, text: str) -> None:
        file = self.folder / "faults" / policy / "1" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)

    def git(self, *arguments: str) -> str:
        # Without the user's configuration, which may sign commits or name another repository.
        environment = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
        identity = ["-c", "user.name=Fault drills", "-c", "user.email=drills@example.com"]
        return subprocess.check_output(["git", *identity, *arguments], cwd=self.folder, env=environment, text=True).strip()

"""Measures how much the Git gate's hook adds to a push, as the difference to the same push without it."""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import servers

ENVIRONMENT = {
    **os.environ,
    "GIT_CONFIG_GLOBAL": os.devnull,
    "GIT_CONFIG_SYSTEM": os.devnull,
    "REMOTE_USER": "dev",
    "NO_PROXY": "127.0.0.1",
}

# Every type of condition. Asking for a signature's status makes the hook check each one.
CONDITIONS = [
    ("attribute", "git.force_push", "eq", False),
    ("identity", "groups", "not_contains", "guests"),
    ("commit_metadata", "author.email", "ends_with", "@example.com"),
    ("commit_signature", "status", "in", ["G", "N"]),
    ("path_filter", "paths", "none_match", ["**/*.pem"]),
]


def run(*command: object, text: str = "") -> None:
    subprocess.run([str(word) for word in command], input=text, text=True, env=ENVIRONMENT, check=True)


def write_documents(source: Path) -> None:
    conditions = [dict(zip(("type", "key", "operator", "value"), condition)) for condition in CONDITIONS]
    spec = {"rules": [{"name": each["key"], "conditions": [each], "decision": "allow"} for each in conditions]}
    policy = {"apiVersion": "torii.io/v1beta1", "kind": "RepositoryPolicy", "metadata": {"name": "all"}, "spec": spec}
    for kind, document in {"policies": policy, "bindings": {"repositories": ["*"], "policies": ["all"]}}.items():
        (source / "git-gate" / kind).mkdir(parents=True)
        (source / "git-gate" / kind / "all.json").write_text(json.dumps(document))


class Repositories:
    """A work tree, and two bare repositories of which one has the hook."""

    def __init__(self, folder: Path, url: str) -> None:
        self.work, self.gated, self.open = folder / "work", folder / "gated.git", folder / "open.git"
        self.commits = 0
        key, signers = folder / "key", folder / "signers"
        run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", key)
        signers.write_text("dev@example.com " + key.with_suffix(".pub").read_text())
        run("git", "init", "-q", "-b", "main", self.work)
        identity = {"user.name": "Dev", "user.email": "dev@example.com", "user.signingKey": key, "gpg.format": "ssh"}
        for name, value in identity.items():
            run("git", "-C", self.work, "config", name, value)
        for bare in self.gated, self.open:
            run("git", "init", "-q", "--bare", "-b", "main", bare)
            run("git", "-C", bare, "config", "receive.autogc", "false")
        run("git", "-C", self.gated, "config", "gpg.ssh.allowedSignersFile", signers)
        run(servers.LAUNCHER, "git", "install-hook", self.gated, "--server", url, "--host", "plain")

    def add_signed(self, count: int) -> None:
        for _ in range(count):
            self.commits += 1
            run("git", "-C", self.work, "commit", "-q", "-S", "--allow-empty", "-m", f"Change {self.commits}")

    def add_unsigned(self, count: int) -> None:
        """Each commit changes one of a thousand files."""
        stream = []
        for number in range(self.commits, self.commits + count):
            parent = "from refs/heads/main^0\n" if number == self.commits else ""
            stream.append(
                f"commit refs/heads/main\ncommitter Dev <dev@example.com> {1_700_000_000 + number} +0000\n"
                f"data <<END\nChange {number}\nEND\n{parent}"
                f"M 644 inline src/{number % 40}/{number % 1000}.txt\ndata <<END\n{number}\nEND\n"
            )
        self.commits += count
        run("git", "-C", self.work, "fast-import", "--quiet", text="".join(stream))

    def added_milliseconds(self) -> float:
        return self.push(self.gated) - self.push(self.open)

    def push(self, bare: Path) -> float:
        start = time.perf_counter()
        run("git", "-C", self.work, "push", "-q", bare, "main")
        return (time.perf_counter() - start) * 1000


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_documents(folder / "gate")
        with servers.regolith(folder / "gate", folder / "home", REGOLITH_GIT_GATE_SOURCE="gate") as server:
            repositories = Repositories(folder, server.url)
            for label, add, count, rounds in [
                ("The first push after a start", repositories.add_signed, 1, 1),
                ("3 commits, signed", repositories.add_signed, 3, 15),
                ("5,000 commits, unsigned", repositories.add_unsigned, 5000, 3),
                ("200 commits, signed", repositories.add_signed, 200, 1),
            ]:
                added = []
                for _ in range(rounds):
                    add(count)
                    added.append(repositories.added_milliseconds())
                print(
                    f"{label}: {statistics.median(added):.0f} ms more "
                    f"({min(added):.0f} to {max(added):.0f}), at load {os.getloadavg()[0]:.1f}"
                )


if __name__ == "__main__":
    main()

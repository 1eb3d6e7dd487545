"""Measures Regolith beside `opa run --server` over HTTP. REGOLITH_* variables reach the service."""

import argparse
import json
import os
import signal
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median

import servers
import workloads
from servers import BenchmarkError, Server

WRK_SCRIPT = Path(__file__).with_name("post.lua")
REPOSITORY = "workloads"
REPLAYED = "rbac"
ROW = "{:<12}{:>12}{:>10}{:>22}{:>14}{:>9}{:>22}{:>13}{:>8}"


@dataclass(frozen=True)
class Run:
    rate: float
    p99_milliseconds: float
    resident_megabytes: float


@dataclass(frozen=True)
class Round:
    ours: Run
    opa: Run

    @property
    def rate_ratio(self) -> float:
        return self.ours.rate / self.opa.rate

    @property
    def p99_ratio(self) -> float:
        return self.ours.p99_milliseconds / self.opa.p99_milliseconds


@dataclass(frozen=True)
class Target:
    """One server's route for a workload, and a file with a request body on each line."""

    server: Server
    path: str
    bodies: Path

    def answers(self) -> list[workloads.Document]:
        return [json.loads(self.server.request(self.path, body)) for body in self.bodies.read_text().splitlines()]

    def load(self, seconds: int, options: argparse.Namespace) -> Run:
        flags = [f"-t{options.threads}", f"-c{options.connections}", f"-d{seconds}s", "--timeout=60s"]
        command = ["wrk", *flags, f"-s{WRK_SCRIPT}", self.server.url + self.path, "--", str(self.bodies)]
        summary = json.loads(subprocess.check_output(command).splitlines()[-1])
        if summary["failures"] or not summary["requests"]:
            raise BenchmarkError(f"{self.path}: {summary['requests']} answers, {summary['failures']} failures")
        rate = summary["requests"] / summary["microseconds"] * 1e6
        return Run(rate, summary["p99_microseconds"] / 1000, self.server.resident_megabytes())


def check_agreement(name: str, ours: Target, opa: Target) -> None:
    for line, (answer, envelope) in enumerate(zip(ours.answers(), opa.answers()), start=1):
        # Compared as text, because to Python true equals 1.
        got, wanted = (json.dumps(value, sort_keys=True) for value in (answer, envelope["result"]))
        if got != wanted:
            raise BenchmarkError(f"{name}, input {line}: Regolith answers {got} and OPA {wanted}")


def measure(name: str, regolith: Server, work: Path, options: argparse.Namespace) -> list[Round]:
    policy = workloads.folder_of(work / REPOSITORY, name)
    inputs = policy / "inputs.jsonl"
    wrapped_inputs = work / "opa-inputs.jsonl"
    wrapped_inputs.write_text("".join(f'{{"input": {line}}}\n' for line in inputs.read_text().splitlines()))

    # An OPA for each workload, because each has its data at the root.
    with servers.opa(policy) as opa_server:
        ours = Target(regolith, f"/policy/{REPOSITORY}/bench/{name}/1.0/evaluation", inputs)
        opa = Target(opa_server, f"/v1/data/bench/{name}", wrapped_inputs)
        check_agreement(name, ours, opa)
        for target in (opa, ours):
            target.load(options.warmup, options)
        rounds = [
            Round(ours.load(options.duration, options), opa.load(options.duration, options))
            for _ in range(options.rounds)
        ]
        check_agreement(name, ours, opa)  # Again, now that the JIT has compiled the policy.
        return rounds


def measure_replay(regolith: Server, work: Path, options: argparse.Namespace) -> str:
    policy = workloads.folder_of(work / REPOSITORY, REPLAYED)
    files = {name: (policy / name).read_text() for name in ("policy.rego", "data.json")}
    files["policy.rego"] += '\nallow if input.action == "read"\n'
    path = f"/api/v1/policies/{REPOSITORY}/bench/{REPLAYED}/1.0/replay"
    answers = [json.loads(regolith.request(path, json.dumps({"files": files}))) for _ in range(options.rounds)]
    reports = [answer["report"]["replay"] for answer in answers]
    if any(report["notReplayed"] for report in reports):
        raise BenchmarkError(f"some decisions of {REPLAYED} could not be replayed")
    rates = ", ".join(f"{report['decisionsPerSecond']:,}" for report in reports)
    sampled, changed = reports[0]["sampled"], reports[0]["changed"]
    return f"Replay of {sampled:,} decisions of {REPLAYED}, {changed:,} changed: {rates} a second"


def with_spread(ratios: list[float]) -> str:
    return f"{median(ratios):.2f} ({min(ratios):.2f}-{max(ratios):.2f})"


def row(name: str, rounds: list[Round]) -> str:
    sides = [each.ours for each in rounds], [each.opa for each in rounds]
    return ROW.format(
        name,
        *(f"{median(run.rate for run in runs):,.0f}" for runs in sides),
        with_spread([each.rate_ratio for each in rounds]),
        *(f"{median(run.p99_milliseconds for run in runs):.2f}" for runs in sides),
        with_spread([each.p99_ratio for each in rounds]),
        *(f"{max(run.resident_megabytes for run in runs):.0f}" for runs in sides),
    )


def compare(work: Path, options: argparse.Namespace) -> None:
    workloads.write(work / REPOSITORY, options.workloads)
    print(f"{options.rounds} rounds of {options.duration} s, {options.connections} connections")
    print(ROW.format("", "requests/s", "", "", "p99, ms", "", "", "resident MB", ""))
    print(ROW.format("workload", *["Regolith", "OPA", "ratio (min-max)"] * 2, "Regolith", "OPA"), flush=True)
    ratios = []
    replay = None
    with servers.regolith(work / REPOSITORY, work / "home") as regolith:
        for name in options.workloads:
            rounds = measure(name, regolith, work, options)
            ratios.append(median(each.rate_ratio for each in rounds))
            print(row(name, rounds), flush=True)
            if name == REPLAYED and os.environ.get("REGOLITH_DECISIONS_MODE") != "off":
                replay = measure_replay(regolith, work, options)
        dropped = json.loads(regolith.request("/api/v1/decisions/status"))["dropped"]
    print(f"Records that the decision log dropped: {dropped:,}")
    print(f"Geometric mean of the requests/s ratios: {geometric_mean(ratios):.2f}")
    if replay:
        print(replay)


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    known = ", ".join(workloads.WORKLOADS)
    parser.add_argument("workloads", nargs="*", default=list(workloads.WORKLOADS), help=f"default: {known}")
    for flag, default, meaning in [
        ("--duration", 5, "seconds of each run"),
        ("--rounds", 3, "runs of each server for each workload"),
        ("--warmup", 15, "seconds of load on each server before a workload's runs"),
        ("--connections", 32, "wrk's connections"),
        ("--threads", 1, "wrk's threads"),
    ]:
        parser.add_argument(flag, type=positive, default=default, metavar="N", help=f"{meaning} (default: {default})")
    options = parser.parse_args()
    for name in options.workloads:
        if name not in workloads.WORKLOADS:
            parser.error(f"no workload is named {name}; choose from {known}")
    return options


def main() -> None:
    options = parse_options()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # Unwinding stops the servers.
    try:
        with tempfile.TemporaryDirectory(prefix="regolith-bench-") as work:
            compare(Path(work), options)
    except BenchmarkError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("Interrupted.")


if __name__ == "__main__":
    main()

"""Measures memory, syncs and restarts with many policies, the memory that large data takes, and many small writes."""

import argparse
import http.client
import json
import os
import re
import subprocess
import tempfile
import time
import urllib.parse
from collections.abc import Callable
from pathlib import Path

import servers
import workloads
from compare import Target
from servers import BenchmarkError, Server

JCMD = Path(os.environ["JAVA_HOME"]) / "bin" / "jcmd"
REPOSITORY = "many"
LOAD = argparse.Namespace(threads=1, connections=32)


def write_small_policies(tree: Path, count: int) -> list[str]:
    """Writes policies that all differ, in Rego and in data. Gives a request line for each."""
    requests = []
    for number in range(count):
        name = f"p{number}"
        policy = workloads.small_policy(number)
        workloads.save(tree, name, policy)
        requests.append(f"/policy/{REPOSITORY}/bench/{name}/1.0/evaluation\t{json.dumps(policy.next_input())}\n")
    return requests


def target(server: Server, work: Path, requests: list[str]) -> Target:
    lines = work / f"requests-{len(requests)}"
    lines.write_text("".join(requests))
    return Target(server, "/", lines)


def live_megabytes(server: Server) -> tuple[float, float]:
    """The heap after a full collection, and the space that classes take."""
    subprocess.check_output([JCMD, str(server.pid), "GC.run"])
    heap = subprocess.check_output([JCMD, str(server.pid), "GC.heap_info"], text=True)
    classes = subprocess.check_output([JCMD, str(server.pid), "VM.metaspace", "basic"], text=True)
    committed = re.search(r"Metaspace +used \d+K, committed (\d+)K", classes)
    if committed is None:
        raise BenchmarkError(f"cannot read the JVM's metaspace report: {classes}")
    return sum(map(int, re.findall(r"total \d+K, used (\d+)K", heap))) * 1024 / 1e6, int(committed[1]) * 1024 / 1e6


def timed(action: Callable[[], object]) -> float:
    start = time.monotonic()
    action()
    return time.monotonic() - start


def fifty_policies(work: Path) -> None:
    requests = write_small_policies(work / REPOSITORY, 50)
    with servers.regolith(work / REPOSITORY, work / "home"):
        pass
    for restart in range(3):
        start = time.monotonic()
        with servers.regolith(work / REPOSITORY, work / "home") as server:
            print(f"50 policies: restart to ready {time.monotonic() - start:.1f} s", flush=True)
            if restart == 2:
                resident = max(target(server, work, requests).load(5, LOAD).resident_megabytes for _ in range(6))
                print(f"50 policies: resident under load, at most {resident:.0f} MB")


def two_thousand_policies(work: Path) -> None:
    count = 2000
    first = write_small_policies(work / REPOSITORY, 1)
    with servers.regolith(work / REPOSITORY, work / "home") as server:
        one = target(server, work, first)
        one.load(15, LOAD)
        before = sum(live_megabytes(server))

        # Written aside and moved in, so that the folder's watcher sees them all at once.
        every = target(server, work, write_small_policies(work / "staging", count))
        (work / REPOSITORY / "bench").rename(work / "replaced")
        (work / "staging" / "bench").rename(work / REPOSITORY / "bench")

        def sync() -> None:
            server.request(f"/api/v1/sources/{REPOSITORY}/sync", "", timeout=600)

        print(f"{count} policies: first sync {timed(sync):.1f} s")
        print(f"{count} policies: unchanged sync {max(timed(sync) for _ in range(3)):.2f} s", flush=True)
        every.load(30, LOAD)
        spread, single = every.load(10, LOAD), one.load(10, LOAD)
        print(f"{count} policies: {spread.rate:,.0f} requests/s over all, {spread.rate / single.rate:.2f} of the rate of one")
        print(f"{count} policies: {(sum(live_megabytes(server)) - before) * 1000 / count:.0f} KB each in heap and classes")
        print(f"{count} policies: resident {spread.resident_megabytes:.0f} MB")


def large_data(work: Path) -> None:
    ours, theirs = {}, {}
    for name in ("rbac", "rbac_large"):
        tree = work / name / REPOSITORY
        workloads.write(tree, [name])
        policy = workloads.folder_of(tree, name)
        with servers.regolith(tree, work / name / "home") as server:
            route = Target(server, f"/policy/{REPOSITORY}/bench/{name}/1.0/evaluation", policy / "inputs.jsonl")
            for connections in (1, 256):
                route.load(3, argparse.Namespace(threads=1, connections=connections))
                ours[name, connections] = live_megabytes(server)[0]
        with servers.opa(policy, "--pprof") as server:
            profile = server.request("/debug/pprof/heap?gc=1&debug=1").decode()
            theirs[name] = int(re.findall(r"HeapAlloc = (\d+)", profile)[0]) / 1e6
    for connections in (1, 256):
        print(f"rbac_large's data: {ours['rbac_large', connections] - ours['rbac', connections]:.1f} MB after {connections} connections")
    print(f"rbac_large's data: {theirs['rbac_large'] - theirs['rbac']:.1f} MB in OPA")


def put_objects(server: Server, parent: str, count: int) -> None:
    """One after another on one connection, as kube-mgmt sends them."""
    connection = http.client.HTTPConnection(urllib.parse.urlsplit(server.url).netloc)
    for number in range(count):
        pod = {"metadata": {"name": f"pod-{number}", "labels": {"app": "shop"}}}
        connection.request("PUT", f"/opa/v1/data/{parent}/pod-{number}", json.dumps(pod))
        answer = connection.getresponse()
        if answer.read() or answer.status != 204:
            raise BenchmarkError(f"a PUT was answered with {answer.status}")
    connection.close()


def small_writes(work: Path) -> None:
    write_small_policies(work / REPOSITORY, 1)
    with servers.regolith(work / REPOSITORY, work / "home") as server:
        put_objects(server, "warmup", 2_000)
        few = timed(lambda: put_objects(server, "few", 2_000))
        many = timed(lambda: put_objects(server, "many", 20_000))
    print(f"PUTs to /opa: 2,000 in {few:.1f} s, 20,000 in {many:.1f} s, {many / few:.1f} times as long")


def main() -> None:
    parts = {"fifty": fifty_policies, "thousands": two_thousand_policies, "data": large_data, "writes": small_writes}
    parser = argparse.ArgumentParser(prog="scripts/bench scale", description=__doc__)
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    for measure in [parts[only]] if only else parts.values():
        with tempfile.TemporaryDirectory(prefix="regolith-bench-") as work:
            measure(Path(work))


if __name__ == "__main__":
    main()

"""Takes three replicas under load through faults, and checks every answer against the revision that it names."""

import argparse
import http.client
import signal
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import drills
from checker import violations
from cluster import Cluster
from processes import DrillError

SHOWN_VIOLATIONS = 20
SHOWN_LOG_CHARACTERS = 3000

Drill = tuple[str, Callable[[Cluster], str]]


def plan(short: bool) -> list[Drill]:
    swaps = 10 if short else 100
    quick: list[Drill] = [
        ("starting together on an empty database", drills.start_together),
        (f"{swaps} revision swaps", partial(drills.swap_revisions, swaps=swaps)),
        ("kill -9 of the syncing replica", drills.kill_mid_sync),
        ("a lock lost with its connection", drills.lose_lock_mid_sync),
        ("a cut notification connection", drills.cut_notifications),
        ("an unreachable Git server", partial(drills.lose_git, silently=False)),
        ("a database crash and restart", drills.restart_database),
        ("a full spill file", drills.fill_spill),
    ]
    slow: list[Drill] = [
        ("a Git server that hangs", partial(drills.lose_git, silently=True)),
        ("a database that hangs", drills.hang_database),
        ("a syncing replica that freezes", drills.freeze_mid_sync),
        ("SIGTERM", drills.terminate),
    ]
    return quick if short else quick + slow


def run(cluster: Cluster, short: bool) -> bool:
    for name, drill in plan(short):
        print(f"{name:<42}", end="", flush=True)
        began = time.monotonic()
        remark = drill(cluster)
        cluster.await_recovery()
        print(f"{time.monotonic() - began:5.0f} s  {remark}".rstrip())
    evidence = cluster.gather_evidence()
    found = list(violations(evidence))
    statuses = [seen.status for observations in evidence.callers.values() for seen in observations]
    print(*found[:SHOWN_VIOLATIONS], "", sep="\n")
    print(
        f"{statuses.count(200)} answers checked, {len(statuses) - statuses.count(200)} requests refused or cut,",
        f"{len(evidence.acknowledged_generations)} acknowledged commits, {len(evidence.decisions_owed)} records owed:",
        f"{len(found)} violations",
    )
    return not found


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/faults", description=__doc__)
    parser.add_argument("--short", action="store_true", help="10 swaps, and no fault that needs a timeout or a further start")
    options = parser.parse_args()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with ExitStack() as cleanup:
        cluster = Cluster(Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="regolith-faults-"))), cleanup)
        try:
            if run(cluster, options.short):
                return 0
        except (DrillError, OSError, http.client.HTTPException) as error:
            print(f"FAILED: {error}", flush=True)
        for child in (cluster.postgres, *cluster.replicas):
            print(f"\n== The end of {child.log.name}\n{child.output()[-SHOWN_LOG_CHARACTERS:]}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())

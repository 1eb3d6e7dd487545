"""Measures the decision log: what each mode costs, and how quickly a large log is searched. Needs wrk and psql."""

import argparse
import json
import tempfile
import time
from datetime import datetime, timedelta, timezone
from pathlib import Path
from statistics import median
from urllib.parse import urlencode

import servers
import workloads
from compare import REPOSITORY, Target, positive
from servers import BenchmarkError, Server, sql

DECISIONS = "/api/v1/decisions"
BUSY_POLICIES = 20
RARE_POLICY = "bench/search/rare/1.0"
MILLISECONDS_APART = 100

# Rows go in this many at a time, with a pause in which the service ends a partition as it would under traffic.
CHUNK_ROWS = 625_000
CHUNK_PAUSE_SECONDS = 7

# Copies of one real record, with ids of rising times. The rare policy has ten of them, all among the oldest.
FILL = """
INSERT INTO decision
SELECT (lpad(to_hex({start} + n * {apart}), 12, '0') || '70008' || left(md5(n::text), 15))::uuid,
       duration_nanos, data_version, outcome,
       CASE WHEN n < 10 THEN '{rare}' ELSE 'bench/search/busy' || n % {busy} || '/1.0' END,
       revision, door, trace_id, caller, evaluation_id, detail
FROM template, generate_series({first}::bigint, {last}) n
"""


def rbac(server: Server, work: Path) -> Target:
    inputs = workloads.folder_of(work / REPOSITORY, "rbac") / "inputs.jsonl"
    return Target(server, f"/policy/{REPOSITORY}/bench/rbac/1.0/evaluation", inputs)


def measure_rates(work: Path, options: argparse.Namespace) -> None:
    for mode in ("off", "buffered", "durable"):
        with servers.regolith(work / REPOSITORY, work / mode, REGOLITH_DECISIONS_MODE=mode) as server:
            target = rbac(server, work)
            target.load(options.warmup, options)
            runs = [target.load(options.duration, options) for _ in range(3)]
            status = json.loads(server.request(f"{DECISIONS}/status"))
        print(
            f"{mode:<10}{median(run.rate for run in runs):>8,.0f} requests/s,"
            f" p99 {median(run.p99_milliseconds for run in runs):.1f} ms,"
            f" {max(run.resident_megabytes for run in runs):.0f} MB,"
            f" backlog {status['backlog']}, dropped {status['dropped']}",
            flush=True,
        )


def fill(home: Path, rows: int, start: datetime) -> None:
    sql(home, "CREATE TABLE template AS SELECT * FROM decision LIMIT 1; TRUNCATE decision")
    fixed = {"start": int(start.timestamp() * 1000), "apart": MILLISECONDS_APART, "rare": RARE_POLICY}
    for first in range(0, rows, CHUNK_ROWS):
        sql(home, FILL.format(first=first, last=min(first + CHUNK_ROWS, rows) - 1, busy=BUSY_POLICIES, **fixed))
        time.sleep(CHUNK_PAUSE_SECONDS)
    sizes = "SELECT count(*), pg_size_pretty(sum(pg_total_relation_size(relid))) FROM pg_partition_tree('decision')"
    partitions, size = sql(home, sizes + " WHERE isleaf").split("|")
    print(f"{rows:,} rows in {partitions} partitions, {size}", flush=True)


def time_search(server: Server, name: str, path: str) -> None:
    milliseconds = []
    for _ in range(9):
        began = time.perf_counter()
        answer = json.loads(server.request(path))
        milliseconds.append((time.perf_counter() - began) * 1000)
    found = len(answer.get("decisions", [answer]))
    if not found:
        raise BenchmarkError(f"the search by {name} found nothing")
    print(f"{name:<18}{found:>4} found, first {milliseconds[0]:.0f} ms, median {median(milliseconds):.0f} ms")


def measure_searches(work: Path, rows: int) -> None:
    home = work / "search"
    span = timedelta(milliseconds=rows * MILLISECONDS_APART)
    start = datetime.now(timezone.utc) - span
    hour = {"from": (start + span / 2).isoformat(), "to": (start + span / 2 + timedelta(hours=1)).isoformat()}
    with servers.regolith(work / REPOSITORY, home, REGOLITH_DECISIONS_MAX_SIZE="1000GiB") as server:
        rbac(server, work).answers()
        server.request(DECISIONS)  # Waits for those decisions, and loads the classes of a search.
        fill(home, rows, start)
        early_id = sql(home, f"SELECT id FROM decision ORDER BY id OFFSET {rows // 100} LIMIT 1")
        for name, query in [
            ("policy", {"policy": "bench/search/busy1/1.0"}),
            ("rare policy", {"policy": RARE_POLICY}),
            ("time", hour),
            ("policy and time", {"policy": "bench/search/busy2/1.0", **hour}),
        ]:
            time_search(server, name, f"{DECISIONS}?{urlencode(query)}")
        time_search(server, "id", f"{DECISIONS}/{early_id}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=["rates", "searches"])
    for flag, default in [("--rows", 5_000_000), ("--duration", 5), ("--warmup", 15), ("--connections", 32)]:
        parser.add_argument(flag, type=positive, default=default, metavar="N", help=f"default: {default}")
    options = parser.parse_args(namespace=argparse.Namespace(threads=1))
    with tempfile.TemporaryDirectory(prefix="regolith-bench-") as folder:
        work = Path(folder)
        workloads.write(work / REPOSITORY, ["rbac"])
        if options.measure == "rates":
            measure_rates(work, options)
        else:
            measure_searches(work, options.rows)


if __name__ == "__main__":
    main()

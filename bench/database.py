"""Measures what a replica asks of PostgreSQL, and how many decision records one stores. Needs wrk and psql."""

import argparse
import json
import re
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import servers
import workloads
from compare import REPOSITORY, Target, positive
from servers import BenchmarkError, Server, sql

WORKLOADS = ["rbac", "admission"]
BATCH_ROWS = 1000

CONNECTIONS = "SELECT count(*) FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()"
LOG_BYTES = "SELECT sum(pg_total_relation_size(relid)) FROM pg_partition_tree('decision') WHERE isleaf"
WAL_BYTES = "SELECT pg_current_wal_lsn() - '0/0'"

# Real records under new ids of one millisecond, which rise from batch to batch as a replica's do.
BATCH = (
    "SELECT ('{millisecond:012x}' || '70008' || left(md5(id::text), 15))::uuid, duration_nanos, data_version, outcome,"
    " policy, revision, door, trace_id, caller, evaluation_id, detail FROM template"
)


def measure_idle(home: Path, seconds: int) -> None:
    log = home / "postgres/server.log"
    sql(home, "ALTER SYSTEM SET log_statement = 'all'", "SELECT pg_reload_conf()")
    time.sleep(1)
    start = log.stat().st_size
    time.sleep(seconds)
    statements = len(re.findall(rb"LOG:  (?:statement|execute)", log.read_bytes()[start:]))
    sql(home, "ALTER SYSTEM RESET log_statement", "SELECT pg_reload_conf()")
    if not statements:
        raise BenchmarkError(f"{log} shows no statement")
    print(f"idle replica: {sql(home, CONNECTIONS)} connections, {statements / seconds:.1f} statements/s", flush=True)


def record_decisions(server: Server, home: Path, name: str, inputs: Path) -> None:
    """Leaves a batch of the service's own records in the table `template`."""
    target = Target(server, f"/policy/{REPOSITORY}/bench/{name}/1.0/evaluation", inputs)
    sql(home, "TRUNCATE decision")
    while int(sql(home, "SELECT count(*) FROM decision")) < BATCH_ROWS:
        target.load(2, argparse.Namespace(threads=1, connections=32))
        while json.loads(server.request("/api/v1/decisions/status"))["backlog"]:
            time.sleep(0.1)
    sql(home, f"CREATE TABLE template AS SELECT * FROM decision ORDER BY id DESC LIMIT {BATCH_ROWS}")
    print(f"{name}: {sql(home, CONNECTIONS)} connections after load", flush=True)


def measure_stores(home: Path, work: Path, batches: int) -> None:
    """Stores as replicas do, with a binary COPY and a commit for each batch, while the service is idle."""
    first = int(time.time() * 1000) - batches
    files = [work / f"batch-{number}" for number in range(batches)]
    sql(home, *(rf"\copy ({BATCH.format(millisecond=first + n)}) TO '{file}' BINARY" for n, file in enumerate(files)))
    sql(home, "DROP TABLE template")
    copies = [rf"\copy decision FROM '{file}' BINARY" for file in files]
    rows = batches * BATCH_ROWS
    for writers in (1, 2):
        sql(home, "TRUNCATE decision", "CHECKPOINT")
        wal_before, began = int(sql(home, WAL_BYTES)), time.monotonic()
        with ThreadPoolExecutor(writers) as pool:
            for writer in [pool.submit(sql, home, *copies[number::writers]) for number in range(writers)]:
                writer.result()
        seconds = time.monotonic() - began
        print(
            f"  {writers} writing: {rows / seconds:,.0f} records/s, {int(sql(home, LOG_BYTES)) / rows:,.0f} bytes each"
            f" with indexes, {(int(sql(home, WAL_BYTES)) - wal_before) / rows:,.0f} bytes of WAL",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--batches", type=positive, default=100, metavar="N", help="of 1,000 records; default: 100")
    parser.add_argument("--idle", type=positive, default=15, metavar="SECONDS", help="default: 15")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="regolith-bench-") as folder:
        work = Path(folder)
        home = work / "home"
        workloads.write(work / REPOSITORY, WORKLOADS)
        with servers.regolith(work / REPOSITORY, home, REGOLITH_DECISIONS_MAX_SIZE="1000GiB") as server:
            measure_idle(home, options.idle)
            for name in WORKLOADS:
                record_decisions(server, home, name, workloads.folder_of(work / REPOSITORY, name) / "inputs.jsonl")
                measure_stores(home, work, options.batches)


if __name__ == "__main__":
    main()

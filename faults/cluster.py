"""Three replicas on one database and one Git server, and the callers that keep asking them."""

import http.client
import json
import random
import threading
import time
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from checker import Evidence, Observation
from history import POLICIES, REPOSITORY, History, full_name, offset
from processes import DrillError, GitServer, Postgres, Replica, Reply, eventually, exchange
from proxy import in_background

SYNC = f"/api/v1/sources/{REPOSITORY}/sync"

CALLERS_PER_REPLICA = 2
CALLER_PAUSE_SECONDS = 0.02
CALLER_MAX_REQUESTS = 100_000
CALLER_MAX_SECONDS = 3600

SETTINGS = {
    "REGOLITH_SYNC_INTERVAL": "2s",
    "REGOLITH_CATALOG_POLL_INTERVAL": "2s",
    "REGOLITH_DATABASE_TIMEOUT": "8s",
    "REGOLITH_JAVA_OPTS": "-Xmx256m -XX:TieredStopAtLevel=1",
}
SMALL_SPILL = {"REGOLITH_DECISIONS_MAX_SPILL": "48KiB"}
STRICT = {**SMALL_SPILL, "REGOLITH_DECISIONS_WHEN_FULL": "refuse", "REGOLITH_MAX_STALENESS": "15s"}
STRICT_REFUSALS = ("cannot be recorded", "REGOLITH_MAX_STALENESS")


@dataclass(frozen=True)
class Write:
    """An acknowledged sync."""

    generation: int
    state: str


def evaluation(policy: str) -> str:
    return f"/policy/{full_name(policy)}/evaluation"


class Cluster:
    def __init__(self, work: Path, cleanup: ExitStack) -> None:
        self.history = History(work)
        self.postgres = cleanup.enter_context(closing(Postgres(work)))
        self.git = cleanup.enter_context(closing(GitServer(work, self.history.folder)))

        def replica(name: str, settings: dict[str, str]) -> Replica:
            return cleanup.enter_context(closing(Replica(name, work, self.postgres, self.git.url, {**SETTINGS, **settings})))

        self.plain = replica("plain", {})
        self.dropping = replica("dropping", SMALL_SPILL)
        self.strict = replica("strict", STRICT)
        self.replicas = [self.plain, self.dropping, self.strict]
        self.writes = [Write(1, "0")]
        self.callers: list[Caller] = []
        cleanup.callback(self.stop_callers)

    def start_callers(self) -> None:
        self.callers = [Caller(self, replica, seed) for seed, replica in enumerate(self.replicas * CALLERS_PER_REPLICA)]

    def stop_callers(self) -> None:
        for caller in self.callers:
            caller.stopping.set()

    def sync(self, replica: Replica) -> Write:
        reply = replica.ask("POST", SYNC).expect(200)
        if any(policy["outcome"] not in ("activated", "unchanged") for policy in reply.json()["policies"]):
            raise DrillError(f"a policy was turned away: {reply.text}")
        write = Write(self.history.generations[reply.json()["commit"]], reply.headers["Regolith-State"])
        self.writes.append(write)
        return write

    def await_served(self, generation: int) -> None:
        """Waits, without asking for a sync or a state, until the replicas that are up serve this generation."""
        for replica in self.replicas:
            if replica.up:
                eventually(f"{replica.name} to serve generation {generation}", lambda: served(replica) == generation)

    def await_recovery(self) -> None:
        """All replicas can write, have emptied their spills, are ready, and are listed as current."""
        for replica in self.replicas:
            eventually(f"{replica.name} to sync", lambda: replica.ask("POST", SYNC).status == 200)
            eventually(f"{replica.name} to empty its spill", lambda: log_status(replica)["spillBytes"] == 0)
            replica.await_ready()
        eventually("all replicas to be current", lambda: self.current_ports() == {each.port for each in self.replicas})

    def current_ports(self) -> set[int]:
        listed = self.plain.ask("GET", "/api/v1/replicas").json().get("replicas", [])
        return {int(replica["name"].rpartition(":")[2]) for replica in listed if replica["current"]}

    def stored_generations(self) -> dict[tuple[str, str], int]:
        return {
            (policy, revision["id"]): self.history.generations[revision["commit"]]
            for policy in POLICIES
            for revision in self.plain.ask("GET", f"/api/v1/policies/{full_name(policy)}/revisions").expect(200).json()["revisions"]
        }

    def gather_evidence(self) -> Evidence:
        if not all(caller.thread.is_alive() for caller in self.callers):
            raise DrillError("the load ended before the drills did")
        self.stop_callers()
        for caller in self.callers:
            caller.thread.join()
        for replica in self.replicas:
            eventually(f"{replica.name} to write its log", lambda: log_status(replica)["backlog"] == 0)
        log = self.plain.ask("GET", "/api/v1/decisions/export").expect(200).text
        return Evidence(
            callers={caller.name: caller.observations for caller in self.callers},
            generations=self.stored_generations(),
            acknowledged_generations={write.generation for write in self.writes},
            # A buffered log loses its last records to a kill -9.
            decisions_owed={
                decision
                for caller in self.callers
                for decision, life in caller.lives.items()
                if caller.replica is not self.dropping and life not in caller.replica.killed_lives
            },
            decisions_logged={json.loads(line)["id"] for line in log.splitlines()},
        )


def served(replica: Replica, state: Optional[str] = None) -> int:
    """The generation that a replica serves, or 0."""
    reply = replica.ask("POST", evaluation(POLICIES[0]), '{"n": 0}', state)
    return int(reply.json()["score"] // offset(1)) if reply.status == 200 else 0


def log_status(replica: Replica) -> dict[str, int]:
    return dict(replica.ask("GET", "/api/v1/decisions/status").expect(200).json())


class Caller:
    """Asks one replica for decisions, and demands the last acknowledged write in every fourth request."""

    def __init__(self, cluster: Cluster, replica: Replica, seed: int) -> None:
        self.cluster = cluster
        self.replica = replica
        self.name = f"caller {seed} of {replica.name}"
        self.random = random.Random(seed)
        self.observations: list[Observation] = []
        self.lives: dict[str, int] = {}  # In which life of the replica each decision was made.
        self.stopping = threading.Event()
        self.thread = in_background(self.run)

    def run(self) -> None:
        deadline = time.monotonic() + CALLER_MAX_SECONDS
        with closing(self.replica.connect()) as connection:
            for count in range(CALLER_MAX_REQUESTS):
                if self.stopping.wait(CALLER_PAUSE_SECONDS) or time.monotonic() > deadline:
                    return
                self.ask(connection, POLICIES[count % len(POLICIES)], self.cluster.writes[-1] if count % 4 == 0 else None)

    def ask(self, connection: http.client.HTTPConnection, policy: str, demand: Optional[Write]) -> None:
        number = self.random.randrange(1000)
        was_up, life = self.replica.up, self.replica.life
        try:
            reply = exchange(connection, "POST", evaluation(policy), json.dumps({"n": number}), demand.state if demand else None)
        except (OSError, http.client.HTTPException) as error:
            connection.close()
            reply = Reply(0, http.client.HTTPMessage(), repr(error))
        excuses = ("has not reached the state",) if demand else ()
        strict_excuses = STRICT_REFUSALS if self.replica is self.cluster.strict else ()
        may_fail = not (was_up and self.replica.up) or any(excuse in reply.text for excuse in (*excuses, *strict_excuses))
        decision = reply.headers["Regolith-Decision-Id"]
        if decision:
            self.lives[decision] = life
        revision = reply.headers["Regolith-Revision"]
        demanded = demand.generation if demand else 0
        self.observations.append(Observation(policy, number, demanded, reply.status, reply.text, revision, decision, may_fail))

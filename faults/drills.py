"""The faults. Each drill begins with a healthy cluster, and returns what it has to tell."""

import signal
import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from cluster import SYNC, Cluster, evaluation, log_status, served
from history import POLICIES, SWITCH, full_name
from processes import DrillError, Replica, eventually
from proxy import Link, Trap

LOCK = f"/policy/{full_name(SWITCH)}/lock"
LISTENER = b"listen regolith"
LOCK_SESSION = b"pg_advisory_lock"


def start_together(cluster: Cluster) -> str:
    cluster.postgres.start()
    for replica in cluster.replicas:
        replica.start()
    for replica in cluster.replicas:
        replica.await_ready()
    cluster.await_served(1)
    cluster.start_callers()
    return ""


def swap_revisions(cluster: Cluster, swaps: int) -> str:
    lags = []
    for swap in range(swaps):
        writer, reader, bystander = (cluster.replicas[(swap + step) % 3] for step in range(3))
        generation = cluster.history.commit()
        write = cluster.sync(writer)
        acknowledged = time.monotonic()
        if write.generation != generation or served(reader, write.state) != generation:
            raise DrillError(f"{reader.name} did not serve generation {generation} to a caller that demanded it")
        eventually(f"{bystander.name} to serve generation {generation}", lambda: served(bystander) == generation)
        lags.append(time.monotonic() - acknowledged)
    return f"the others followed within {median(lags):.2f} s at the median and {max(lags):.2f} s at worst"


def kill_mid_sync(cluster: Cluster) -> str:
    victim, link = catch_before_commit(cluster)
    victim.kill()
    link.cut()
    cluster.await_served(cluster.history.newest)
    victim.start()
    victim.await_ready()
    return f"killed {victim.name}"


def freeze_mid_sync(cluster: Cluster) -> str:
    victim, link = catch_before_commit(cluster)
    victim.up = False
    victim.send(signal.SIGSTOP)
    cluster.await_served(cluster.history.commit())
    link.release()
    victim.send(signal.SIGCONT)
    return f"froze {victim.name}"


def catch_before_commit(cluster: Cluster) -> tuple[Replica, Link]:
    """Stops whichever replica syncs the next generation when it has written all of it, and is about to commit."""
    trap = Trap((b"insert into revision", b"commit\0"))
    for replica in cluster.replicas:
        replica.database.trap = trap
    cluster.history.commit()
    link = eventually("a replica to sync", lambda: trap.caught)
    return next(replica for replica in cluster.replicas if replica.database is link.proxy), link


def lose_lock_mid_sync(cluster: Cluster) -> str:
    """A replica that goes on fetching an older commit after its lock was taken over must not publish it."""
    trap = cluster.git.proxy.trap = Trap((b"want ",))
    older = cluster.history.commit()
    fetch = eventually("a replica to fetch", lambda: trap.caught)
    newer = cluster.history.commit()
    for replica in cluster.replicas:
        replica.database.cut(LOCK_SESSION)
    cluster.await_served(newer)
    fetch.release()
    cluster.await_recovery()
    if older in cluster.stored_generations().values():
        raise DrillError(f"generation {older} was published after {newer}")
    return ""


def cut_notifications(cluster: Cluster) -> str:
    deaf = cluster.dropping
    deaf.database.silence(LISTENER)
    polled = flip_switch(cluster.plain, deaf, locked=True)
    silenced = set(deaf.database.links_that_sent(LISTENER))
    deaf.database.cut(LISTENER)
    deaf.database.heal()
    eventually("a new listening connection", lambda: set(deaf.database.links_that_sent(LISTENER)) - silenced)
    notified = flip_switch(cluster.plain, deaf, locked=False)
    return f"a lock arrived after {polled:.2f} s without notifications, and after {notified:.2f} s with them"


def flip_switch(writer: Replica, reader: Replica, locked: bool) -> float:
    writer.ask("POST" if locked else "DELETE", LOCK).expect(200)
    acknowledged = time.monotonic()
    wanted = 403 if locked else 200
    eventually(f"the lock to reach {reader.name}", lambda: reader.ask("GET", evaluation(SWITCH)).status == wanted)
    return time.monotonic() - acknowledged


def lose_git(cluster: Cluster, silently: bool) -> str:
    if silently:
        cluster.git.proxy.silence()
    else:
        cluster.git.proxy.refuse()
    generation = cluster.history.commit()
    cluster.plain.ask("POST", SYNC).expect(502)
    cluster.plain.ask("GET", "/readiness").expect(200)
    cluster.git.proxy.heal()
    cluster.await_served(generation)
    return ""


def restart_database(cluster: Cluster) -> str:
    """The crash comes straight after a sync and a lock, which must both outlast it."""
    cluster.history.commit()
    cluster.sync(cluster.dropping)
    state = cluster.plain.ask("POST", LOCK).expect(200).headers["Regolith-State"]
    cluster.postgres.crash()
    expect_outage(cluster.plain)
    cluster.postgres.start()
    cluster.await_recovery()
    for replica in cluster.replicas:
        replica.ask("GET", evaluation(SWITCH), state=state).expect(403)
    flip_switch(cluster.strict, cluster.plain, locked=False)
    return ""


def fill_spill(cluster: Cluster) -> str:
    dropped = log_status(cluster.dropping)["dropped"]
    for replica in cluster.replicas:
        replica.database.refuse()
    eventually("records to be dropped", lambda: log_status(cluster.dropping)["dropped"] > dropped)
    eventually("decisions to be refused", lambda: log_status(cluster.strict)["refused"] and not served(cluster.strict))
    for replica in cluster.replicas:
        replica.database.heal()
    return ""


def hang_database(cluster: Cluster) -> str:
    for replica in cluster.replicas:
        replica.database.silence()
    began = time.monotonic()
    expect_outage(cluster.plain)
    refused_after = time.monotonic() - began
    eventually("the strict replica to be stale", lambda: cluster.strict.ask("GET", "/readiness").json()["status"] == "stale")
    if "REGOLITH_MAX_STALENESS" not in cluster.strict.ask("GET", evaluation(SWITCH)).expect(503).text:
        raise DrillError("the stale replica does not say why it refuses")
    for replica in cluster.replicas:
        replica.database.heal()
    return f"writes were refused within {refused_after:.0f} s"


def expect_outage(replica: Replica) -> None:
    policy = f"/api/v1/policies/{full_name(POLICIES[0])}"
    reads = ["/api/v1/replicas", "/api/v1/sources", "/api/v1/decisions", f"{policy}/revisions", f"{policy}/subscriptions"]
    requests = [("POST", LOCK), ("POST", SYNC), *(("GET", path) for path in reads)]
    with ThreadPoolExecutor(len(requests)) as pool:
        for reply in pool.map(lambda request: replica.ask(*request), requests):
            if "the database is unavailable" not in reply.expect(503).text:
                raise DrillError(f"an outage was answered with {reply.text}")
    replica.ask("GET", "/readiness").expect(200)


def terminate(cluster: Cluster) -> str:
    """The checker later looks for every decision that the replica answered up to its end."""
    leaving = cluster.plain
    leaving.up = False
    began = time.monotonic()
    leaving.end(signal.SIGTERM)
    stopped_after = time.monotonic() - began
    leaving.start()
    leaving.await_ready()
    return f"the stop took {stopped_after:.1f} s"

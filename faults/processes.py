"""The real processes of a run, all on loopback: PostgreSQL, a Git server and the replicas."""

import http.client
import json
import os
import pwd
import shutil
import signal
import socket
import subprocess
import time
import zipfile
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, TypeVar

from proxy import Proxy
from servers import LAUNCHER, START_LIMIT_SECONDS, free_port

LIBRARIES = LAUNCHER.parent.parent / "target" / "quarkus-app" / "lib" / "main"

# Generous, since a run proves that things happen and not how fast.
PATIENCE_SECONDS = 120

T = TypeVar("T")


class DrillError(Exception):
    """The service did not do what a drill expects."""


def eventually(what: str, probe: Callable[[], Optional[T]], seconds: float = PATIENCE_SECONDS) -> T:
    """Returns the probe's first true value."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(OSError, http.client.HTTPException):
            if found := probe():
                return found
        time.sleep(0.02)
    raise DrillError(f"waited {seconds} s in vain for {what}")


class Child:
    """A process that this run starts, and the only kind that it signals."""

    def __init__(self, log: Path, stop_signal: signal.Signals = signal.SIGTERM) -> None:
        self.log = log
        self.stop_signal = stop_signal
        self.process: Optional[subprocess.Popen[bytes]] = None

    def launch(self, command: list[str], **options: Any) -> None:
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **options)

    def require_running(self) -> bool:
        if self.process is None or self.process.poll() is not None:
            raise DrillError(f"the process behind {self.log.name} has ended")
        return True

    def send(self, number: signal.Signals) -> None:
        if self.process is not None:
            self.process.send_signal(number)

    def end(self, number: signal.Signals) -> None:
        if self.process is None:
            return
        self.send(number)
        self.send(signal.SIGCONT)
        try:
            self.process.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired as error:
            self.process.kill()
            raise DrillError(f"the process behind {self.log.name} outlived {number.name}") from error

    def close(self) -> None:
        self.end(self.stop_signal)

    def output(self) -> str:
        return self.log.read_text(errors="replace") if self.log.exists() else ""


class Postgres(Child):
    """The binaries that the service embeds, started apart from it."""

    USER = "regolith"
    PASSWORD = os.urandom(16).hex()

    def __init__(self, work: Path) -> None:
        super().__init__(work / "postgres.log", signal.SIGQUIT)
        self.folder = work / "postgres"
        self.port = free_port()
        self.options: dict[str, Any] = {"cwd": self.folder, "env": {}}
        self.unpack()
        (self.folder / "password").write_text(self.PASSWORD)
        if os.geteuid() == 0:  # PostgreSQL refuses root.
            nobody = pwd.getpwnam("nobody")
            self.options.update(user=nobody.pw_uid, group=nobody.pw_gid, extra_groups=[])
            work.chmod(0o711)
            for path in (self.folder, *self.folder.rglob("*")):
                os.lchown(path, nobody.pw_uid, nobody.pw_gid)
        flags = ["--no-sync", "--encoding=UTF8", "--auth=scram-sha-256", "--pwfile=password", f"--username={self.USER}"]
        subprocess.run([self.folder / "bin/initdb", *flags, "data"], check=True, stdout=subprocess.DEVNULL, **self.options)

    def unpack(self) -> None:
        for library in LIBRARIES.glob("*embedded-postgres-binaries*.jar"):
            with zipfile.ZipFile(library) as jar:
                for name in jar.namelist():
                    if name.endswith(".txz"):
                        shutil.unpack_archive(jar.extract(name, self.folder), self.folder, "xztar")
                        return
        raise DrillError(f"{LIBRARIES} holds no PostgreSQL")

    def start(self) -> None:
        starts = self.starts()
        flags = ["-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        self.launch([str(self.folder / "bin/postgres"), *flags], **self.options)
        eventually("PostgreSQL to start", lambda: self.require_running() and self.starts() > starts)

    def starts(self) -> int:
        return self.output().count("ready to accept connections")

    def crash(self) -> None:
        """Stops without a checkpoint, so that the next start must recover."""
        self.end(signal.SIGQUIT)


class GitServer(Child):
    def __init__(self, work: Path, repository: Path) -> None:
        super().__init__(work / "git.log")
        port = free_port()
        self.proxy = Proxy(port)
        self.url = f"git://127.0.0.1:{self.proxy.port}/{repository.name}"
        flags = ["--listen=127.0.0.1", f"--port={port}", f"--base-path={repository.parent}", "--export-all"]
        self.launch(["git", "daemon", *flags, str(repository)])
        eventually("git daemon to start", lambda: self.require_running() and accepts(port))


def accepts(port: int) -> bool:
    with socket.create_connection(("127.0.0.1", port), timeout=5):
        return True


@dataclass(frozen=True)
class Reply:
    status: int
    headers: http.client.HTTPMessage
    text: str

    def json(self) -> Any:
        return json.loads(self.text)

    def expect(self, status: int) -> "Reply":
        if self.status != status:
            raise DrillError(f"wanted {status}, but got {self.status}: {self.text.strip()}")
        return self


def exchange(
    connection: http.client.HTTPConnection, method: str, path: str, body: Optional[str], state: Optional[str]
) -> Reply:
    connection.request(method, path, body, {} if state is None else {"Regolith-Min-State": state})
    response = connection.getresponse()
    return Reply(response.status, response.headers, response.read().decode())


class Replica(Child):
    """A Regolith process, which reaches the database through a proxy of its own."""

    def __init__(self, name: str, work: Path, postgres: Postgres, source: str, settings: dict[str, str]) -> None:
        super().__init__(work / f"{name}.log", signal.SIGKILL)
        self.name = name
        self.source = source
        self.port = free_port()
        self.database = Proxy(postgres.port)
        # Whether it owes answers, and how often it has been started.
        self.up = False
        self.life = 0
        self.killed_lives: set[int] = set()
        # The proxy can read only statements that are neither encrypted nor prepared.
        address = f"127.0.0.1:{self.database.port}/postgres?sslmode=disable&prepareThreshold=0"
        self.environment = {
            **{key: value for key, value in os.environ.items() if not key.startswith("REGOLITH_")},
            "REGOLITH_HOME": str(work / name),
            "REGOLITH_HOST": "127.0.0.1",
            "REGOLITH_PORT": str(self.port),
            "REGOLITH_DATABASE_URL": f"postgres://{postgres.USER}:{postgres.PASSWORD}@{address}",
            "REGOLITH_EGRESS_ALLOW": "127.0.0.1",
            **settings,
        }

    def start(self) -> None:
        self.life += 1
        self.launch([str(LAUNCHER), "serve", self.source], env=self.environment)

    def await_ready(self) -> None:
        eventually(f"{self.name} to be ready", lambda: self.require_running() and self.is_ready(), START_LIMIT_SECONDS)
        self.up = True

    def is_ready(self) -> bool:
        return self.ask("GET", "/readiness").status == 200

    def kill(self) -> None:
        self.up = False
        self.killed_lives.add(self.life)
        self.end(signal.SIGKILL)

    def connect(self) -> http.client.HTTPConnection:
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_SECONDS)

    def ask(self, method: str, path: str, body: Optional[str] = None, state: Optional[str] = None) -> Reply:
        with closing(self.connect()) as connection:
            return exchange(connection, method, path, body, state)

"""Runs Regolith and OPA on loopback, each for the length of a `with` block."""

import os
import socket
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

LAUNCHER = Path(__file__).resolve().parent.parent / "scripts" / "regolith"
START_LIMIT_SECONDS = 180

# Loopback is never reached through the user's proxy.
HTTP = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class BenchmarkError(Exception):
    """The run cannot give figures that mean anything."""


@dataclass(frozen=True)
class Server:
    url: str
    pid: int

    def request(self, path: str, body: Optional[str] = None, timeout: int = 60) -> bytes:
        data = None if body is None else body.encode()
        request = urllib.request.Request(self.url + path, data, {"Content-Type": "application/json"})
        try:
            with HTTP.open(request, timeout=timeout) as response:
                return bytes(response.read())
        except urllib.error.HTTPError as error:
            raise BenchmarkError(f"{path} answered {error.code}: {error.read().decode()}") from error

    def resident_megabytes(self) -> float:
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.pid)])) * 1024 / 1e6


def regolith(source: Path, home: Path, **settings: str) -> AbstractContextManager[Server]:
    port = free_port()
    environment = {"REGOLITH_HOME": str(home), **os.environ, "REGOLITH_HOST": "127.0.0.1", "REGOLITH_PORT": str(port)}
    return serving([str(LAUNCHER), "serve", str(source)], {**environment, **settings}, port, "/readiness")


def opa(policy: Path, *more_flags: str) -> AbstractContextManager[Server]:
    port = free_port()
    flags = ["--server", "--skip-version-check", "--log-level=error", f"--addr=127.0.0.1:{port}"]
    files = [str(policy / "policy.rego"), str(policy / "data.json")]
    return serving([os.environ["OPA_BIN"], "run", *flags, *more_flags, *files], dict(os.environ), port, "/health")


@contextmanager
def serving(command: list[str], environment: dict[str, str], port: int, readiness: str) -> Iterator[Server]:
    with tempfile.TemporaryFile() as log, subprocess.Popen(command, env=environment, stdout=log, stderr=log) as process:
        try:
            server = Server(f"http://127.0.0.1:{port}", process.pid)
            deadline = time.monotonic() + START_LIMIT_SECONDS
            while not is_ready(server, readiness):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise BenchmarkError(f"{command[0]} did not become ready")
                time.sleep(0.1)
            yield server
        except BenchmarkError as error:
            log.seek(0)
            output = log.read()[-4000:].decode(errors="replace")
            raise BenchmarkError(f"{error}\n{output}".rstrip()) from error
        finally:
            process.terminate()


def is_ready(server: Server, path: str) -> bool:
    try:
        server.request(path)
    except (OSError, BenchmarkError):
        return False
    return True


def sql(home: Path, *commands: str) -> str:
    """Runs commands, on one connection, in the embedded database of a running service."""
    port = (home / "postgres/data/postmaster.pid").read_text().splitlines()[3]
    environment = {**os.environ, "PGPASSWORD": (home / "postgres/password").read_text().strip()}
    psql = ["psql", "-XAtq", "-v", "ON_ERROR_STOP=1", "-h", "127.0.0.1", "-p", port, "-U", "regolith", "postgres"]
    return subprocess.check_output([*psql, *(f"--command={c}" for c in commands)], env=environment, text=True).strip()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])

"""A TCP proxy between two loopback ports, whose connections can be cut, silenced or stopped at a chosen message."""

import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Optional

# Enough of what a client sends first to tell what its connection is for.
OPENING_BYTES = 4096


@dataclass(eq=False)
class Link:
    proxy: "Proxy"
    client: socket.socket
    server: socket.socket
    opening: bytes = b""
    held: bool = False
    closed: bool = False

    def cut(self) -> None:
        with self.proxy.changed:
            self.closed = True
            self.proxy.changed.notify_all()
        for end in (self.client, self.server):
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)

    def release(self) -> None:
        with self.proxy.changed:
            self.held = False
            self.proxy.changed.notify_all()


@dataclass
class Trap:
    """Holds back the first client, of any proxy that has this trap, to send these texts in order. The last is not passed on."""

    texts: tuple[bytes, ...]
    caught: Optional[Link] = None
    progress: dict[Link, int] = field(default_factory=dict)
    lock: threading.Lock = field(default_factory=threading.Lock)

    def inspect(self, link: Link, sent: bytes) -> None:
        with self.lock:
            seen = self.progress.get(link, 0)
            while self.caught is None and self.texts[seen] in sent:
                seen += 1
                self.progress[link] = seen
                if seen == len(self.texts):
                    link.held = True
                    self.caught = link


class Proxy:
    """Texts are matched in lower case."""

    def __init__(self, target_port: int) -> None:
        self.target_port = target_port
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.port: int = self.listener.getsockname()[1]
        self.changed = threading.Condition()
        self.links: set[Link] = set()
        self.trap: Optional[Trap] = None
        self.refusing = False
        self.silenced: Optional[bytes] = None
        in_background(self.accept)

    def links_that_sent(self, text: bytes) -> list[Link]:
        with self.changed:
            return [link for link in self.links if text in link.opening]

    def cut(self, text: bytes = b"") -> None:
        for link in self.links_that_sent(text):
            link.cut()

    def refuse(self) -> None:
        self.refusing = True
        self.cut()

    def silence(self, text: bytes = b"") -> None:
        """Connections that began with this text, now or later, stay open and carry nothing."""
        self.silenced = text

    def heal(self) -> None:
        with self.changed:
            self.refusing = False
            self.silenced = None
            self.changed.notify_all()

    def accept(self) -> None:
        while True:
            client, _ = self.listener.accept()
            in_background(self.serve, client)

    def serve(self, client: socket.socket) -> None:
        with client, suppress(OSError):
            if self.refusing:
                return
            with socket.create_connection(("127.0.0.1", self.target_port)) as server:
                link = Link(self, client, server)
                with self.changed:
                    self.links.add(link)
                answers = in_background(self.pump, link, server, client)
                self.pump(link, client, server)
                answers.join()
                with self.changed:
                    self.links.remove(link)

    def pump(self, link: Link, source: socket.socket, sink: socket.socket) -> None:
        with suppress(OSError):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while data := source.recv(1 << 16):
                if source is link.client:
                    self.note(link, data.lower())
                with self.changed:
                    self.changed.wait_for(lambda: link.closed or self.lets_through(link))
                if link.closed:
                    break
                sink.sendall(data)
        link.cut()

    def note(self, link: Link, sent: bytes) -> None:
        link.opening += sent[: OPENING_BYTES - len(link.opening)]
        if trap := self.trap:
            trap.inspect(link, sent)

    def lets_through(self, link: Link) -> bool:
        silenced = self.silenced
        return not link.held and (silenced is None or silenced not in link.opening)


def in_background(work: Callable[..., object], *arguments: object) -> threading.Thread:
    thread = threading.Thread(target=work, args=arguments, daemon=True)
    thread.start()
    return thread

"""Running the workspace on waitress, for this computer alone."""

import copy
import logging
import os
import socket
from collections.abc import Callable
from contextlib import suppress

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import BaseWSGIServer, create_server

from authority_file.errors import AuthorityError
from authority_file.remedy import again_with
from authority_file.service.opening import Repository
from authority_file.service.type_ahead import get_ready
from authority_file.web import guard
from authority_file.web.app import create_app

USUAL_PORT = 8421
_THREADS = 8


def serve(repository: Repository, port: int | None, ready: Callable[[str], object]) -> None:
    """Run until interrupted. `ready` is given the address, with its secret."""
    listener = _listen(port)
    # Git would wait for a password in a window that nobody is watching.
    os.environ.setdefault("GIT_TERMINAL_PROMPT", "0")
    # Whatever is wrong with the file, the pages will say it better.
    with suppress(AuthorityError):
        get_ready(repository)
    keys = guard.Keys.make(listener.getsockname()[1])
    server = create_server(
        create_app(repository.root, keys, repository.runtime.jobs),
        sockets=[listener],
        threads=_THREADS,
        max_request_body_size=guard.MOST_BYTES,
    )
    assert isinstance(server, BaseWSGIServer)
    server.channel_class = _channel(keys)
    # Waitress warns whenever a request has to wait for a thread.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    ready(keys.address)
    server.run()


def _listen(port: int | None) -> socket.socket:
    try:
        return socket.create_server((guard.HOST, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listen(0)
        raise AuthorityError(
            f"Port {port} cannot be used: another program has it, or it is reserved. "
            "Name another, or none.",
            remedy=again_with(port="N"),
        ) from error


def _channel(keys: guard.Keys) -> type[HTTPChannel]:
    """Waitress takes in a whole request before Flask sees it, so the limit must be set here."""

    class Parser(HTTPRequestParser):
        path: str

        def parse_header(self, header_plus: bytes) -> None:
            super().parse_header(header_plus)
            if keys.cookie in self.headers.get("COOKIE", ""):
                self.adj = copy.copy(self.adj)
                self.adj.max_request_body_size = guard.most_bytes(self.path)

    class Channel(HTTPChannel):
        parser_class = Parser

    return Channel

"""Running the server: listening, answering, and looking whether the main branch has moved."""

import logging
import socket
import threading
from contextlib import suppress
from typing import Any, Self

from waitress import wasyncore
from waitress.server import create_server

from authority_file.errors import AuthorityError
from authority_file.server.app import LARGEST_REQUEST, NO_EMAIL, create_app, require_valid
from authority_file.server.context import Context
from authority_file.service.opening import Repository
from authority_file.service.serve import ServedFile

_THREADS = 16
_SECONDS_BETWEEN_LOOKS = 5
_SECONDS_TO_NOTICE_A_STOP = 0.2


class Server:
    """A server that is answering, in threads of its own, until it is closed."""

    def __init__(
        self,
        repository: Repository,
        host: str,
        port: int,
        *,
        base_url: str = "",
        admin_email: str = "",
        redate: bool = False,
    ) -> None:
        admin_email = admin_email or NO_EMAIL
        require_valid(base_url, admin_email)
        # First, so that a port in use is not found out after minutes of indexing.
        listener = _listen(host, port)
        try:
            self._file = ServedFile(repository, redate=redate)
        except BaseException:
            listener.close()
            raise
        shown = f"[{host}]" if ":" in host else host
        self.address = f"http://{shown}:{listener.getsockname()[1]}/"
        """Where it listens."""
        self.branch = self._file.branch
        """The branch that it serves, such as `origin/main`."""
        # Waitress warns whenever a request has to wait for a thread.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._channels: dict[int, Any] = {}
        self._waitress = create_server(
            create_app(Context(self._file, base_url.rstrip("/"), admin_email)),
            self._channels,
            sockets=[listener],
            threads=_THREADS,
            # Well above the application's limit, so that the protocol's own error is the usual one.
            max_request_header_size=2 * LARGEST_REQUEST,
            max_request_body_size=32 * LARGEST_REQUEST,
        )
        self._closed = threading.Event()
        self._threads = [
            threading.Thread(target=work, daemon=True) for work in (self._answer, self._watch)
        ]
        for thread in self._threads:
            thread.start()

    def catch_up(self) -> None:
        """Wait until the main branch is served as it is now, however much has changed."""
        self._file.follow(is_patient=True)

    def wait(self) -> None:
        """Return once the server is closed."""
        # On Windows, Ctrl-C does not end a wait without a limit.
        while not self._closed.wait(_SECONDS_TO_NOTICE_A_STOP):
            pass

    def close(self) -> None:
        self._closed.set()
        for thread in self._threads:
            thread.join()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _answer(self) -> None:
        try:
            while not self._closed.is_set():
                wasyncore.loop(_SECONDS_TO_NOTICE_A_STOP, map=self._channels, count=1)
        finally:
            self._closed.set()
            self._waitress.task_dispatcher.shutdown(timeout=1)
            wasyncore.close_all(self._channels)

    def _watch(self) -> None:
        """So that a large change is ready before a harvester comes for it."""
        while not self._closed.wait(_SECONDS_BETWEEN_LOOKS):
            with suppress(AuthorityError):
                self._file.follow()


def _listen(host: str, port: int) -> socket.socket:
    if not host.strip():
        raise AuthorityError("The host is empty. To listen on every address, give 0.0.0.0.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except (OSError, OverflowError, TypeError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", error)).partition(" (while")[0]
        raise AuthorityError(f"Cannot listen on {host}, port {port}: {cause}.") from None

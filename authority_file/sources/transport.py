"""One HTTP request, within limits of time and size. No other module has the HTTP library."""

import threading
import time
from concurrent.futures import Future, wait
from http import HTTPStatus
from typing import NamedTuple
from urllib.parse import unquote, urlsplit
from urllib.request import getproxies, proxy_bypass

import urllib3
from urllib3 import exceptions

from authority_file.errors import SourceError

MOST_BYTES = 16 * 2**20
_CHUNK_BYTES = 2**16
_SECONDS_TO_CONNECT, _SECONDS_OF_SILENCE = 15, 45
# On Windows Ctrl-C cannot interrupt a wait, so each is kept short.
_SECONDS_A_WAIT = 0.2


class Reply(NamedTuple):
    status: int
    headers: dict[str, str]
    """By their names in lower case."""
    body: bytes
    time: float
    """When it came, in seconds since 1970."""

    @property
    def status_text(self) -> str:
        phrases = {status.value: status.phrase for status in HTTPStatus}
        return f"{self.status} {phrases.get(self.status, '')}".strip()


def request(url: str, user_agent: str, seconds: float) -> Reply:
    """GET an address, following no redirect. Any status is a reply; no reply is a `SourceError`."""
    outcome: Future[Reply] = Future()
    deadline = time.monotonic() + seconds

    def work() -> None:
        try:
            outcome.set_result(_request(url, user_agent, seconds, deadline))
        except Exception as error:
            outcome.set_exception(error)

    # A socket's time-outs bound each read, but not a name look-up, nor headers that trickle in.
    threading.Thread(target=work, daemon=True).start()
    while not wait([outcome], _SECONDS_A_WAIT).done:
        if time.monotonic() > deadline:
            raise _too_slow(url)
    try:
        return outcome.result()
    except (exceptions.HTTPError, OSError) as error:
        raise _explained(url, error) from None


def host_of(url: str) -> str:
    return urlsplit(url).netloc


def _request(url: str, user_agent: str, seconds: float, deadline: float) -> Reply:
    timeout = urllib3.Timeout(
        connect=min(seconds, _SECONDS_TO_CONNECT), read=min(seconds, _SECONDS_OF_SILENCE)
    )
    headers = {"User-Agent": user_agent, "Accept-Encoding": "gzip"}
    with _pool_for(url) as pool:
        response = pool.request(
            "GET",
            url,
            headers=headers,
            timeout=timeout,
            retries=False,
            redirect=False,
            preload_content=False,
        )
        body = bytearray()
        with response:
            # The size asked for bounds what a compressed reply is unpacked to, too.
            for chunk in response.stream(_CHUNK_BYTES):
                body += chunk
                if len(body) > MOST_BYTES:
                    size = f"{MOST_BYTES // 2**20} MB"
                    raise SourceError(f"{host_of(url)} sent more than {size}, which no record has.")
                if time.monotonic() > deadline:
                    raise _too_slow(url)
    received = {name.lower(): value for name, value in response.headers.items()}
    return Reply(response.status, received, bytes(body), time.time())


def _pool_for(url: str) -> urllib3.PoolManager:
    """Through the proxy that the environment names, or on Windows and macOS the system."""
    parts, proxies = urlsplit(url), getproxies()
    proxy = proxies.get(parts.scheme) or proxies.get("all")
    if not proxy or proxy_bypass(parts.netloc):
        return urllib3.PoolManager()
    try:
        address = urllib3.util.parse_url(proxy if "://" in proxy else f"http://{proxy}")
        login = urllib3.make_headers(proxy_basic_auth=address.auth and unquote(address.auth))
        return urllib3.ProxyManager(address._replace(auth=None).url, proxy_headers=login)
    except (ValueError, exceptions.HTTPError):
        # The setting is not repeated: it may hold a password.
        message = f"The proxy that is set for {parts.scheme} must be given as http://HOST:PORT."
        raise SourceError(message, is_general=True) from None


def _too_slow(url: str) -> SourceError:
    return SourceError(f"{host_of(url)} did not answer in time.")


def _explained(url: str, error: Exception) -> SourceError:
    host = host_of(url)
    if isinstance(error, exceptions.ProxyError):
        cause = f"The proxy gave no way through to {host}: {_cause(error.original_error)}."
    elif isinstance(error, exceptions.NameResolutionError):
        cause = f"The name {host} could not be looked up. Is this computer on the network?"
    elif isinstance(error, exceptions.ConnectTimeoutError):
        cause = f"{host} could not be reached: {_cause(error)}."
    elif isinstance(error, exceptions.SSLError):
        cause = f"No secure connection could be made with {host}: {error}."
    elif isinstance(error, exceptions.TimeoutError):
        return _too_slow(url)
    else:
        return SourceError(f"The reply from {host} broke off or was damaged.")
    return SourceError(cause, is_general=True)


def _cause(error: BaseException) -> str:
    """The system's own words, without the library's description of its objects."""
    inner = error.__cause__ or error
    return str(getattr(inner, "strerror", None) or inner).rstrip(".")

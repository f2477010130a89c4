"""Asking one server with good manners: slowly, by name, never twice, and only while it likes."""

import re
import time
from collections.abc import Callable
from contextlib import suppress
from email.utils import mktime_tz, parsedate_tz
from typing import TypeVar
from urllib.parse import urljoin, urlsplit

import authority_file
from authority_file.errors import SourceError
from authority_file.settings import Source
from authority_file.sources.memory import DAY, Memory
from authority_file.sources.transport import Reply, host_of, request

T = TypeVar("T")

LC_HOST = "id.loc.gov"
OK, NOT_FOUND = 200, 404
REDIRECTS = (301, 302, 303, 307, 308)

_LC_DELAY = 3
_BUSY = (429, 503)
_PASSING = (500, 502, 504)
_BARRED = (401, 403, 407)
_MOST_REDIRECTS = 5
_LONGEST_WAIT = 300
# Where a busy server does not say how long to wait.
_DELAYS_OF_A_PAUSE = 10
_WEB_PAGE = re.compile(rb"\W*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|script)\b", re.I)


class Client:
    def __init__(self, source: Source, memory: Memory, tell: Callable[[str], None]) -> None:
        self.memory = memory
        self.address = source.sru or source.address.rstrip("/")
        self.delay, self._timeout = source.delay, source.timeout
        if urlsplit(self.address).hostname == LC_HOST:
            self.address = self.address.replace("http://", "https://", 1)
            self.delay = max(self.delay, _LC_DELAY)
        self.host = host_of(self.address)
        self.since = time.time() - DAY
        """A reply that an unfinished run got after this time is not asked for again."""
        self.used: list[str] = []
        """The addresses of this run's replies."""
        self._is_for_lc = not source.sru
        self._tell = tell
        about = "; ".join(filter(None, ["MARC 21 authority control", source.contact]))
        self._user_agent = f"authority-file/{authority_file.__version__} ({about})"

    def get(
        self, url: str, read: Callable[[Reply], T], *, follow: bool = True, afresh: bool = False
    ) -> T:
        """What `read` makes of a 200, a 404 or, unless it is followed, a redirect.

        The reply is kept only once it has been read, so that a bad one is asked for again.
        """
        self.used.append(url)
        kept = self.memory.reply(url)
        if kept and kept.time >= self.since and not afresh:
            return read(kept)
        reply = self._followed(url) if follow else self._patiently(url)
        self._require_usable(reply)
        if kept and kept.time >= self.since and kept.body == reply.body:
            return read(kept)
        result = read(reply)
        self.memory.keep(url, reply)
        return result

    def own(self, url: str) -> str:
        """An address that a reply gave, as one of this source. Raises if it is another host's."""
        with suppress(ValueError):
            given, ours = urlsplit(url), urlsplit(self.address)
            rest = given._replace(scheme="", netloc="", fragment="").geturl()
            if given.netloc.lower() == ours.netloc.lower():
                scheme = "https" if "https" in (given.scheme, ours.scheme) else "http"
                return f"{scheme}://{ours.netloc}{rest}"
            # LC's identifiers say http, and a mirror repeats them.
            if self._is_for_lc and given.netloc == LC_HOST:
                return self.address + rest
        raise SourceError(
            f"{self.host} points to {url[:200]}, which is elsewhere and is not followed. "
            "If the service has moved, change its address in the settings."
        )

    def _followed(self, url: str) -> Reply:
        for _ in range(_MOST_REDIRECTS + 1):
            reply = self._patiently(url)
            if reply.status not in REDIRECTS:
                return reply
            location = reply.headers.get("location", "")
            with suppress(ValueError):
                location = urljoin(url, location)
            url = self.own(location)
        raise SourceError(f"{self.host} redirects more than {_MOST_REDIRECTS} times in a row.")

    def _patiently(self, url: str) -> Reply:
        """A server that is busy, or has stumbled, gets one more try."""
        reply = self._in_turn(url)
        if reply.status in _BUSY + _PASSING:
            reply = self._in_turn(url)
        if reply.status in _BUSY:
            raise SourceError(
                f"{self.host} is still busy ({reply.status_text}). Try again later.",
                is_general=True,
            )
        return reply

    def _in_turn(self, url: str) -> Reply:
        while seconds := self.memory.take_turn(self.host, self.delay):
            if seconds > max(_LONGEST_WAIT, self.delay):
                until = time.strftime("%H:%M on %Y-%m-%d", time.localtime(time.time() + seconds))
                message = f"{self.host} has asked to be left alone until {until}. Try again then."
                raise SourceError(message, is_general=True)
            if seconds > self.delay + 1:
                self._tell(f"Waiting {seconds:.0f} s, as {self.host} asks.")
            time.sleep(seconds)
        try:
            reply = request(url, self._user_agent, self._timeout)
        finally:
            self.memory.put_off(self.host, self.delay)
        if reply.status in _BUSY:
            self.memory.put_off(self.host, self._pause_asked(reply))
        return reply

    def _pause_asked(self, reply: Reply) -> float:
        """Retry-After is seconds or a date. A date goes by the server's clock."""
        value = reply.headers.get("retry-after", "").strip()
        if value.isdecimal():
            return float(value)
        until, now = parsedate_tz(value), parsedate_tz(reply.headers.get("date", ""))
        with suppress(ValueError, OverflowError):
            if until:
                return mktime_tz(until) - (mktime_tz(now) if now else reply.time)
        return self.delay * _DELAYS_OF_A_PAUSE

    def _require_usable(self, reply: Reply) -> None:
        is_web_page = reply.status == OK and _WEB_PAGE.match(reply.body)
        if is_web_page or "cf-mitigated" in reply.headers:
            raise SourceError(
                f"{self.host} sent a web page and not data. It may be a check for robots, a "
                "login page of your network, or the wrong address in the settings.",
                is_general=True,
            )
        if reply.status in _BARRED:
            raise SourceError(
                f"{self.host} refuses this computer ({reply.status_text}). "
                "If that lasts, write to those who run it.",
                is_general=True,
            )
        if reply.status not in (OK, NOT_FOUND, *REDIRECTS):
            raise SourceError(f"{self.host} answered {reply.status_text}.")

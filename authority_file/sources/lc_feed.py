"""Reading LC's feed of changes, newest page first, back to a day."""

from collections.abc import Container, Iterator
from contextlib import suppress
from datetime import date
from typing import Any, NamedTuple

from authority_file.errors import SourceError
from authority_file.sources.client import NOT_FOUND, Client
from authority_file.sources.memory import DAY, DAYS_KEPT
from authority_file.sources.replies import as_texts, list_in
from authority_file.sources.transport import Reply
from authority_file.store.runtime import Runtime

# Over two years of names.
_MOST_PAGES = 10_000
_REMOVALS = ("Remove", "Delete", "Deprecate", "DeprecatedAuthority")


class Entry(NamedTuple):
    lccn: str
    day: date
    """The later of its two dates, which may lie in the future."""
    changed: date
    """The day that the record's 005 should have reached."""
    is_removal: bool


class Feed(NamedTuple):
    entries: dict[str, Entry]
    """By LCCN, the latest for each record that is wanted."""
    as_of: date
    """The day on which the oldest copy of a page was made: today, unless a cache kept it."""


class _Page(NamedTuple):
    entries: list[Entry]
    next: str
    time: float
    age: int


def read_feed(
    client: Client, scheme: str, start: date, wanted: Container[str], runtime: Runtime
) -> Feed:
    """Raises `SourceError` unless it could be read all the way back to `start`."""
    latest: dict[str, Entry] = {}
    as_of = date.today()
    for page in runtime.track(_pages(client, scheme, start), f"Reading LC's changes to {scheme}"):
        as_of = min(as_of, date.fromtimestamp(page.time - page.age))
        for entry in page.entries:
            if entry.day >= start and entry.lccn in wanted:
                latest[entry.lccn] = max(entry, latest.get(entry.lccn, entry))
    return Feed(latest, as_of)


def _pages(client: Client, scheme: str, start: date) -> Iterator[_Page]:
    url, usual = f"{client.address}/authorities/{scheme}/activitystreams/feed/1.json", client.since
    seen: set[str] = set()
    try:
        while url not in seen and len(seen) < _MOST_PAGES:
            page = client.get(url, lambda reply: _page(reply, scheme, client.host), afresh=not seen)
            seen.add(url)
            yield page
            # Entries are out of order within a page, so only a wholly older one ends the reading.
            is_older = page.entries and all(entry.day < start for entry in page.entries)
            if is_older or not page.next:
                return
            url = client.own(page.next).removesuffix(".json") + ".json"
            # Entries move on to later pages, so a copy from before this page's could miss some.
            client.since = page.time
    finally:
        client.since = usual
    raise SourceError(f"LC's feed of {scheme} goes on without reaching {start}.")


def _page(reply: Reply, scheme: str, host: str) -> _Page:
    if reply.status == NOT_FOUND:
        raise SourceError(f"{host} lacks a page of the feed of {scheme} ({reply.status_text}).")
    page, items = list_in(reply.body, "orderedItems", host)
    following = _id_of(page.get("next"))
    if page.get("next") and not following:
        raise SourceError(f"The feed of {scheme} at {host} does not say where it goes on.")
    age = reply.headers.get("age", "")
    seconds = int(min(float(age), DAYS_KEPT * DAY)) if age.isdecimal() else 0
    return _Page([_entry(item, scheme, host) for item in items], following, reply.time, seconds)


def _entry(item: dict[str, Any], scheme: str, host: str) -> Entry:
    about = item.get("object")
    details = about if isinstance(about, dict) else {}
    days = [day for day in map(_day, (details.get("updated"), item.get("published"))) if day]
    if not (days and _id_of(about)):
        raise SourceError(f"The feed of {scheme} at {host} has an entry with no date or record.")
    types = as_texts(item.get("type")) + as_texts(details.get("type"))
    return Entry(
        # One that ends in -781 is a place's form as a subdivision, and matches no LCCN.
        lccn=_id_of(about).rpartition("/")[2],
        day=max(days),
        changed=days[0] if days[0] <= date.today() else min(days),
        is_removal=any(each.endswith(_REMOVALS) for each in types),
    )


def _id_of(value: object) -> str:
    """A link is an address, or an object that has one."""
    if isinstance(value, dict):
        value = value.get("id")
    return value if isinstance(value, str) else ""


def _day(value: object) -> date | None:
    with suppress(ValueError):
        return date.fromisoformat(str(value)[:10])
    return None

"""What LC has changed in the records held, and how far that lets each scheme's date move."""

import time
from collections.abc import Mapping
from datetime import date, timedelta
from typing import NamedTuple

from authority_file.editing.importing.overlay import date_of
from authority_file.errors import SourceError
from authority_file.sources import lc_records
from authority_file.sources.answers import CANCELLED, MISSING, WAITING, Answer, ask_each
from authority_file.sources.client import Client
from authority_file.sources.lc_feed import Entry, Feed, read_feed
from authority_file.sources.memory import DAY
from authority_file.sources.sought import Sought, scheme_of
from authority_file.store.catalog import Catalog
from authority_file.store.runtime import Runtime
from authority_file.store.update_dates import UpdateDates

CACHE_LIFE = timedelta(days=28)
"""For so long id.loc.gov's caches may give an earlier reply."""
# Entries reach the feed late, and out of order.
_OVERLAP = timedelta(days=3)

Held = Mapping[str, str]
"""By LCCN, the day of each held record's 005, as YYYYMMDD."""


class Changes(NamedTuple):
    answers: list[Answer]
    unread: dict[str, str]
    """For each scheme whose feed could not be read, why."""
    dates: UpdateDates
    """As they stand once the answers are imported."""


def held_from_lc(catalog: Catalog) -> Held:
    held: dict[str, str] = {}
    for authority in catalog.records():
        if scheme_of(authority.lccn):
            day = date_of(authority.record)[:8]
            held[authority.lccn] = min(day, held.get(authority.lccn, day))
    return held


def find_changes(
    client: Client, held: Held, starts: UpdateDates, runtime: Runtime, *, every_record: bool
) -> Changes:
    """`starts` has a date for each scheme held. With `every_record` each is asked for too."""
    feeds, unread, stop = _read_feeds(client, held, starts, runtime)
    entries = {lccn: entry for feed in feeds.values() for lccn, entry in feed.entries.items()}
    # A record can change twice in a day, so only a later 005 shows that it has the change.
    due = [e.lccn for e in entries.values() if e.is_removal or held[e.lccn] <= f"{e.day:%Y%m%d}"]
    due.sort(key=lambda lccn: entries[lccn].day)
    if every_record:
        due = list(dict.fromkeys([*due, *held]))

    # A later change starts the waiting anew.
    waits = {
        n: day for n, day in starts.waiting.items() if n not in entries or entries[n].changed <= day
    }

    def ask(sought: Sought) -> Answer:
        if stop:
            raise stop
        return _answer(client, sought.lccn, entries.get(sought.lccn), waits.get(sought.lccn))

    answers = ask_each([Sought(lccn, lccn) for lccn in due], ask, runtime)
    return Changes(answers, unread, _moved(UpdateDates(starts.of, waits), feeds, answers))


def _read_feeds(
    client: Client, held: Held, starts: UpdateDates, runtime: Runtime
) -> tuple[dict[str, Feed], dict[str, str], SourceError | None]:
    """The feeds, why the others were not read, and the failure if it bars any more asking."""
    feeds, unread, stop = {}, {}, None
    for scheme in sorted(set(map(scheme_of, held))):
        try:
            if stop:
                raise stop
            feeds[scheme] = read_feed(client, scheme, starts.of[scheme] - _OVERLAP, held, runtime)
        except SourceError as error:
            unread[scheme] = str(error)
            if error.is_general:
                stop = error
    return feeds, unread, stop


def _answer(client: Client, lccn: str, entry: Entry | None, waiting_since: date | None) -> Answer:
    client.since = _recent_enough(entry)
    began, first = time.time(), len(client.used)
    answer = lc_records.by_number(client, lccn, is_held=True)
    if entry is None:
        return answer
    lack = _lack(answer, entry)
    kept = filter(None, map(client.memory.reply, client.used[first:]))
    if lack and any(reply.time < began for reply in kept):
        client.since = began
        answer = lc_records.by_number(client, lccn, is_held=True)
        lack = _lack(answer, entry)
    if not lack:
        return answer
    if waiting_since and date.today() - waiting_since > CACHE_LIFE:
        message = f"{lack} That has been so since {waiting_since}, and is no longer waited for."
        return answer._replace(message=message)
    return Answer(lccn, WAITING, f"{lack} The record stays as it is for now.", answer.leads)


def _recent_enough(entry: Entry | None) -> float:
    """The time after which a reply that an earlier run got will do for this entry."""
    age = CACHE_LIFE.days
    if entry:
        # Once the entry's day is over, everywhere on earth. A reply of the last day will always
        # do, since the next run's overlap brings the entry again.
        age = min(age, max((date.today() - entry.day).days - 2, 1))
    return time.time() - age * DAY


def _lack(answer: Answer, entry: Entry) -> str:
    """How the answer falls short of what the feed says, if it does."""
    said = f"LC's feed says that it was {'removed' if entry.is_removal else 'changed'}"
    if answer.outcome == MISSING:
        return f"{said} on {entry.day}, but LC gives neither a record nor a cancellation."
    if answer.outcome == CANCELLED:
        return "" if answer.is_taken else "It was cancelled, but LC does not give its replacement."
    [record] = answer.records
    if record.is_deleted:
        return ""
    if entry.is_removal:
        return f"{said} on {entry.day}, but LC still gives it as a live record."
    if "" < date_of(record.record)[:8] < f"{entry.changed:%Y%m%d}":
        return f"{said} on {entry.changed}, but LC still gives an earlier copy."
    return ""


def _moved(starts: UpdateDates, feeds: Mapping[str, Feed], answers: list[Answer]) -> UpdateDates:
    """A date moves to the day of its feed, or stops at the first entry that is not done."""
    dates = dict(starts.of)
    waiting = {n: day for n, day in starts.waiting.items() if scheme_of(n) not in feeds}
    undone = {each.asked for each in answers if each.is_failure or each.outcome == WAITING}
    for scheme, feed in feeds.items():
        days = [entry.day for lccn, entry in feed.entries.items() if lccn in undone]
        dates[scheme] = min([feed.as_of, *days])
        # A wait that was given up is remembered for as long as its entry will be read again.
        for lccn in starts.waiting.keys() & feed.entries.keys():
            if feed.entries[lccn].day >= dates[scheme] - _OVERLAP:
                waiting[lccn] = starts.waiting[lccn]
    for answer in answers:
        if answer.outcome == WAITING:
            waiting.setdefault(answer.asked, date.today())
    return UpdateDates(dates, waiting)

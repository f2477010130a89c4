"""`update`: taking LC's changes to the records held. As in `fetch`, asking and taking are apart."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple, Unpack

from authority_file.errors import AuthorityError
from authority_file.remedy import again_with, by
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.service.fetch import forget_replies, import_answers, sources
from authority_file.service.import_records import Imported, Taking
from authority_file.service.propose import Proposal
from authority_file.service.sync import Synced
from authority_file.settings import LC
from authority_file.sources.answers import Answer
from authority_file.sources.changes import CACHE_LIFE, Held, find_changes, held_from_lc
from authority_file.sources.client import Client
from authority_file.sources.memory import remembering
from authority_file.sources.sought import scheme_of
from authority_file.store import update_dates
from authority_file.store.paths import UPDATE_DATES, is_record_path
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session
from authority_file.store.update_dates import UpdateDates
from authority_file.wording import listed

_FIRST_TIME = timedelta(days=7)


class Updated(NamedTuple):
    answers: list[Answer]
    """One for each held record that LC was asked for."""
    unread: Mapping[str, str]
    """For each scheme whose feed could not be read, why."""
    before: UpdateDates
    after: UpdateDates
    addresses: Sequence[str]
    """Those of the requests that the answers rest on."""
    imported: Imported | None = None
    """None if nothing was taken."""
    synced: Synced | None = None
    proposal: Proposal | None = None
    """None unless one was asked for and there was something to propose."""

    @property
    def dates(self) -> Mapping[str, date]:
        """For each scheme held, the day up to which its feed has been followed."""
        return self.after.of

    @property
    def has_failed(self) -> bool:
        """Whether LC failed, so that the next run has more to do."""
        return bool(self.unread) or any(answer.is_failure for answer in self.answers)

    @property
    def has_changed(self) -> bool:
        return bool(self.imported and (self.imported.added or self.imported.updated))

    @property
    def is_news(self) -> bool:
        """Dates alone are, if they are the first, or if each run has a month of feed to read."""
        read = [self.before.of.get(scheme) for scheme in self.dates if scheme not in self.unread]
        is_due = any(day is None or date.today() - day > CACHE_LIFE for day in read)
        return self.has_changed or (is_due and self.after != self.before)

    @property
    def remarks(self) -> Iterator[str]:
        if not self.dates:
            yield "No record here has an LCCN in 010 $a, so there is nothing to update."
        elif not (self.answers or self.unread):
            yield "LC has changed none of the records held."
        for scheme, day in sorted(self.dates.items()):
            if scheme in self.unread:
                yield f"Failed: LC's changes to {scheme} since {day}. {self.unread[scheme]}"
            else:
                yield f"LC's {scheme}: followed up to {day}."


def committed_dates(repository: Repository) -> UpdateDates:
    return update_dates.parse(repository.read(UPDATE_DATES))


def update(
    repository: Repository,
    *,
    since: date | str | None = None,
    every_record: bool = False,
    **taking: Unpack[Taking],
) -> Updated:
    """Follow the feed of each scheme held.

    `since` goes back to an earlier day than the committed one, and `every_record` asks for each
    record whatever the feed says.
    """
    return take_changes(repository, ask_for_changes(repository, since, every_record), **taking)


def ask_for_changes(
    repository: Repository, since: date | str | None = None, every_record: bool = False
) -> Updated:
    day = update_dates.past_day(str(since), "The day to go back to") if since else None
    source, held, before = sources(repository)[LC], _held(repository), committed_dates(repository)
    starts = _starts(repository, before, held, day, every_record)
    with remembering(repository.state_folder) as memory:
        client = Client(source, memory, repository.runtime.tell)
        found = find_changes(client, held, starts, repository.runtime, every_record=every_record)
    return Updated(found.answers, found.unread, before, found.dates, client.used)


def take_changes(
    repository: Repository, asked: Updated, *, only_news: bool = False, **taking: Unpack[Taking]
) -> Updated:
    """Import, and move the dates. With `only_news` a quiet week leaves the files as they are."""
    is_real = not taking.get("dry_run")
    with repository.locked():
        if committed_dates(repository) != asked.before:
            raise AuthorityError(
                f"Other work changed {UPDATE_DATES} while LC was being asked, so nothing was "
                "taken. Update again: what was fetched is kept."
            )
        done = asked._replace(imported=import_answers(repository, asked.answers, **taking))
        if is_real and done.after != done.before and (done.is_news or not only_news):
            # After the records: a stop in between costs only another look at the feed.
            with repository.writing() as pending:
                pending.write(UPDATE_DATES, update_dates.serialize(done.after))
    if is_real and not done.has_failed:
        forget_replies(repository, done.addresses)
    return done


@retry_on_damaged_cache
def _held(repository: Repository) -> Held:
    with reading_session(repository) as session:
        unreadable = [path for path in session.catalog.unreadable() if is_record_path(path)]
        if unreadable:
            raise AuthorityError(
                f"LC's changes to an unreadable file would be missed: {listed(unreadable)}. "
                "Correct that first.",
                remedy=by("check"),
            )
        return held_from_lc(session.catalog)


def _starts(
    repository: Repository, committed: UpdateDates, held: Held, since: date | None, is_all: bool
) -> UpdateDates:
    """A date for each scheme held. One that is new here starts where the others stand."""
    schemes = set(map(scheme_of, held))
    known = {scheme: day for scheme, day in committed.of.items() if scheme in schemes}
    first = since or min(known.values(), default=date.today() - _FIRST_TIME)
    undated = sorted(schemes - known.keys())
    if undated and not (since or is_all):
        repository.runtime.tell(
            f"There is no date yet for LC's {listed(undated, 6)}, so this starts from {first}. To "
            "take earlier changes too, go back to the day on which your records were last current.",
            again_with(since="YYYY-MM-DD"),
        )
    dates = {scheme: min(known.get(scheme, first), since or date.today()) for scheme in schemes}
    return UpdateDates(dates, committed.waiting)

"""`update`: taking LC's changes to the records held, and proposing them."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import NamedTuple

from authority_file.editing.attention import TakeProposed
from authority_file.errors import AuthorityError
from authority_file.remedy import again_with, by
from authority_file.review.clone import PREFIX, Clone
from authority_file.review.proposals import server, standing
from authority_file.review.proposals.endings import ACCEPTED, OPEN
from authority_file.review.proposals.server import working_on_proposals
from authority_file.review.propose import Say
from authority_file.review.uncommitted import uncommitted
from authority_file.service.fetch import client_for, sources, take
from authority_file.service.import_records import Imported
from authority_file.service.operation import operation
from authority_file.service.propose import Proposal
from authority_file.service.propose import propose as make_proposal
from authority_file.service.sync import Synced, caught_up
from authority_file.settings import LC
from authority_file.sources.answers import Answer
from authority_file.sources.changes import CACHE_LIFE, Held, find_changes, held_from_lc
from authority_file.sources.sought import scheme_of
from authority_file.store import update_dates
from authority_file.store.paths import UPDATE_DATES
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session
from authority_file.store.update_dates import UpdateDates
from authority_file.wording import listed

__all__ = ["UPDATE_DATES", "Updated", "update"]

_TITLE, _BRANCH = "Update from LC", PREFIX + "update-from-lc"
_FIRST_TIME = timedelta(days=7)
_MOST_NOTES = 30


class Updated(NamedTuple):
    answers: list[Answer]
    """One for each held record that LC was asked for."""
    imported: Imported | None
    """None if there was nothing to take."""
    unread: Mapping[str, str]
    """For each scheme whose feed could not be read, why."""
    dates: Mapping[str, date]
    """For each scheme held, the day up to which its feed has been followed."""
    synced: Synced | None = None
    proposal: Proposal | None = None
    """None unless one was asked for and there was something to propose."""

    @property
    def has_failed(self) -> bool:
        """Whether LC failed, so that the next run has more to do."""
        return bool(self.unread) or any(answer.is_failure for answer in self.answers)

    @property
    def has_changed(self) -> bool:
        return bool(self.imported and (self.imported.added or self.imported.updated))


def update(
    repository: Repository,
    *,
    propose: bool = False,
    since: date | str | None = None,
    every_record: bool = False,
    accept: bool = False,
    take_proposed: TakeProposed = False,
    dry_run: bool = False,
    say: Say = lambda step: None,
) -> Updated:
    """Follow the feed of each scheme held. No lock is held while LC is waited for.

    `since` goes back to an earlier day than the committed one, and `every_record` asks for each
    record whatever the feed says. With `propose` the clone first catches up, and the changes are
    added to the last update's proposal if that is still open.
    """
    day = update_dates.past_day(str(since), "The day to go back to") if since else None
    is_proposing = propose and not dry_run
    synced, is_unsent = _get_ready(repository, say) if is_proposing else (None, False)
    source, held = sources(repository)[LC], _held(repository)
    committed = update_dates.parse(repository.read(UPDATE_DATES))
    starts = _starts(repository, committed, held, day, every_record)
    place = _place(repository, with_work=is_proposing)

    with client_for(repository, source) as client:
        changes = find_changes(client, held, starts, repository.runtime, every_record=every_record)
        with repository.locked():
            if _place(repository, with_work=is_proposing) != place:
                raise AuthorityError(
                    "Other work changed this clone while LC was being asked, so nothing was taken. "
                    "Run the update again: what was fetched is kept.",
                )
            imported = take(
                repository,
                changes.answers,
                accept=accept,
                take_proposed=take_proposed,
                dry_run=dry_run,
            )
            dates = {scheme: changes.dates.of[scheme] for scheme in set(map(scheme_of, held))}
            done = Updated(changes.answers, imported, changes.unread, dates, synced)
            has_moved = changes.dates != committed
            is_due = has_moved and _is_worth_a_review(done, committed)
            is_news = is_unsent or done.has_changed or is_due
            if has_moved and (is_news or not propose) and not dry_run:
                # After the records: a stop in between costs only another look at the feed.
                with repository.writing() as pending:
                    pending.write(UPDATE_DATES, update_dates.serialize(changes.dates))
        if not (dry_run or done.has_failed):
            client.finish()

    if is_proposing and is_news:
        return done._replace(proposal=make_proposal(repository, _message(done), new=False, say=say))
    if is_proposing:
        with working_on_proposals(repository) as clone:
            caught_up(clone)
    return done


def _get_ready(repository: Repository, say: Say) -> tuple[Synced | None, bool]:
    """Go to where the proposal starts. Also says whether an earlier update is still to be sent."""
    with working_on_proposals(repository) as clone:
        clone.require_no_operation()
        clone.require_identity()
        if repository.is_shallow:
            raise AuthorityError(
                "This clone is shallow, so it cannot tell the library's changes from LC's.",
                remedy=by("fetch-history"),
            )
        paths = uncommitted(repository).paths
        if UPDATE_DATES in paths and _is_ours(clone):
            return None, True
        if paths:
            raise _other_work()
        server.require_fetched(clone)
        synced = caught_up(clone)
        has_own_commits = clone.branch == clone.main and not clone.contains(clone.accepted, "HEAD")
        if has_own_commits or not _is_ours(clone):
            raise _other_work()
        last = standing.last_of(clone, _BRANCH)
        if last and last.state == OPEN:
            standing.go_on_with(clone, last)
            say(f'"{last.title}" still waits for review. Any further changes are added to it.')
            return synced, not last.is_sent
        if last and last.state != ACCEPTED:
            say(f'"{last.title}" was {last.state}. The date did not move, so it is taken again.')
        return synced, False


def _is_ours(clone: Clone) -> bool:
    return clone.branch == clone.main or clone.branch.startswith(_BRANCH)


def _other_work() -> AuthorityError:
    return AuthorityError(
        "This clone has work that is not proposed yet, which would be mixed with LC's changes. "
        "Propose it or undo it first.",
        remedy=by("status"),
    )


@operation
def _held(repository: Repository) -> Held:
    with reading_session(repository) as session:
        unreadable = session.catalog.unreadable()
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
    schemes, dates = set(map(scheme_of, held)), dict(committed.of)
    others = [day for scheme, day in dates.items() if scheme in schemes]
    first = since or min(others, default=date.today() - _FIRST_TIME)
    undated = sorted(schemes - dates.keys())
    if undated and not (since or is_all):
        repository.runtime.tell(
            f"There is no date yet for LC's {listed(undated, 6)}, so this starts from {first}. To "
            "take earlier changes too, go back to the day on which your records were last current.",
            again_with(since="YYYY-MM-DD"),
        )
    for scheme in schemes:
        dates[scheme] = min(dates.get(scheme, first), since or date.today())
    return UpdateDates(dates, committed.waiting)


def _place(repository: Repository, *, with_work: bool) -> object:
    """What must stay as it is while LC is asked. Edits may go on, unless they would be proposed."""
    dates = repository.read(UPDATE_DATES)
    if with_work:
        return dates, repository.resolve("HEAD"), uncommitted(repository).paths
    return dates


def _is_worth_a_review(done: Updated, committed: UpdateDates) -> bool:
    """Dates alone are, if they are the first, or if each run has a month of the feed to read."""
    read = [committed.of.get(scheme) for scheme in done.dates if scheme not in done.unread]
    return any(day is None or date.today() - day > CACHE_LIFE for day in read)


def _message(done: Updated) -> str:
    """The commit's message, which is all that a reviewer sees of an unattended run."""
    notes = [f"The feed of {scheme} was not read. {why}" for scheme, why in done.unread.items()]
    notes += [f"{a.asked}: {a.message}" for a in done.answers if a.message and not a.cancellation]
    if done.imported:
        notes += [f"Needs a person: {note}" for note in done.imported.attention]
        notes += [f"Local change replaced in {c.authority.id}: {c}" for c in done.imported.replaced]
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES:] = [f"And {len(notes) - _MOST_NOTES:,} more, in the output of the run."]
    # Windows limits the length of a command line, on which Git gets the message.
    return "\n\n".join([f"{_TITLE}, {date.today()}", *(note[:600] for note in notes)])

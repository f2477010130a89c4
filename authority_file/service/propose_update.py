"""`update`, ending in a proposal. It is made to run every week with nobody watching."""

from datetime import date
from typing import Unpack

from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.review.clone import PREFIX, Clone
from authority_file.review.proposals import server, standing
from authority_file.review.proposals.endings import ACCEPTED, OPEN
from authority_file.review.proposals.server import working_on_proposals
from authority_file.review.propose import Say
from authority_file.review.uncommitted import uncommitted
from authority_file.service.import_records import Taking
from authority_file.service.propose import propose
from authority_file.service.sync import Synced, caught_up
from authority_file.service.update import Updated, ask_for_changes, take_changes, update
from authority_file.store.paths import UPDATE_DATES
from authority_file.store.repository import Repository

_TITLE, _BRANCH = "Update from LC", PREFIX + "update-from-lc"
_MOST_NOTES = 30


def propose_update(
    repository: Repository,
    *,
    since: date | str | None = None,
    every_record: bool = False,
    say: Say = lambda step: None,
    **taking: Unpack[Taking],
) -> Updated:
    """Catch up, update, and propose that or add it to the last update's proposal if it is open."""
    if taking.get("dry_run"):
        return update(repository, since=since, every_record=every_record, **taking)
    synced, is_unsent = _get_ready(repository, say)
    place = _place(repository)
    asked = ask_for_changes(repository, since, every_record)
    with repository.locked():
        if _place(repository) != place:
            raise AuthorityError(
                "Other work changed this clone while LC was being asked, so nothing was taken. "
                "Propose that work, and update again: what was fetched is kept."
            )
        done = take_changes(repository, asked, only_news=True, **taking)._replace(synced=synced)
    if done.is_news or is_unsent:
        return done._replace(proposal=propose(repository, _message(done), new=False, say=say))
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


def _place(repository: Repository) -> tuple[str | None, list[str]]:
    return repository.resolve("HEAD"), uncommitted(repository).paths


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

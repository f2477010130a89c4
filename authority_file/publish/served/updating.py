"""Bringing the served index to a commit, with datestamps from which no harvester misses a change.

History from before the first serving is dated by its commits. From then on a change is dated by
the moment at which it is first served, which is never earlier than a reply that lacked it.
"""

import sqlite3
import time
from collections.abc import Callable
from contextlib import suppress

import authority_file
from authority_file.publish.served import headers, log
from authority_file.publish.served.database import (
    State,
    folder_of,
    open_to_write,
    read_state,
    turn,
)
from authority_file.publish.served.log import Step
from authority_file.publish.served.moving import Mover, UnservableError
from authority_file.store import cache, git
from authority_file.store import snapshot as snapshots
from authority_file.store.repository import Repository
from authority_file.store.session import Session
from authority_file.store.snapshot import Snapshot
from authority_file.store.stamps import commit_times, stamps_at

CACHE_LOCK = "cache"
GATE_LOCK = "gate"
"""Shared while a reader takes its state and its time, and held alone while a change is dated."""
_LONG_HISTORY = 200


def update(
    repository: Repository, commit: str, clock: Callable[[], int], *, redate: bool = False
) -> list[str]:
    """Serve this commit from now on, and return warnings. `redate` dates every record now."""
    with (
        turn(repository, CACHE_LOCK),
        cache.open_cache(folder_of(repository)) as cached,
        open_to_write(repository) as database,
    ):
        session = Session(repository, cached, Snapshot(repository.empty_tree))
        state, logged = read_state(database), log.read_log(repository)
        # A shallow clone's 005s change when it gets its history.
        code = f"{cache.code_version()} {repository.is_shallow}"
        is_sound = state and state.code == code and repository.resolve(state.commit)
        mover = Mover(session, database, state if is_sound else None)
        now = Step(commit, clock(), authority_file.__version__, redate)
        if state is None:
            *past, now = _known_steps(repository, [*logged, now])
            _replay(session, database, mover, _history(repository, [*past, now][0]) + past)
        mover.move(commit)
        if not (is_sound and state and state.commit == commit and logged) or redate:
            served = State(commit, code, mover.settings, 0)
            seconds = _publish(repository, database, served, clock, now.redates)
            # Last, since a step that the log lacks only makes a new index's datestamps later.
            has_lost_log = bool(state) and not logged
            step = now._replace(seconds=seconds, redates=now.redates or has_lost_log)
            log.append(repository, step)
        session.move_to(snapshots.commit(repository, commit))
        unreadable = session.catalog.unreadable()
    return mover.warnings + [f"{path} cannot be read." for path in unreadable]


def _known_steps(repository: Repository, steps: list[Step]) -> list[Step]:
    """The steps that can be taken again. After one that cannot, nobody knows what changed."""
    present = git.object_sizes(repository.root, [step.commit for step in steps if step.commit])
    known = []
    for before, step in zip([steps[0], *steps], steps, strict=False):
        if step.commit in present:
            is_in_doubt = before.commit not in present or before.release != step.release
            known.append(step._replace(redates=step.redates or is_in_doubt))
    return known


def _history(repository: Repository, first: Step) -> list[Step]:
    """The commits up to the first step. None is dated before its parent, or after that step."""
    steps, latest = [], 0
    for commit, seconds in commit_times(repository, first.commit).items():
        latest = min(max(latest, seconds), first.seconds)
        steps.append(Step(commit, latest, first.release))
    return steps


def _replay(
    session: Session, database: sqlite3.Connection, mover: Mover, steps: list[Step]
) -> None:
    # This reads what each commit changed in bulk, and the cache keeps it.
    stamps_at(session, steps[-1].commit)
    if len(steps) > _LONG_HISTORY:
        session.repository.runtime.tell(f"Dating the records by {len(steps):,} commits, once.")
    for step in steps:
        with suppress(UnservableError):
            mover.move(step.commit)
        if step.redates:
            headers.undate_all(database)
        headers.date_changes(database, step.seconds)


def _publish(
    repository: Repository,
    database: sqlite3.Connection,
    state: State,
    clock: Callable[[], int],
    redate: bool,
) -> int:
    """Date the changes and let readers see them. Returns their datestamp."""
    earliest = headers.latest_datestamp(database)
    before = read_state(database)
    if before:
        earliest = max(earliest, before.datestamp)
    if redate:
        headers.undate_all(database)
    if headers.has_changes(database):
        # Koha takes a record again only if its datestamp has grown, and paging relies on that too.
        earliest += 1
        time.sleep(min(max(earliest - time.time(), 0), 1))
    with turn(repository, GATE_LOCK):
        seconds = max(clock(), earliest)
        headers.date_changes(database, seconds)
        database.execute("DELETE FROM state")
        database.execute("INSERT INTO state VALUES (?, ?, ?, ?)", state._replace(datestamp=seconds))
        database.commit()
    return seconds

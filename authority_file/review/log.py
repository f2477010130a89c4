"""One record's history, through moves, renamed files and conversions."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from authority_file.store import snapshot as snapshots
from authority_file.store.history import RecordChange, changes_in
from authority_file.store.loading import load_records
from authority_file.store.lookup import find_record, matching_records
from authority_file.store.paths import RECORDS, SUFFIXES, is_record_path, split_name
from authority_file.store.repository import Repository
from authority_file.store.session import Session
from authority_file.store.snapshot import Snapshot

_FORMAT = "--format=%H%x1f%T%x1f%P%x1f%aN%x1f%aI%x1f%s"


class LogEntry(NamedTuple):
    change: RecordChange
    commit: str = ""
    """Empty for a change that is not committed yet."""
    author: str = ""
    date: str = ""
    message: str = ""
    is_merge: bool = False
    """Then the change is what the other branch brought in, or how a clash was settled."""


def file_name(session: Session, text: str) -> str:
    """The name, without suffix, of the file that holds a record or once did."""
    is_path = text.lower().endswith(SUFFIXES)
    if is_path or not matching_records(session, text):
        name = split_name(text.replace("\\", "/"))[0] if is_path else "".join(text.split())
        if next(_commits(session.repository, "HEAD", name), None):
            return name
    return split_name(find_record(session, text).path)[0]


def log_entries(repository: Repository, name: str) -> Iterator[LogEntry]:
    """What happened to the record in the file of this name, newest first."""
    repository.require_git()
    now = snapshots.work_tree(repository)
    changes, name = _step(repository, Snapshot(now.tree), now, name)
    yield from map(LogEntry, changes)
    yield from _committed(repository, "HEAD", name)


def _committed(repository: Repository, start: str, name: str) -> Iterator[LogEntry]:
    for commit, tree, parents, author, date, message in _commits(repository, start, name):
        parent, *others = parents.split() or [repository.empty_tree]
        changes, earlier = _step(repository, Snapshot(parent), Snapshot(tree), name)
        if others:
            theirs, _ = _step(repository, Snapshot(others[0]), Snapshot(tree), name)
            if not (changes and theirs):
                # One side's version stands. That is news only if the other side had changed it.
                loser, winner = (parent, others[0]) if changes else (others[0], parent)
                changes = (
                    (changes or theirs) if _has_changed(repository, loser, winner, name) else []
                )
        yield from (LogEntry(c, commit, author, date, message, bool(others)) for c in changes)
        if earlier != name and not others:
            yield from _committed(repository, parent, earlier)
            return


def _has_changed(repository: Repository, side: str, other: str, name: str) -> bool:
    """Whether one side of a merge has commits of its own that changed the record."""
    return bool(repository.git("rev-list", "-1", side, f"^{other}", "--", *_files(name)))


def _step(
    repository: Repository, old: Snapshot, new: Snapshot, name: str
) -> tuple[list[RecordChange], str]:
    """What happened to the record between two snapshots, and its file's name in the older."""
    changed = [d for d in snapshots.differences(repository, old, new) if is_record_path(d.path)]
    own = [found for found in changed if split_name(found.path)[0] == name]
    if own and not any(found.old for found in own):
        arrived = load_records(repository, [(d.path, d.new) for d in own if d.new], {})
        numbers = {authority.number for authority in arrived if authority.number[1]}
        removed = {d.path: d for d in changed if d.new is None}
        for was in load_records(repository, [(p, d.old) for p, d in removed.items() if d.old], {}):
            if was.number in numbers:
                own.append(removed[was.path])
                name = split_name(was.path)[0]
                break
    return list(changes_in(repository, own, {})), name


def _commits(repository: Repository, start: str, name: str) -> Iterator[list[str]]:
    if not name or "/" in name or not repository.resolve(start):
        return
    # Without --full-history, Git hides a branch whose change lost a clash.
    options = "--topo-order", "--full-history", _FORMAT
    listing = repository.git("rev-list", *options, start, "--", *_files(name))
    yield from (line.split("\x1f", 5) for line in listing.split("\n") if "\x1f" in line)


def _files(name: str) -> list[str]:
    pattern = re.sub(r"[*?\[\]\\]", r"\\\g<0>", name)
    return [f":(glob){RECORDS}/**/{pattern}{suffix}" for suffix in SUFFIXES]

"""One record's history, through moves, renamed files and conversions.

Commits are read with Git's plumbing. GitPython's `Commit` cannot hold a SHA-256 id, and does not
give an author the name that `.mailmap` does.
"""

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
    """In a merge, the change is what the other branch brought in, or how a clash was settled."""


class _Commit(NamedTuple):
    """The parts of `_FORMAT`."""

    id: str
    tree: str
    parents: str
    author: str
    date: str
    message: str


def file_name(session: Session, text: str) -> str:
    """The name, without suffix, of the file that holds a record or once did."""
    is_path = text.lower().endswith(SUFFIXES)
    if is_path or not matching_records(session, text):
        name = "".join(text.split())
        if is_path:
            name, _ = split_name(text.replace("\\", "/"))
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
    for commit in _commits(repository, start, name):
        parent, *merged = commit.parents.split() or [repository.empty_tree]
        changes, earlier = _step(repository, Snapshot(parent), Snapshot(commit.tree), name)
        if merged:
            theirs, _ = _step(repository, Snapshot(merged[0]), Snapshot(commit.tree), name)
            # Where one side's version stands, that is news only if the other side had changed it.
            if changes and not theirs and not _has_changed(repository, parent, merged[0], name):
                changes = []
            elif theirs and not changes and _has_changed(repository, merged[0], parent, name):
                changes = theirs
        for change in changes:
            yield LogEntry(
                change, commit.id, commit.author, commit.date, commit.message, bool(merged)
            )
        if earlier != name and not merged:
            yield from _committed(repository, parent, earlier)
            return


def _has_changed(repository: Repository, side: str, other: str, name: str) -> bool:
    """Whether one side of a merge has commits of its own that changed the record."""
    return bool(repository.git("rev-list", "-1", side, f"^{other}", "--", *files_named(name)))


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


def _commits(repository: Repository, start: str, name: str) -> Iterator[_Commit]:
    if not name or "/" in name or not repository.resolve(start):
        return
    # Without --full-history, Git hides a branch whose change lost a clash.
    options = "--topo-order", "--full-history", _FORMAT
    listing = repository.git("rev-list", *options, start, "--", *files_named(name))
    for line in listing.split("\n"):
        if "\x1f" in line:
            yield _Commit(*line.split("\x1f", 5))


def files_named(name: str) -> list[str]:
    """Git's patterns for a record file of this name, in any folder and format."""
    pattern = re.sub(r"[*?\[\]\\]", r"\\\g<0>", name)
    return [f":(glob){RECORDS}/**/{pattern}{suffix}" for suffix in SUFFIXES]

"""When each record last changed, going by Git: the source of the distributed 005.

A change counts from the commit that brought it to the first-parent line, so a branch's changes date
from its merge. Adding, reformatting or moving a file is no change. What a commit changed is worked
out once and kept in the cache.
"""

import hashlib
import time
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, pairwise
from pathlib import Path
from typing import NamedTuple

from authority_file.headings.authority import control_number
from authority_file.marc import stored
from authority_file.store import cache, git
from authority_file.store.git_output import RAW_OPTIONS, RawChange, raw_changes
from authority_file.store.paths import RECORDS, SUFFIXES, is_record_path, split_name
from authority_file.store.repository import Repository
from authority_file.store.runtime import batched
from authority_file.store.session import Session

_ALTERED_OR_DELETED, _ADDED = "MDT", "A"

_Event = tuple[str, str | None, bool]
"""A record's path before a commit, its path after it if any, and whether the record changed."""


class _Version(NamedTuple):
    number: tuple[str, str]
    digest: bytes


_Compared = tuple[RawChange, _Version, _Version]


def stamps_at(session: Session, commit: str | None) -> dict[str, str]:
    """The 005 of each record that has changed since it was added, by its path in this commit."""
    stamps: dict[str, str] = {}
    if commit:
        _apply(session, stamps, commit_times(session.repository, commit))
    return stamps


def move_stamps(session: Session, stamps: dict[str, str], old: str, new: str) -> set[str]:
    """Turn one commit's stamps into another's, and give the paths whose stamps may differ."""
    between = commit_times(session.repository, new, f"^{old}")
    first = next(iter(between), None)
    if first and session.repository.resolve(f"{first}^") == old:
        return _apply(session, stamps, {old: 0, **between})
    wanted = stamps_at(session, new)
    differing = {path for path, _ in stamps.items() ^ wanted.items()}
    stamps.clear()
    stamps.update(wanted)
    return differing


def commit_times(repository: Repository, *revisions: str) -> dict[str, int]:
    """The commits of the first-parent line, oldest first, each with its time."""
    options = ("--first-parent", "--reverse", "--timestamp")
    listing = repository.git("rev-list", *options, *revisions, "--")
    return {id: int(timestamp) for timestamp, id in map(str.split, listing.splitlines())}


def _apply(session: Session, stamps: dict[str, str], seconds: dict[str, int]) -> set[str]:
    """Take the stamps from the first of these commits to the last. Gives the paths touched."""
    repository, database = session.repository, session.catalog.database
    touched = set()
    for pairs in batched(pairwise(seconds)):
        events = {child: cache.recall(database, f"commit {child}") for _, child in pairs}
        unknown = {child: parent for parent, child in pairs if events[child] is None}
        if unknown:
            events |= _events(repository, unknown)
            cache.remember_if_possible(database, {f"commit {c}": events[c] for c in unknown})
        for child, happened in events.items():
            stamp = time.strftime("%Y%m%d%H%M%S.0", time.gmtime(seconds[child]))
            for old, new, is_changed in happened:
                earlier = stamps.pop(old, "")
                if new and is_changed:
                    stamps[new] = stamp
                elif new and earlier:
                    stamps[new] = earlier
                touched.add(new or old)
    return touched


def _events(repository: Repository, parents: dict[str, str]) -> dict[str, list[_Event]]:
    events: dict[str, list[_Event]] = {commit: [] for commit in parents}
    removed: dict[str, dict[tuple[str, str], tuple[str, bytes]]] = {}
    removals: list[tuple[str, str]] = []
    for change, old, new in _compared(repository, parents, _ALTERED_OR_DELETED):
        (commit,) = change.commit
        if not change.new:
            removed.setdefault(commit, {})[old.number] = (change.path, old.digest)
            removals.append((commit, change.path))
        elif old.digest != new.digest:
            events[commit].append((change.path, change.path, True))
    # Added files matter only as the other half of a move, so an import costs nothing here.
    removing = {commit: parents[commit] for commit in removed}
    for change, _, new in _compared(repository, removing, _ADDED):
        (commit,) = change.commit
        if new.number in removed[commit]:
            old_path, old_digest = removed[commit][new.number]
            events[commit].append((old_path, change.path, old_digest != new.digest))
    # These come last: a move must take its stamp along before the old path's is dropped.
    for commit, path in removals:
        events[commit].append((path, None, False))
    return events


def _compared(
    repository: Repository, parents: dict[str, str], statuses: str
) -> Iterator[_Compared]:
    if not parents:
        return iter(())
    pairs = "".join(f"{commit} {parent}\n" for commit, parent in parents.items())
    options = ("--stdin", "-r", *RAW_OPTIONS, f"--diff-filter={statuses}")
    output = repository.git("diff-tree", *options, "--", RECORDS, input=pairs.encode())
    changes = (found for found in raw_changes(output.split("\0")) if is_record_path(found.path))
    work = partial(_read, repository.root)
    return chain.from_iterable(repository.runtime.map_batches(work, changes, "Reading history"))


def _read(root: Path, changes: Sequence[RawChange]) -> list[_Compared]:
    blobs = [blob for change in changes for blob in (change.old, change.new) if blob]
    data: dict[str | None, bytes | None] = {None: None}
    data.update(zip(blobs, git.read_objects(root, blobs), strict=True))
    return [
        (change, _version(change.path, data[change.old]), _version(change.path, data[change.new]))
        for change in changes
    ]


def _version(path: str, data: bytes | None) -> _Version:
    name, suffix = split_name(path)
    unreadable = _Version(("", path), b"")
    if not data or suffix not in SUFFIXES:
        return unreadable
    try:
        record, _ = stored.parse(data, suffix)
    except stored.UnreadableRecord:
        return unreadable
    content = (stored.zero_lengths(record.leader), [*map(tuple, record.fields)])
    digest = hashlib.blake2b(ascii(content).encode(), digest_size=16).digest()
    source, number = control_number(record)
    if not number:
        return _Version(("", name), digest)
    return _Version((source, number), digest)

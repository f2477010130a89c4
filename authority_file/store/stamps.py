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
from authority_file.store.paths import RECORDS, SUFFIXES, is_record_path, split_name
from authority_file.store.repository import Repository
from authority_file.store.runtime import batched
from authority_file.store.session import Session

_Event = tuple[str, str | None, bool]
"""A record's path before a commit, its path after it if any, and whether the record changed."""


class _Entry(NamedTuple):
    commit: str
    path: str
    old: str
    new: str
    """A blob id, or an empty string where the file does not exist."""


class _Version(NamedTuple):
    number: tuple[str, str]
    digest: bytes


def stamps_at(session: Session, commit: str | None) -> dict[str, str]:
    """The 005 of each record that has changed since it was added, by its path in this commit."""
    if commit is None:
        return {}
    repository, database = session.repository, session.catalog.database
    listing = repository.git("rev-list", "--first-parent", "--reverse", "--timestamp", commit, "--")
    seconds = {line.split()[1]: int(line.split()[0]) for line in listing.split("\n")}
    stamps: dict[str, str] = {}
    for pairs in batched(pairwise(seconds)):
        events = {child: cache.recall(database, f"commit {child}") for _, child in pairs}
        if unknown := {child: parent for parent, child in pairs if events[child] is None}:
            events |= _events(repository, unknown)
            with database:
                for child in unknown:
                    cache.remember(database, f"commit {child}", events[child])
        for child, happened in events.items():
            stamp = time.strftime("%Y%m%d%H%M%S.0", time.gmtime(seconds[child]))
            for old, new, is_changed in happened:
                earlier = stamps.pop(old, "")
                if new and (is_changed or earlier):
                    stamps[new] = stamp if is_changed else earlier
    return stamps


def _events(repository: Repository, parents: dict[str, str]) -> dict[str, list[_Event]]:
    events: dict[str, list[_Event]] = {commit: [] for commit in parents}
    removed: dict[str, dict[tuple[str, str], tuple[str, bytes]]] = {}
    for entry, old, new in _compared(repository, parents, "MDT"):
        if not entry.new:
            removed.setdefault(entry.commit, {})[old.number] = (entry.path, old.digest)
            events[entry.commit].append((entry.path, None, False))
        elif old.digest != new.digest:
            events[entry.commit].append((entry.path, entry.path, True))
    # Added files matter only as the other half of a move, so an import costs nothing here.
    for entry, _, new in _compared(repository, {c: parents[c] for c in removed}, "A"):
        if moved := removed[entry.commit].get(new.number):
            events[entry.commit].append((moved[0], entry.path, moved[1] != new.digest))
    for happened in events.values():
        # A move must take its stamp along before the old path's is dropped.
        happened.sort(key=lambda event: event[1] is None)
    return events


def _compared(
    repository: Repository, parents: dict[str, str], statuses: str
) -> Iterator[tuple[_Entry, _Version, _Version]]:
    entries = _entries(repository, parents, statuses)
    work = partial(_read, repository.root)
    return chain.from_iterable(repository.runtime.map_batches(work, entries, "Reading history"))


def _entries(repository: Repository, parents: dict[str, str], statuses: str) -> Iterator[_Entry]:
    if not parents:
        return
    pairs = "".join(f"{commit} {parent}\n" for commit, parent in parents.items())
    options = ("--stdin", "-r", "-z", "--raw", "--no-renames", f"--diff-filter={statuses}")
    output = iter(
        repository.git("diff-tree", *options, "--", RECORDS, input=pairs.encode()).split("\0")
    )
    commit = ""
    for item in output:
        if not item.startswith(":"):
            commit = item
        elif is_record_path(path := next(output)):
            old, new = (blob if blob.strip("0") else "" for blob in item.split(" ")[2:4])
            yield _Entry(commit, path, old, new)


def _read(root: Path, entries: Sequence[_Entry]) -> list[tuple[_Entry, _Version, _Version]]:
    blobs = [blob for entry in entries for blob in (entry.old, entry.new) if blob]
    data = dict(zip(blobs, git.read_objects(root, blobs), strict=True))
    return [
        (e, _version(e.path, data.get(e.old)), _version(e.path, data.get(e.new))) for e in entries
    ]


def _version(path: str, data: bytes | None) -> _Version:
    suffix = split_name(path)[1]
    try:
        if data and suffix in SUFFIXES:
            record = stored.parse(data, suffix)[0]
            content = (stored.zero_lengths(record.leader), [*map(tuple, record.fields)])
            number = control_number(record)
            return _Version(
                number if number[1] else ("", split_name(path)[0]),
                hashlib.blake2b(ascii(content).encode(), digest_size=16).digest(),
            )
    except stored.UnreadableRecord:
        pass
    return _Version(("", path), b"")

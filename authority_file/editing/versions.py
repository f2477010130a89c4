"""The earlier versions of records, from Git's history."""

import time
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from authority_file.marc import stored
from authority_file.marc.record import Record
from authority_file.store import git
from authority_file.store.git_output import RAW_OPTIONS, raw_changes
from authority_file.store.paths import RECORDS, split_name
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot

# A command line is short on Windows.
_MOST_PATHS_NAMED = 100


class Past(NamedTuple):
    """What is known of one record before its present version."""

    versions: list[Record]
    line: list[Record]
    """The versions that the present one descends from, oldest first."""
    stamps: set[str]
    """The time of each commit that changed it, as a build writes that in 005."""


class Versions:
    """One walk through history serves all the paths. A version is read only when asked for."""

    def __init__(self, repository: Repository, now: Snapshot, paths: Collection[str]) -> None:
        self._repository = repository
        self._now = now
        self._parents: dict[str, dict[str, str | None]] = defaultdict(dict)
        self._latest: dict[str, str] = {}
        self._stamps: dict[str, set[str]] = defaultdict(set)
        if not paths or now.tree == repository.empty_tree:
            return
        named = paths if len(paths) <= _MOST_PATHS_NAMED else [RECORDS]
        walk = ("--reverse", "--topo-order", "--full-history", "--diff-merges=first-parent")
        shown = ("--format=%ct", "--no-show-signature", "--diff-filter=M", *RAW_OPTIONS)
        log = ("--literal-pathspecs", "log", *walk, *shown, "HEAD", "--", *named)
        for change in raw_changes(git.entries(repository.root, *log)):
            if change.path in paths and change.old and change.new:
                self._parents[change.path].setdefault(change.old, None)
                self._parents[change.path].setdefault(change.new, change.old)
                self._latest[change.path] = change.new
                seconds = time.gmtime(int(change.commit[0]))
                self._stamps[change.path].add(time.strftime("%Y%m%d%H%M%S.0", seconds))

    def of(self, paths: Sequence[str]) -> dict[str, Past]:
        files = [(path, blob) for path in paths for blob in self._blobs(path)]
        records = dict(read_versions(self._repository, files))
        pasts = {}
        for path in paths:
            versions = [records[blob] for blob in self._blobs(path) if blob in records]
            line = [records[blob] for blob in self._line(path) if blob in records]
            pasts[path] = Past(versions, line, self._stamps.get(path, set()))
        return pasts

    def _committed(self, path: str) -> str | None:
        blob, _ = self._now.changes.get(path, (self._latest.get(path), None))
        return blob

    def _blobs(self, path: str) -> list[str]:
        blobs = [*self._parents.get(path, ()), self._committed(path)]
        return [blob for blob in dict.fromkeys(blobs) if blob]

    def _line(self, path: str) -> list[str]:
        line: list[str] = []
        blob = self._committed(path)
        while blob:
            line.insert(0, blob)
            blob = self._parents.get(path, {}).get(blob)
        return line


def read_versions(
    repository: Repository, files: Sequence[tuple[str, str]]
) -> Iterator[tuple[str, Record]]:
    """For each path and name of a Git object that holds a readable record: the name and that."""
    contents = git.read_objects(repository.root, [name for _, name in files])
    for (path, name), data in zip(files, contents, strict=True):
        with suppress(stored.UnreadableRecord):
            record, _ = stored.parse(data or b"", split_name(path)[1])
            yield name, record

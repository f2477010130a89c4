"""The records that differ between two snapshots."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.records.diff import same_record
from authority_file.store.loading import load_records
from authority_file.store.repository import Repository
from authority_file.store.runtime import batched
from authority_file.store.snapshot import Difference, Snapshot, differences, holds_records

ADDED, CHANGED, DELETED = "added", "changed", "deleted"


class RecordChange(NamedTuple):
    """One record before and after. None where no file holds it."""

    before: Authority | None
    after: Authority | None

    @property
    def latest(self) -> Authority:
        """The record as it is now, or as it last was."""
        authority = self.after or self.before
        assert authority
        return authority

    @property
    def kind(self) -> str:
        """What became of the heading. A record marked as deleted counts as a removed file does."""
        before, after = self
        if before and after and before.is_deleted == after.is_deleted:
            return CHANGED
        if after and not after.is_deleted:
            return ADDED
        return DELETED

    @property
    def is_renamed(self) -> bool:
        """Whether a live record's heading is written differently."""
        before, after = self
        return bool(before and after and self.kind == CHANGED and before.heading != after.heading)


def record_changes(repository: Repository, old: Snapshot, new: Snapshot) -> Iterator[RecordChange]:
    """The records that differ, matched by 003 and 001, or else by path.

    Reformatting a file, converting it between XML and JSON and moving it are no change. A file
    that cannot be read on the new side is passed over. Only records that may have moved are held
    in memory.
    """
    changed = list(differences(repository, old, new))
    return changes_in(repository, changed, {**old.unwritten, **new.unwritten})


def changes_in(
    repository: Repository,
    changed: Sequence[Difference],
    unwritten: Mapping[str, bytes],
    unreadable: Callable[[str], object] = lambda path: None,
) -> Iterator[RecordChange]:
    """`record_changes` for files known to differ. `unreadable` is told of each one passed over."""

    def load_new(files: Sequence[tuple[str, str | None]]) -> dict[str, Authority]:
        found = _load(repository, files, unwritten)
        for path, blob in files:
            if path not in found and holds_records(path, blob):
                unreadable(path)
        return found

    gone: dict[tuple[str, str], list[Authority]] = {}
    arrived = [(d.path, d.new) for d in changed if d.old is None]
    displaced: dict[str, Authority] = {}
    had = [d for d in changed if d.old is not None]
    for batch in batched(repository.runtime.track(had, "Comparing records", len(had))):
        olds = _load(repository, [(d.path, d.old) for d in batch], unwritten)
        news = load_new([(d.path, d.new) for d in batch])
        for path, _, blob in batch:
            was, now = olds.get(path), news.get(path)
            if was and now and was.number == now.number:
                yield from _if_changed(was, now)
            elif now or blob is None:
                if was:
                    gone.setdefault(was.number, []).append(was)
                if now:
                    displaced[path] = now

    def predecessor(now: Authority) -> Authority | None:
        candidates = gone.get(now.number, [])
        _, control_number = now.number
        fitting = [was for was in candidates if control_number or was.id == now.id]
        if not fitting:
            return None
        was = max(fitting, key=lambda was: (same_record(was.record, now.record), was.id == now.id))
        candidates.remove(was)
        return was

    for files in batched(repository.runtime.track(arrived, "Reading new records", len(arrived))):
        for now in load_new(files).values():
            yield from _if_changed(predecessor(now), now)
    origins = {path: predecessor(now) for path, now in displaced.items()}
    left = {was.path: was for candidates in gone.values() for was in candidates}
    for path, now in displaced.items():
        yield from _if_changed(origins[path] or left.pop(path, None), now)
    yield from (RecordChange(was, None) for was in left.values())


def _load(
    repository: Repository, files: Iterable[tuple[str, str | None]], unwritten: Mapping[str, bytes]
) -> dict[str, Authority]:
    wanted = [(path, blob) for path, blob in files if blob and holds_records(path, blob)]
    return {found.path: found for found in load_records(repository, wanted, unwritten)}


def _if_changed(was: Authority | None, now: Authority) -> Iterator[RecordChange]:
    if was is None or not same_record(was.record, now.record):
        yield RecordChange(was, now)

"""Joining two versions of a file: a record, the baseline, a usage shard or the update's dates."""

from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from authority_file.checks import baseline
from authority_file.errors import AuthorityError
from authority_file.marc import stored
from authority_file.marc.record import Field, Record
from authority_file.records.merge import Clash, Merged, merge_records
from authority_file.store import update_dates
from authority_file.store.paths import UPDATE_DATES, is_record_path, is_usage_path, split_name
from authority_file.usage.shards import merge_shard


class JoinedFile(NamedTuple):
    content: bytes
    """The file, with conflict markers around each clash."""
    clashes: list[Clash]


def join_file(path: str, base: bytes, ours: bytes, theirs: bytes) -> JoinedFile | None:
    """Both sides joined; None if a version cannot be read, or the file is of no known kind.

    `base` is empty where both sides added the file.
    """
    try:
        if path == baseline.FILE_NAME:
            return JoinedFile(_join_baselines(base, ours, theirs), [])
        if path == UPDATE_DATES:
            return JoinedFile(update_dates.merge(base, ours, theirs), [])
        if is_usage_path(path):
            return JoinedFile(merge_shard(base, ours, theirs), [])
        if is_record_path(path):
            return _join_records(split_name(path)[1], base, ours, theirs)
    except (AuthorityError, stored.UnreadableRecord):
        pass
    return None


def clash_lines(clash: Clash) -> list[str]:
    sides = (("before:", clash.base), ("ours:", clash.ours), ("theirs:", clash.theirs))
    return [f"{name:7} {field or '(no such field)'}" for name, field in sides]


def _join_baselines(*versions: bytes) -> bytes:
    base, ours, theirs = (Counter(baseline.parse(data)) for data in versions)
    # The union of counters takes the larger count, so what both sides did is done once.
    added, removed = (ours - base) | (theirs - base), (base - ours) | (base - theirs)
    return baseline.serialize((base + added - removed).elements())


def _join_records(suffix: str, base: bytes, ours: bytes, theirs: bytes) -> JoinedFile:
    def read(data: bytes) -> Record:
        record, _ = stored.parse(data, suffix)
        return record

    ancestor = read(base) if base else None
    merged = merge_records(ancestor, read(ours), read(theirs))
    return JoinedFile(b"".join(_marked(merged, suffix)), merged.clashes)


def _marked(merged: Merged, suffix: str) -> Iterator[bytes]:
    ours, theirs = _pieces(merged.record, suffix), _pieces(merged.alternative, suffix)
    matcher = SequenceMatcher(None, ours, theirs, autojunk=False)
    for action, start, end, their_start, their_end in matcher.get_opcodes():
        if action == "equal":
            yield from ours[start:end]
        else:
            yield from (b"<<<<<<< ours\n", *ours[start:end], b"=======\n")
            yield from (*theirs[their_start:their_end], b">>>>>>> theirs\n")


def _pieces(record: Record, suffix: str) -> list[bytes]:
    """The canonical file cut between fields, so that no marker falls inside one."""
    lines = stored.serialize(record, suffix).splitlines(keepends=True)
    # One field more gives the line at which the last one ends.
    starts = stored.canonical_lines(record.with_fields((*record.fields, Field("999"))), suffix)
    cuts = [0, *(line - 1 for line in starts), len(lines)]
    return [b"".join(lines[start:end]) for start, end in pairwise(cuts)]

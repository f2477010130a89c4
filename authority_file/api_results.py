"""What the Python interface returns, where that holds pymarc records.

Programs unpack these tuples and compare these lists, so what more there is to say is an attribute.
"""

from collections.abc import Sequence
from typing import NamedTuple, Self

import pymarc

from authority_file.service.change_set import Attention, ChangeSet
from authority_file.service.check import Finding
from authority_file.service.diff import RecordChange
from authority_file.service.duplicates import Duplicates
from authority_file.service.log import LogEntry
from authority_file.service.records import Authority, Record, from_pymarc, to_pymarc
from authority_file.service.suggest import Suggestion


class Copy(pymarc.Record):
    """A pymarc record that knows which version of the file's record it was made from."""

    basis: Record
    variant = ""
    """From a search: the see reference that has the words, unless the heading has them."""

    @classmethod
    def of(cls, record: Record, variant: str = "") -> Self:
        plain, copy = to_pymarc(record), cls(force_utf8=True)
        copy.leader, copy.fields, copy.variant = plain.leader, plain.fields, variant
        # As it would come back untouched, so that pymarc's own changes do not count as edits.
        copy.basis = from_pymarc(copy)
        return copy


class Changed(NamedTuple):
    """One record before and after, as pymarc records. None where it does not exist."""

    id: str
    before: pymarc.Record | None
    after: pymarc.Record | None

    @classmethod
    def of(cls, change: RecordChange) -> Self:
        before, after = (to_pymarc(side.record) if side else None for side in change)
        return cls(change.latest.id, before, after)


class _Result(NamedTuple):
    changes: list[Changed]
    warnings: list[Finding]
    """The findings that the change brings about: errors too, if it was forced."""
    attention: list[str]
    """What needs a person."""


class Result(_Result):
    """What a change did, or in a dry run would do."""

    notes: Sequence[Attention] = ()
    """`attention` as data."""
    standing: Sequence[Finding] = ()
    """Errors that the changed records had before, and that will block a commit."""
    near_duplicates: Sequence[Authority] = ()
    suggestions: Sequence[Suggestion] = ()
    """From `new`: the records that are much like it, and the references that it could have."""
    survivor = ""
    reason = ""
    """From `merge`: the id of the record that was kept and, unless it was named, why."""
    unused: Sequence[str] = ()
    """From `revise`: the cancelled headings that are nowhere in the file."""
    left: Sequence[Duplicates] = ()
    """From `merge_duplicates`: the `records` that were not merged, and the `doubt` about them."""
    kept_as = ""
    """From `undo`: the name of this undo, by which it can be undone in turn."""
    other_files: Sequence[str] = ()
    ended_merge = False
    """From `undo`: the files that were put back besides, and whether a merge was called off."""

    @classmethod
    def of(cls, done: ChangeSet) -> Self:
        result = cls([*map(Changed.of, done.changes)], done.findings, [*map(str, done.attention)])
        result.notes, result.standing = done.attention, done.standing
        return result


class _Logged(NamedTuple):
    commit: str
    """Empty for a change that is not committed yet."""
    change: Changed


class Logged(_Logged):
    """One step in a record's history."""

    author: str
    date: str
    """In ISO 8601, with the time and its zone."""
    message: str
    is_merge: bool

    @classmethod
    def of(cls, entry: LogEntry) -> Self:
        logged = cls(entry.commit, Changed.of(entry.change))
        logged.author, logged.date = entry.author, entry.date
        logged.message, logged.is_merge = entry.message, entry.is_merge
        return logged


class ChangedRecords(list[Changed]):
    """The records that differ between two states of the file."""

    unreadable: list[str]
    """Changed files that cannot be read, and so are not in the list."""
    other_files: list[str]


class FixedRecords(list[Changed]):
    """The records that fixes changed."""

    fixed: list[Finding]
    refused: list[tuple[Finding, str]]
    """Findings whose fix was left out, each with the reason."""
    remaining: list[Finding]


class AcceptedFindings(list[Finding]):
    """The findings that the baseline did not accept before."""

    dropped: int
    """How many of its entries were no longer needed."""
    refused: list[Finding]
    """Findings that cannot be accepted, such as an unreadable file."""

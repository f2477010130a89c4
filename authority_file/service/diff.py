"""`diff`: what changed between two states of the file, and the words that all faces use for it."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from authority_file.records.diff import CodeChange, FieldChange, code_changes, field_changes
from authority_file.review import diff_text
from authority_file.review.diff_text import (
    NEW,
    NOTE,
    OLD,
    ChangeView,
    change_json,
    change_lines,
    change_view,
    tally,
    title,
)
from authority_file.store import history
from authority_file.store import snapshot as snapshots
from authority_file.store.history import RecordChange
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot

__all__ = [
    "NEW",
    "NOTE",
    "OLD",
    "ChangeView",
    "CodeChange",
    "Diff",
    "FieldChange",
    "RecordChange",
    "change_json",
    "change_lines",
    "change_view",
    "code_changes",
    "diff",
    "field_changes",
    "tally",
    "title",
]

T = TypeVar("T")


class Diff(NamedTuple, Generic[T]):
    changes: list[T]
    """Added, then changed, then deleted records, each in filing order."""
    unreadable: list[str]
    """Changed files that cannot be read."""
    other_files: list[str]


def diff(
    repository: Repository, old: str, new: str, describe: Callable[[RecordChange], T]
) -> Diff[T]:
    """From `old`, or the last commit, to `new`, or the work tree. `old` alone may be a range.

    Only what `describe` makes of each change is kept: an import can change a million records.
    """
    repository.require_git()
    if not new:
        old, new = _ends(repository, old)
    unreadable: list[str] = []
    with repository.locked(shared=True):
        changed = list(snapshots.differences(repository, *_snapshots(repository, old, new)))
        changes = history.changes_in(repository, changed, {}, unreadable.append)
        found = [(diff_text.filing_order(change), describe(change)) for change in changes]
    found.sort(key=lambda pair: pair[0])
    return Diff([described for _, described in found], unreadable, diff_text.other_files(changed))


def _ends(repository: Repository, text: str) -> tuple[str, str]:
    """`a..b` runs from a to b, and `a...b` from where b left a."""
    if "..." in text:
        from authority_file.review.log import fork_point

        base, _, new = text.partition("...")
        return fork_point(repository, base or "HEAD", new or "HEAD"), new
    old, _, new = text.partition("..")
    return old, new


def _snapshots(repository: Repository, old: str, new: str) -> tuple[Snapshot, Snapshot]:
    before = history.snapshot_at(repository, old) if old else snapshots.head(repository)
    after = history.snapshot_at(repository, new) if new else snapshots.work_tree(repository)
    return before, after

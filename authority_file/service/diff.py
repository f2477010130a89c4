"""`diff`: what changed between two states of the file, and the words that all faces use for it."""

from collections.abc import Callable
from typing import TypeVar

from authority_file.errors import AuthorityError
from authority_file.records.diff import code_changes
from authority_file.review.clone import fork_point
from authority_file.review.comparison import Diff, compare
from authority_file.review.diff_text import (
    NEW,
    NOTE,
    OLD,
    change_json,
    change_lines,
    change_view,
    tally,
    title,
)
from authority_file.store import revisions
from authority_file.store import snapshot as snapshots
from authority_file.store.history import RecordChange
from authority_file.store.repository import Repository

__all__ = [
    "NEW",
    "NOTE",
    "OLD",
    "Diff",
    "RecordChange",
    "change_json",
    "change_lines",
    "change_view",
    "code_changes",
    "diff",
    "tally",
    "title",
]

T = TypeVar("T")


def diff(
    repository: Repository, old: str, new: str, describe: Callable[[RecordChange], T]
) -> Diff[T]:
    """From `old`, or the last commit, to `new`, or the work tree. `old` alone may be a range."""
    repository.require_git()
    if not new:
        old, new = _ends(repository, old)
    with repository.locked(shared=True):
        before = revisions.snapshot_at(repository, old) if old else snapshots.head(repository)
        after = revisions.snapshot_at(repository, new) if new else snapshots.work_tree(repository)
        return compare(repository, before, after, describe)


def _ends(repository: Repository, text: str) -> tuple[str, str]:
    """`a..b` runs from a to b, and `a...b` from where b left a."""
    if "..." not in text:
        old, _, new = text.partition("..")
        return old, new
    base, _, new = text.partition("...")
    one, other = base or "HEAD", new or "HEAD"
    fork = fork_point(
        repository, *(revisions.commit_at(repository, ref) or ref for ref in (one, other))
    )
    if fork is None:
        raise AuthorityError(f"{one} and {other} have no commit in common in this clone.")
    return fork, new

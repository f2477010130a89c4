"""What there is to undo, for a person to choose from."""

from typing import NamedTuple

from authority_file.review.comparison import compare
from authority_file.review.proposals.server import working_on_proposals
from authority_file.review.proposals.states import Proposals
from authority_file.review.proposals.sync import start_of_work
from authority_file.review.undoing.keeping import KEPT
from authority_file.review.undoing.spans import span_of
from authority_file.store import snapshot as snapshots
from authority_file.store.history import RecordChange
from authority_file.store.repository import Repository

_MOST_UNDOS = 10


class Parts(NamedTuple):
    title: str
    """A past change's own, or else its name. Empty for unproposed work."""
    changes: list[RecordChange]
    other_files: list[str]


class PastChange(NamedTuple):
    name: str
    """What `undo` knows it by."""
    date: str
    author: str
    title: str


def parts_of(repository: Repository, change: str | None) -> Parts:
    """Those of a past change, or for None of the unproposed work. The server is not asked."""
    title = change or ""
    with working_on_proposals(repository) as clone, repository.locked(shared=True):
        if change is None:
            start = start_of_work(clone, Proposals(clone).on_branch(clone.branch))
            before, after = snapshots.commit(repository, start), snapshots.work_tree(repository)
        else:
            before, after, _ = span_of(clone, change)
            if commit := repository.resolve(change):
                title = repository.git("log", "-1", "--format=%s", commit, "--")
        found = compare(repository, before, after, lambda change: change)
    return Parts(title, found.changes, found.other_files)


def past_changes(repository: Repository, words: str, limit: int) -> list[PastChange]:
    """The latest changes that the files have, or those whose description has the words."""
    # The first commit has no parent, and cannot be undone.
    which = ("--first-parent", "--min-parents=1", f"--max-count={limit}")
    search = ("--fixed-strings", "--regexp-ignore-case", f"--grep={words}")
    form = "--format=%H%x1f%cs%x1f%aN%x1f%s"
    return _parsed(repository.git("log", *which, *search, form, "HEAD", "--"))


def past_undos(repository: Repository) -> list[PastChange]:
    """The latest undos, each of which can be undone."""
    which = ("--sort=-version:refname", f"--count={_MOST_UNDOS}", f"refs/{KEPT}")
    parts = ("refname:lstrip=1", "committerdate:format:%Y-%m-%d %H:%M", "authorname", "subject")
    form = "%1f".join(f"%({part})" for part in parts)
    return _parsed(repository.git("for-each-ref", f"--format={form}", *which))


def _parsed(listing: str) -> list[PastChange]:
    return [PastChange(*line.split("\x1f", 3)) for line in listing.split("\n") if line]

"""The headings that open proposals are establishing or changing, which the work tree lacks."""

from contextlib import closing
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.elements import display
from authority_file.headings.naco import normalize
from authority_file.review.diff_text import title
from authority_file.store import history, memos
from authority_file.store import snapshot as snapshots
from authority_file.store.repository import Repository


class Pending(NamedTuple):
    """A record that an open proposal adds, changes or deletes."""

    id: str
    heading: str
    change: str
    """`Added n1: Twain, Mark`, or `Changed n1: Twain, Mark -> Clemens, Samuel`."""
    proposal: str
    author: str

    def __str__(self) -> str:
        return f"{self.author} has proposed this, in {self.proposal}. {self.change}"


def pending(repository: Repository, words: str) -> list[Pending]:
    """Those with a heading or see reference, old or new, that a search for these words finds."""
    wanted = [f" {word}" for word in normalize(words).split()]
    if not (wanted and _has_other_work(repository)):
        return []
    # Imported late: most searches end above.
    from authority_file.review.clone import Clone
    from authority_file.review.proposals.endings import OPEN
    from authority_file.review.proposals.states import Proposals

    found = []
    with closing(Clone(repository)) as clone:
        for each in Proposals(clone).current():
            if each.state != OPEN or clone.contains("HEAD", each.commit):
                continue
            fork = clone.fork_point(clone.accepted, each.commit) or each.commit
            for id, heading, change, forms in _changes(repository, fork, each.commit):
                if any(all(word in f" {form}" for word in wanted) for form in forms):
                    found.append(Pending(id, heading, change, each.name, each.author))
    return found


def pending_for(repository: Repository, authority: Authority) -> list[Pending]:
    return [each for each in pending(repository, authority.label) if each.id == authority.id]


def _has_other_work(repository: Repository) -> bool:
    if not repository.resolve("HEAD"):
        return False
    branches = ("refs/heads/", "refs/remotes/")
    return bool(repository.git("for-each-ref", "--count=1", "--no-merged=HEAD", *branches))


def _changes(repository: Repository, fork: str, tip: str) -> list[tuple[str, str, str, list[str]]]:
    """For each changed record: its id, its heading, the change in words, and its forms."""

    def work_out() -> list[tuple[str, str, str, list[str]]]:
        ends = snapshots.commit(repository, fork), snapshots.commit(repository, tip)
        return [
            (change.latest.id, change.latest.label, title(change), _forms(change))
            for change in history.record_changes(repository, *ends)
        ]

    found = memos.remembered(repository, f"changes-{fork}-{tip}", work_out)
    return list(found)


def _forms(change: history.RecordChange) -> list[str]:
    sides = [side for side in change if side]
    fields = [side.heading for side in sides] + [t.field for side in sides for t in side.variants]
    return sorted({normalize(display(field)) for field in fields})

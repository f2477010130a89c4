"""How a proposal ended, kept where Git alone can carry it.

An ending is a commit on top of the proposal, so the work stays within reach when its branch is
gone. Those that a command decides go to the server. A clone keeps its own notes of the others.
"""

from typing import NamedTuple

from authority_file.review.clone import Clone

OPEN, ACCEPTED, REJECTED, WITHDRAWN = "open", "accepted", "rejected", "withdrawn"
SHARED, NOTED = "refs/authority/ended/", "refs/authority/noted/"


class Proposed(NamedTuple):
    """A proposal, open or ended."""

    name: str
    """That of its branch."""
    title: str
    author: str
    state: str
    """`open`, `accepted`, `rejected` or `withdrawn`."""
    email: str
    date: str
    """When it last changed or ended, in ISO 8601."""
    commit: str
    """Its last one."""
    reason: str = ""
    ended_by: str = ""
    is_mine: bool = False
    is_sent: bool = True
    """False while the server lacks some of it."""


def write_ending(clone: Clone, ended: Proposed) -> str:
    """The id of a commit that records it."""
    facts = [ended.state, ended.author, ended.email, ended.ended_by]
    message = "\n".join([ended.title or ended.name, "", "\t".join(facts), "", ended.reason])
    return clone.commit_tree(f"{ended.commit}^{{tree}}", [ended.commit], message)


def read_ending(name: str, parent: str, date: str, message: str) -> Proposed | None:
    """None for a commit that is no ending."""
    title, _, rest = message.partition("\n\n")
    line, _, reason = rest.partition("\n")
    state, author, email, ended_by, *_ = *line.split("\t"), "", "", ""
    if state not in (ACCEPTED, REJECTED, WITHDRAWN) or not parent:
        return None
    return Proposed(name, title, author, state, email, date, parent, reason.strip(), ended_by)

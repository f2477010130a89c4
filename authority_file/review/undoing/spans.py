"""The change that a person names, as the two states of the file that it lies between."""

import re
from typing import NamedTuple

from authority_file.errors import AuthorityError, NotFoundError
from authority_file.remedy import by
from authority_file.review.clone import PREFIX, Clone
from authority_file.review.proposals.endings import ACCEPTED, OPEN, Proposed
from authority_file.review.proposals.states import Proposals
from authority_file.review.undoing.keeping import KEPT
from authority_file.store import snapshot as snapshots
from authority_file.store.snapshot import Snapshot


class Span(NamedTuple):
    before: Snapshot
    after: Snapshot
    is_an_undo: bool = False
    """Whether the change was itself an undo, so that what comes back is no mistake."""


def span_of(clone: Clone, text: str) -> Span:
    """For a proposal's name or title, a commit, a range `A..B`, or the name of an earlier undo."""
    repository = clone.repository
    is_an_undo = bool(re.fullmatch(rf"(refs/)?{KEPT}\d+", text))
    if is_an_undo and not repository.resolve(text):
        raise NotFoundError(f"This clone has kept nothing as {text}.", text)
    first, last = (f"{text}^", text) if is_an_undo else _ends(clone, text)
    if not repository.resolve(first):
        if repository.is_shallow:
            message = f"This clone is shallow, and lacks what came before {text}."
            raise AuthorityError(message, remedy=by("fetch-history"))
        raise AuthorityError(f"{text} started the authority file, so it cannot be undone.")
    return Span(snapshots.commit(repository, first), snapshots.commit(repository, last), is_an_undo)


def _ends(clone: Clone, text: str) -> tuple[str, str]:
    proposals = Proposals(clone)
    proposed = proposals.on_branch(text) or proposals.on_branch(PREFIX + text)
    if proposed:
        return _of_proposal(clone, proposed)
    if re.fullmatch(r"\S+\.\.\S*", text):
        first, last = re.split(r"\.\.\.?", text, maxsplit=1)
        last = last or "HEAD"
        for end in (first, last):
            snapshots.commit(clone.repository, end)
        _require_held(clone, last, text)
        return clone.fork_point(first, last) or first, last
    commit = clone.repository.resolve(text)
    if commit is None:
        try:
            return _of_proposal(clone, proposals.named(text))
        except NotFoundError:
            commit = _titled(clone, text)
    _require_held(clone, commit, text)
    return f"{commit}^", commit


def _of_proposal(clone: Clone, proposed: Proposed) -> tuple[str, str]:
    name, tip, accepted = proposed.name, proposed.commit, clone.accepted
    if proposed.state == OPEN:
        raise AuthorityError(
            f"{name} is still open, as far as this clone has heard. If it has been accepted, "
            "bring that in first. If not, withdraw it.",
            remedy=by("withdraw", name),
        )
    if proposed.state != ACCEPTED:
        raise AuthorityError(f"{name} was {proposed.state}, so there is nothing to undo.")
    if not clone.contains(accepted, tip):
        # It was squashed or rebased, which leaves no sign of the commits that are its own.
        _require_held(clone, accepted, name)
        return clone.fork_point(accepted, tip) or tip, tip
    _require_held(clone, tip, name)
    git = clone.repository.git
    later = set(git("rev-list", "--ancestry-path", f"{tip}..{accepted}").split())
    for line in git("rev-list", "--first-parent", "--parents", f"{tip}..{accepted}").splitlines():
        commit, parent, *_ = line.split()
        if commit in later and parent not in later and parent != tip:
            return parent, commit
    clone.repository.runtime.tell(
        f"Nothing shows where {name} began, so this undoes its last commit. If it had more, give "
        "them as a range."
    )
    return f"{tip}^", tip


def _titled(clone: Clone, title: str) -> str:
    """A host that squashes a proposal and deletes its branch leaves only the title."""
    form = ("--no-commit-header", "--format=%H %s", "--first-parent")
    found = []
    for line in clone.repository.git("rev-list", *form, "HEAD", "--").splitlines():
        commit, _, subject = line.partition(" ")
        if title.strip().lower() in (subject.lower(), re.sub(r" \(#\d+\)$", "", subject.lower())):
            found.append(commit)
    if len(found) > 1:
        commits = ", ".join(commit[:10] for commit in found)
        raise AuthorityError(f'Several commits have the title "{title}". Give one: {commits}.')
    if not found:
        raise NotFoundError(
            f'"{title}" is no proposal or commit here. A record\'s log names its changes.',
            title,
            remedy=by("log", "RECORD"),
        )
    return found[0]


def _require_held(clone: Clone, commit: str, name: str) -> None:
    if not clone.contains("HEAD", commit):
        raise AuthorityError(
            f"Your files do not have {name} yet. If it was accepted, bring it in first.",
            remedy=by("sync"),
        )

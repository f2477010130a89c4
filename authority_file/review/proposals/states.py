"""Which proposals there are and how each stands, going by what the clone last fetched.

GitHub and GitLab leave no word of how a request ended. One whose changes are in the main branch was
accepted, however it was merged; one whose branch is gone without them was rejected.
"""

from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from authority_file.errors import AmbiguousError, Candidate, NotFoundError
from authority_file.remedy import by
from authority_file.review.clone import PREFIX, Clone
from authority_file.review.proposals.endings import (
    ACCEPTED,
    NOTED,
    OPEN,
    REJECTED,
    SHARED,
    Proposed,
    read_ending,
)
from authority_file.review.proposals.server import SENT
from authority_file.review.proposals.squashes import was_squashed
from authority_file.store import memos

_CLOSED = "Its branch was deleted on the server without being merged. Look there for the reason."
_RECENT = timedelta(days=30)
_COLUMNS = (
    *("refname", "objectname", "parent", "committerdate:iso-strict"),
    *("authoremail:trim", "authorname", "contents"),
)


class _Reference(NamedTuple):
    name: str
    commit: str
    parents: str
    date: str
    email: str
    author: str
    message: str


class Proposals:
    def __init__(self, clone: Clone) -> None:
        self._clone, self._repository = clone, clone.repository
        self._main, self._email = clone.main, clone.email
        self._accepted = self._repository.resolve(clone.accepted) or "HEAD"
        self._server = f"refs/remotes/{clone.remote}/"
        places = ("refs/heads/", self._server, "refs/authority/")
        form = "--format=" + "%1f".join(f"%({column})" for column in _COLUMNS) + "%1e"
        rows = self._repository.git("for-each-ref", form, *places).split("\x1e")[:-1]
        found = [_Reference(*row.lstrip("\n").split("\x1f", len(_COLUMNS) - 1)) for row in rows]
        self._references = {reference.name: reference for reference in found}
        merged = ("for-each-ref", "--format=%(objectname)", f"--merged={self._accepted}")
        self._merged = set(self._repository.git(*merged, *places).split())

    def current(self) -> list[Proposed]:
        """The open ones, oldest first, then those that ended lately or are still in this clone."""
        since = datetime.now(UTC) - _RECENT
        found = [
            each
            for each in self._all()
            if each.state == OPEN or self.is_here(each) or datetime.fromisoformat(each.date) > since
        ]
        found.sort(key=lambda each: (each.state != OPEN, datetime.fromisoformat(each.date)))
        return found

    def is_here(self, proposed: Proposed) -> bool:
        """Whether this clone has a branch for it."""
        return f"refs/heads/{proposed.name}" in self._references

    def named(self, text: str) -> Proposed:
        """The one proposal with this name or title, or whose name starts so."""
        exact = self.on_branch(text) or self.on_branch(PREFIX + text)
        if exact:
            return exact
        wanted = text.strip().lower()
        found = [
            each
            for each in self._all()
            if wanted == each.title.lower()
            or (wanted and each.name.removeprefix(PREFIX).startswith(wanted.removeprefix(PREFIX)))
        ]
        found = [each for each in found if each.state == OPEN] or found
        if not found:
            raise NotFoundError(f'There is no proposal "{text}".', text, remedy=by("status"))
        return only(found, f'"{text}" matches {len(found)} proposals.')

    def on_branch(self, name: str) -> Proposed | None:
        """The proposal that a branch is or was, if it is one."""
        if name in ("", "HEAD", self._main):
            return None
        local = self._references.get(f"refs/heads/{name}")
        remote = self._references.get(self._server + name)
        found = self._ending(name, remote) or self._unended(name, local, remote)
        if found is None:
            return None
        # One reviewer may have accepted it just as another rejected it.
        if local and found.state == REJECTED and self._clone.contains(self._accepted, found.commit):
            found = found._replace(state=ACCEPTED, reason="", ended_by="")
        return found._replace(is_mine=bool(local) or found.email.lower() == self._email != "")

    def _all(self) -> list[Proposed]:
        places = ("refs/heads/", self._server, SHARED, NOTED)
        names = {n for place in places for n in self._clone.names_under(place, self._references)}
        return [found for found in map(self.on_branch, sorted(names)) if found]

    def _ending(self, name: str, remote: _Reference | None) -> Proposed | None:
        """A branch that has moved on since its ending, or was restored, is open again."""
        ending = self._references.get(SHARED + name)
        if remote is None:
            ending = self._references.get(NOTED + name) or ending
        if ending is None or (remote and not self._clone.contains(ending.commit, remote.commit)):
            return None
        return read_ending(name, ending.parents, ending.date, ending.message)

    def _unended(
        self, name: str, local: _Reference | None, remote: _Reference | None
    ) -> Proposed | None:
        if remote:
            is_sent = local is None or not self._has_more(local, remote)
            return self._described(name, remote, OPEN, is_sent=is_sent)
        if local is None:
            return None
        if not self._clone.remote:
            return self._described(name, local, OPEN)
        sent = self._references.get(SENT + name)
        if sent or self._clone.was_pushed(name):
            return self._described(name, sent or local, REJECTED)
        if name.startswith(PREFIX) and local.commit not in self._merged:
            return self._described(name, local, OPEN, is_sent=False)
        return None

    def _has_more(self, local: _Reference, remote: _Reference) -> bool:
        """Whether the clone's copy has work that the server's lacks. Catching up is no work."""
        others = (f"^{remote.commit}", f"^{self._accepted}")
        return bool(self._repository.git("rev-list", "-1", "--no-merges", local.commit, *others))

    def _described(
        self, name: str, tip: _Reference, otherwise: str, *, is_sent: bool = True
    ) -> Proposed | None:
        """`otherwise` is its state unless the main branch has it."""
        title, author, email = tip.message.partition("\n")[0], tip.author, tip.email
        is_accepted = True
        if tip.commit not in self._merged:
            key = f"proposal-{tip.commit}-{self._accepted}"
            facts = memos.remembered(self._repository, key, lambda: self._facts(tip.commit))
            if not facts:
                return None
            title, author, email, is_accepted = facts
        state = ACCEPTED if is_accepted else otherwise
        reason = _CLOSED if state == REJECTED else ""
        return Proposed(
            name, title, author, state, email, tip.date, tip.commit, reason, is_sent=is_sent
        )

    def _facts(self, tip: str) -> tuple[str, str, str, bool] | None:
        """Its first commit's title and author, and whether it was squashed into the main branch."""
        fork = self._clone.fork_point(self._accepted, tip)
        if fork is None:
            return None  # Such as a branch for the site's pages.
        form = ("--no-commit-header", "--format=%s%x1f%aN%x1f%aE", "--first-parent")
        commits = self._repository.git("rev-list", *form, tip, f"^{self._accepted}", "--")
        title, author, email = commits.split("\n")[-1].rsplit("\x1f", 2)
        return title, author, email, was_squashed(self._repository, fork, tip, self._accepted)


def only(found: list[Proposed], trouble: str) -> Proposed:
    """The one proposal, or `AmbiguousError` with their names as the candidates' ids."""
    if len(found) == 1:
        return found[0]
    lines = "".join(f"\n  {each.name}  {each.title}" for each in found)
    candidates = [Candidate(each.name, "", each.title, "") for each in found]
    raise AmbiguousError(f"{trouble} Give the name:{lines}", candidates)

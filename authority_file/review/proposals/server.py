"""Talking to the library's Git server. No lock on the files is held meanwhile."""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from typing import Self

from authority_file.errors import AuthorityError
from authority_file.review.clone import Clone, GitRefusedError
from authority_file.review.proposals.endings import SHARED
from authority_file.store import git, git_leftovers
from authority_file.store.repository import Repository

SENT = "refs/authority/sent/"
"""What the server last had of each of this clone's branches, which outlasts its deletion there."""
_NO_SPACE = re.compile(r"^(?!remote:).*(No space left on device|Out of diskspace)", re.MULTILINE)


class ServerError(AuthorityError):
    """The server could not be reached, or would not do something. `said` has Git's own words."""

    def __init__(self, message: str, said: str = "") -> None:
        super().__init__(message)
        self.said = said

    @classmethod
    def of(cls, what: str, said: object, state: str) -> Self:
        if _NO_SPACE.search(str(said)):
            what = "The disk is full"
        quoted = "".join(f"\n  {line}" for line in str(said).split("\n"))
        return cls(f"{what}:{quoted}\n{state}", str(said))


@contextmanager
def working_on_proposals(repository: Repository) -> Iterator[Clone]:
    """One such piece of work at a time, after clearing up behind one that was killed."""
    repository.require_work_tree()
    with repository.changing_git() as was_killed, closing(Clone(repository)) as clone:
        if was_killed:
            _unlock_folder(clone)
        # Taking the lock finishes an interrupted switch, before any branch is looked at.
        with repository.locked(shared=True):
            pass
        yield clone


def fetch(clone: Clone) -> str:
    """Learn what the server has. Returns why it cannot be reached, if it cannot."""
    if not clone.remote:
        return ""
    branches = f"+refs/heads/*:refs/remotes/{clone.remote}/*"
    try:
        note_what_was_sent(clone)
        clone.run("fetch", "--quiet", "--prune", clone.remote, branches, f"+{SHARED}*:{SHARED}*")
    except GitRefusedError as error:
        return str(error)
    return ""


def require_fetched(clone: Clone) -> None:
    unreachable = fetch(clone)
    if unreachable:
        raise ServerError.of("The server could not be reached", unreachable, "Nothing was changed.")


def note_what_was_sent(clone: Clone) -> None:
    tips, main = clone.tips(), clone.main
    for name in clone.names_under("refs/heads/", tips):
        sent = tips.get(f"refs/remotes/{clone.remote}/{name}")
        if sent and name != main and tips.get(SENT + name) != sent:
            clone.run("update-ref", SENT + name, sent)


def push(
    clone: Clone, *refspecs: str, lease: tuple[str, str] | None = None, options: Sequence[str] = ()
) -> str:
    """Push, and return the server's reply. Raises `GitRefusedError`.

    A `lease` is a branch and the commit at which the server must have it, or none for no branch.
    """
    command = ["push"]
    if len(refspecs) > 1:
        command.append("--atomic")
    if lease:
        branch, expected = lease
        command.append(f"--force-with-lease=refs/heads/{branch}:{expected}")
    if options:
        # A server without push options refuses the whole push.
        with suppress(GitRefusedError):
            asked = [f"--push-option={option}" for option in options]
            return clone.run(*command, *asked, clone.remote, *refspecs)
    return clone.run(*command, clone.remote, *refspecs)


def _unlock_folder(clone: Clone) -> None:
    """Where the server is only a folder, its side of a push ran here and was killed too."""
    folder = clone.repository.root / clone.setting(f"remote.{clone.remote}.url")
    with suppress(OSError, git.GitError):
        if (folder / "HEAD").is_file() and git.git(folder, "config", "core.bare") == "true":
            git_leftovers.remove(folder)

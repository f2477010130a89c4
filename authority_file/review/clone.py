"""A cataloger's clone and its server, as `propose` sees them.

GitPython serves remotes, branches and ancestry, by name only: its commits cannot hold a SHA-256 id.
Import this module late, since GitPython is slow to load and fails where there is no Git.
"""

import re
import unicodedata
from pathlib import Path

from git import GitCommandError, Repo

from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.review.hosts import without_credentials
from authority_file.store import git
from authority_file.store.repository import Repository

_UNFINISHED = {
    "rebase-merge": "rebase",
    "rebase-apply": "rebase",
    "CHERRY_PICK_HEAD": "cherry-pick",
    "REVERT_HEAD": "revert",
}
_LONGEST_NAME = 50


class GitRefusedError(AuthorityError):
    """Git or the server would not do something. The message is theirs."""


class Clone:
    """Close it after use: GitPython keeps processes and, on Windows, open files."""

    def __init__(self, repository: Repository) -> None:
        repository.require_git()
        repository.require_work_tree()
        self.repository = repository
        self._repo = Repo(repository.root, expand_vars=False)
        names = [remote.name for remote in self._repo.remotes]
        own = self.setting(f"branch.{self.branch}.remote")
        self.remote = next((name for name in (own, "origin", *names) if name in names), "")

    def close(self) -> None:
        self._repo.close()

    def run(self, *arguments: str) -> str:
        """Run a Git command that may fail for a reason that the user can put right.

        Not through GitPython: on Windows it hides the console in which Git asks for a password.
        """
        done = git.run(self.repository.root, *arguments)
        output = (done.stdout + b"\n" + done.stderr).decode(errors="replace")
        lines = without_credentials(output).splitlines()
        said = "\n".join(line.rstrip() for line in lines if line and not line.startswith("hint:"))
        if done.returncode:
            raise GitRefusedError(said)
        return said

    def setting(self, name: str) -> str:
        """A value of Git's configuration. GitPython's reader misses Git for Windows' own file."""
        return self.repository.git("config", "--default=", "--get", name)

    @property
    def branch(self) -> str:
        """The name of the current branch, or an empty string if HEAD is on none."""
        return self.repository.git("branch", "--show-current")

    @property
    def is_merging(self) -> bool:
        return Path(self._repo.git_dir, "MERGE_HEAD").exists()

    @property
    def main(self) -> str:
        """The name of the branch that proposals are merged into."""
        prefix = f"refs/remotes/{self.remote}/"
        chosen = self.repository.git("for-each-ref", "--format=%(symref)", prefix + "HEAD")
        names = [chosen.removeprefix(prefix), "main", "master", self.setting("init.defaultBranch")]
        for name in filter(None, names):
            if self.on_server(name) or self.has_branch(name):
                return name
        listing = self.repository.git("branch", "--format=%(refname:short)", "--sort=committerdate")
        return listing.partition("\n")[0]

    def has_branch(self, name: str) -> bool:
        return self._has_reference(f"refs/heads/{name}")

    def on_server(self, branch: str) -> str:
        """Our name for the server's copy of a branch, or an empty string if it has none."""
        name = f"{self.remote}/{branch}"
        return name if self._has_reference(f"refs/remotes/{name}") else ""

    def _has_reference(self, path: str) -> bool:
        if Path(self._repo.common_dir, "reftable").is_dir():
            # GitPython reads references from files, and would find none in this format.
            return self.repository.resolve(path) is not None
        return any(reference.path == path for reference in self._repo.refs)

    def was_pushed(self, branch: str) -> bool:
        return self.setting(f"branch.{branch}.merge") == f"refs/heads/{branch}"

    def contains(self, revision: str, other: str) -> bool:
        """Whether all of another revision's commits are in this one."""
        try:
            return self._repo.is_ancestor(other, revision)  # type: ignore[arg-type]
        except GitCommandError as error:
            raise git.GitError(f"Git cannot compare {other} with {revision}: {error}") from None

    def unused_name(self, message: str) -> str:
        """A branch name made of the message's first words."""
        plain = unicodedata.normalize("NFKD", message.strip().split("\n")[0].lower())
        words = "-".join(re.findall("[a-z0-9]+", plain.encode("ascii", "ignore").decode()))
        if len(words) > _LONGEST_NAME:
            words = words[: _LONGEST_NAME + 1].rpartition("-")[0]
        stem = name = f"propose/{words or 'change'}"
        count = 1
        while self.has_branch(name) or self.on_server(name):
            count += 1
            name = f"{stem}-{count}"
        return name

    def require_ready(self) -> None:
        """Stop, before anything is changed, where Git could not commit."""
        for marker, command in _UNFINISHED.items():
            if Path(self._repo.git_dir, marker).exists():
                raise AuthorityError(
                    f"Git is in the middle of a {command}. Finish it or call it off, then propose "
                    "again.",
                    remedy=by("finish-or-abort", command),
                )
        if not self.repository.resolve("HEAD"):
            raise AuthorityError(
                "This repository has no commit yet. Start the authority file first.",
                remedy=by("init"),
            )
        try:
            # Without the option Git would make up an address from the computer's name.
            self.run("-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT")
        except GitRefusedError:
            raise AuthorityError(
                "Git does not know who you are. Tell it, then propose again.",
                remedy=by("set-identity"),
            ) from None

"""A cataloger's clone and its server, as the commands for proposals see them.

GitPython serves remotes, branches and ancestry, by name only: its commits cannot hold a SHA-256 id.
"""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import closing
from functools import cached_property
from pathlib import Path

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
PREFIX = "propose/"
_LONGEST_NAME = 50
_STAND_IN = ("-c", "user.name=authority", "-c", "user.email=authority@localhost")


class GitRefusedError(AuthorityError):
    """Git or the server would not do something. The message is theirs."""


class Clone:
    """Close it after use: GitPython keeps processes and, on Windows, open files."""

    def __init__(self, repository: Repository) -> None:
        repository.require_git()
        repository.require_work_tree()
        # Imported late: it is slow to load, and fails with a traceback where there is no Git.
        from git import Repo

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
    def user(self) -> str:
        """The name that Git would put on a commit."""
        return self.repository.git("var", "GIT_COMMITTER_IDENT").partition(" <")[0]

    @cached_property
    def email(self) -> str:
        """The address that Git would put on a commit, in lower case; empty if it knows none."""
        if not self._has_identity:
            return ""
        return (
            self.repository.git("var", "GIT_AUTHOR_IDENT").partition("<")[2].split(">")[0].lower()
        )

    @property
    def is_merging(self) -> bool:
        return Path(self._repo.git_dir, "MERGE_HEAD").exists()

    @cached_property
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

    @property
    def accepted(self) -> str:
        """The revision that has all accepted work: the server's main branch, if there is one."""
        return self.on_server(self.main) or self.main

    @property
    def local_main(self) -> str:
        """The revision of this clone's own main branch, which a clone need not have."""
        return f"refs/heads/{self.main}" if self.has_branch(self.main) else self.accepted

    def tips(self) -> dict[str, str]:
        """The commit of every reference, by its full name."""
        rows = self.repository.git("for-each-ref", "--format=%(refname) %(objectname)")
        return dict(row.split(" ") for row in rows.splitlines())

    @staticmethod
    def names_under(place: str, references: Iterable[str]) -> list[str]:
        return [name.removeprefix(place) for name in references if name.startswith(place)]

    def has_branch(self, name: str) -> bool:
        return self._has_reference(f"refs/heads/{name}")

    def on_server(self, branch: str) -> str:
        """Our name for the server's copy of a branch, or an empty string if it has none."""
        name = f"{self.remote}/{branch}"
        return name if self._has_reference(f"refs/remotes/{name}") else ""

    def tip_on_server(self, branch: str) -> str:
        """The commit of the server's copy of a branch, or an empty string if it has none."""
        copy = self.on_server(branch)
        return (copy and self.repository.resolve(copy)) or ""

    def _has_reference(self, path: str) -> bool:
        if Path(self._repo.common_dir, "reftable").is_dir():
            # GitPython reads references from files, and would find none in this format.
            return self.repository.resolve(path) is not None
        return any(reference.path == path for reference in self._repo.refs)

    def was_pushed(self, branch: str) -> bool:
        return self.setting(f"branch.{branch}.merge") == f"refs/heads/{branch}"

    def contains(self, revision: str, other: str) -> bool:
        """Whether all of another revision's commits are in this one."""
        from git import GitCommandError

        try:
            return self._repo.is_ancestor(other, revision)  # type: ignore[arg-type]
        except GitCommandError as error:
            raise git.GitError(f"Git cannot compare {other} with {revision}: {error}") from None

    def fork_point(self, one: str, other: str) -> str | None:
        return fork_point(self.repository, one, other)

    def start_of(self, tip: str) -> str:
        """Where a branch left the main one, also after it has been merged back."""
        first_parents = self.repository.git("rev-list", "--first-parent", self.accepted, f"^{tip}")
        merges = [commit for commit in first_parents.split() if self.contains(commit, tip)]
        before = f"{merges[-1]}^" if merges else self.accepted
        return self.fork_point(before, tip) or tip

    def titles(self, revision: str, lacked_by: str) -> list[str]:
        """The first lines of the commits on a revision's own line that another lacks, in order."""
        form = ("--no-commit-header", "--format=%s", "--first-parent", "--reverse")
        return self.repository.git("rev-list", *form, revision, f"^{lacked_by}", "--").splitlines()

    def commit_tree(self, tree: str, parents: list[str], message: str) -> str:
        """The id of a new commit, which no branch has yet and no hook sees."""
        options = [word for parent in parents for word in ("-p", parent)]
        identity = () if self._has_identity else _STAND_IN
        text = message.encode(errors="replace")
        return self.repository.git(*identity, "commit-tree", *options, tree, input=text)

    def is_taken(self, name: str) -> bool:
        """Whether a branch, or a proposal that has ended, has this name."""
        places = ("heads", f"remotes/{self.remote}", "authority/ended", "authority/noted")
        return any(self._has_reference(f"refs/{place}/{name}") for place in places)

    def unused_name(self, message: str) -> str:
        """A branch name made of the message's first words."""
        plain = unicodedata.normalize("NFKD", message.strip().split("\n")[0].lower())
        words = "-".join(re.findall("[a-z0-9]+", plain.encode("ascii", "ignore").decode()))
        if len(words) > _LONGEST_NAME:
            words = words[: _LONGEST_NAME + 1].rpartition("-")[0]
        stem = name = PREFIX + (words or "change")
        count = 1
        while self.is_taken(name):
            count += 1
            name = f"{stem}-{count}"
        return name

    def require_no_operation(self) -> None:
        """Stop, before anything is changed, where Git could not commit."""
        for marker, command in _UNFINISHED.items():
            if Path(self._repo.git_dir, marker).exists():
                raise AuthorityError(
                    f"Git is in the middle of a {command}. Finish it or call it off, then try "
                    "again.",
                    remedy=by("finish-or-abort", command),
                )
        if not self.repository.resolve("HEAD"):
            raise AuthorityError(
                "This repository has no commit yet. Start the authority file first.",
                remedy=by("init"),
            )

    def require_no_merge(self) -> None:
        if self.is_merging:
            raise AuthorityError("Git is in the middle of a merge. Propose it, or undo it.")

    def require_identity(self) -> None:
        if not self._has_identity:
            raise AuthorityError(
                "Git does not know who you are. Tell it, then try again.", remedy=by("set-identity")
            )

    @cached_property
    def _has_identity(self) -> bool:
        # Without the option Git would make up an address from the computer's name.
        question = ("-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT")
        return git.run(self.repository.root, *question).returncode == 0


def fork_point(repository: Repository, one: str, other: str) -> str | None:
    """The last commit that two revisions have in common, if they have any."""
    done = git.run(repository.root, "merge-base", one, other)
    return git.decode(done.stdout).strip() or None


def accepted_branch(repository: Repository) -> tuple[str, str]:
    """The branch that has all accepted work, and its commit. The repository may be bare."""
    usual = ("main", "master")
    if repository.is_bare:
        own, on_server = repository.git("branch", "--show-current"), []
    else:
        with closing(Clone(repository)) as clone:
            own = clone.main
            on_server = [clone.on_server(name) for name in (own, *usual)]
    places = [("remotes", name) for name in on_server] + [("heads", n) for n in (own, *usual)]
    for place, name in places:
        commit = repository.resolve(f"refs/{place}/{name}")
        # A copy of a cataloger's clone takes the proposal that was open there for its main branch.
        if commit and f"/{PREFIX}" not in f"/{name}":
            return name, commit
    raise AuthorityError(f"{repository.root} has no main branch with a commit on it.")

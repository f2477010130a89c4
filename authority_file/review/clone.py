"""A cataloger's clone and its server, as `propose` sees them."""

import re
import unicodedata
from pathlib import Path

from git import Repo

from authority_file.errors import AuthorityError
from authority_file.review.hosts import without_credentials
from authority_file.store.repository import Repository
from authority_file.wording import GIT_IDENTITY_COMMANDS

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
    def __init__(self, repository: Repository) -> None:
        repository.require_git()
        repository.require_work_tree()
        self.repository = repository
        self.repo = Repo(repository.root)
        names = [remote.name for remote in self.repo.remotes]
        own = self.setting(f"branch.{self.branch}.remote")
        self.remote = next((name for name in (own, "origin", *names) if name in names), "")

    def run(self, *arguments: str) -> str:
        """Run a Git command that may fail for a reason that the user can put right."""
        status, out, err = self.repo.git.execute(
            ["git", *arguments], with_extended_output=True, with_exceptions=False
        )
        lines = without_credentials(f"{out}\n{err}").splitlines()
        said = "\n".join(line.rstrip() for line in lines if line and not line.startswith("hint:"))
        if status:
            raise GitRefusedError(said)
        return said

    def setting(self, name: str) -> str:
        return self.repository.git("config", "--default=", "--get", name)

    @property
    def branch(self) -> str:
        """Empty when HEAD is on none."""
        return self.repository.git("branch", "--show-current")

    @property
    def is_merging(self) -> bool:
        return Path(self.repo.git_dir, "MERGE_HEAD").exists()

    @property
    def main(self) -> str:
        """The name of the branch that proposals are merged into."""
        prefix = f"refs/remotes/{self.remote}/"
        chosen = self.repository.git("for-each-ref", "--format=%(symref)", prefix + "HEAD")
        names = [chosen.removeprefix(prefix), "main", "master", self.setting("init.defaultBranch")]
        found = (n for n in names if n and (self.on_server(n) or self.has_branch(n)))
        if name := next(found, ""):
            return name
        listing = self.repository.git("branch", "--format=%(refname:short)", "--sort=committerdate")
        return listing.partition("\n")[0]

    def has_branch(self, name: str) -> bool:
        return self.repository.resolve(f"refs/heads/{name}") is not None

    def on_server(self, branch: str) -> str:
        """Our name for the server's copy of a branch, or an empty string if it has none."""
        name = f"{self.remote}/{branch}"
        return name if self.remote and self.repository.resolve(f"refs/remotes/{name}") else ""

    def was_pushed(self, branch: str) -> bool:
        return self.setting(f"branch.{branch}.merge") == f"refs/heads/{branch}"

    def contains(self, revision: str, other: str) -> bool:
        """Whether all of another revision's commits are in this one."""
        return self.repository.git("rev-list", "-1", other, f"^{revision}", "--") == ""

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
            if Path(self.repo.git_dir, marker).exists():
                raise AuthorityError(
                    f"Git is in the middle of a {command}. Finish it (git {command} --continue) or "
                    f"call it off (git {command} --abort), then propose again."
                )
        if not self.repository.resolve("HEAD"):
            raise AuthorityError("This repository has no commit yet. Run `authority init` first.")
        try:
            # Without the option Git would make up an address from the computer's name.
            self.run("-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT")
        except GitRefusedError:
            raise AuthorityError(
                "Git does not know who you are. Tell it, then propose again:\n"
                + GIT_IDENTITY_COMMANDS
            ) from None

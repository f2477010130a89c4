"""An authority file on disk: a Git repository, or a plain folder such as a downloaded copy."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from authority_file.errors import AuthorityError
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store import folders, git, lock, transaction
from authority_file.store.paths import RECORDS
from authority_file.store.runtime import Runtime


class Repository:
    def __init__(
        self,
        root: Path,
        git_folder: Path | None = None,
        hash_name: str = "sha1",
        runtime: Runtime | None = None,
    ) -> None:
        self.root = root
        self.git_folder = git_folder
        self.hash_name = hash_name
        self.runtime = runtime or Runtime()
        self.recovered = False
        """Whether this process finished writing files for a command that was cut short."""
        self._is_locked = False

    @classmethod
    def find(cls, start: Path, runtime: Runtime | None = None) -> "Repository":
        """The repository that holds this folder."""
        start = start.resolve()
        if not start.is_dir():
            raise AuthorityError(f"{start} is not a folder.")
        root = next((f for f in (start, *start.parents) if _is_top(f)), start)
        if not (root / ".git").exists() and (root / SETTINGS_FILE).is_file():
            return cls(root, runtime=runtime)
        questions = ("--is-bare-repository", "--show-object-format", "--absolute-git-dir")
        done = git.run(root, "rev-parse", *questions)
        if done.returncode and (root / ".git").exists():
            raise AuthorityError(git.decode(done.stderr).strip())
        if done.returncode:
            raise _not_an_authority_file(start)
        bare, hash_name, git_folder = git.decode(done.stdout).rstrip("\n").split("\n", 2)
        return cls(
            Path(git_folder) if bare == "true" else root, Path(git_folder), hash_name, runtime
        )

    @property
    def is_bare(self) -> bool:
        return self.root == self.git_folder

    @property
    def is_shallow(self) -> bool:
        return self.git("rev-parse", "--is-shallow-repository") == "true"

    def require_work_tree(self) -> None:
        if not ((self.root / SETTINGS_FILE).is_file() or (self.root / RECORDS).exists()):
            raise _not_an_authority_file(self.root)

    def require_git(self) -> None:
        if self.git_folder is None:
            raise AuthorityError(
                f"This needs Git, and {self.root} is not the top of a Git repository. "
                "Run `authority init` there to make it one."
            )

    def git(self, *arguments: str, input: bytes = b"") -> str:
        self.require_git()
        return git.git(self.root, *arguments, input=input)

    def resolve(self, revision: str, kind: str = "commit") -> str | None:
        """The id of a commit or of its tree, or None if there is no such revision."""
        if self.git_folder is None or revision.startswith("-"):
            return None
        done = git.run(self.root, "rev-parse", "--verify", "--quiet", f"{revision}^{{{kind}}}")
        return None if done.returncode else done.stdout.decode().strip()

    def object_id(self, data: bytes, kind: bytes = b"blob") -> str:
        header = b"%s %d\0" % (kind, len(data))
        return hashlib.new(self.hash_name, header + data, usedforsecurity=False).hexdigest()

    @property
    def empty_tree(self) -> str:
        return self.object_id(b"", b"tree")

    def read(self, path: str) -> bytes | None:
        """A file of the work tree, or None if it is not there."""
        try:
            # Not pathlib: this runs for every record, and joining paths would double its cost.
            with open(f"{self.root}/{path}", "rb", buffering=0) as file:  # noqa: PTH123
                return file.readall()
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
            return None

    def relative(self, path: Path) -> str | None:
        """A path as Git names it, or None if it is outside the repository."""
        absolute = Path(os.path.abspath(path))  # noqa: PTH100 - a link must keep its own name
        for candidate in (absolute, absolute.resolve()):
            if candidate.is_relative_to(self.root):
                return candidate.relative_to(self.root).as_posix()
        return None

    @property
    def state_folder(self) -> Path:
        """Where the cache and the lock live. Each linked work tree has its own."""
        if self.git_folder is None:
            return transaction.ignored_folder(self.root / ".authority-cache")
        folder = self.git_folder / "authority"
        folder.mkdir(exist_ok=True)
        return folder

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other commands out, after finishing the work of one that was cut short."""
        if self._is_locked:
            yield
            return
        with lock.exclusive(self.state_folder / "lock", self.runtime.tell):
            self._is_locked = True
            try:
                self.recovered |= transaction.recover(self.root, self.runtime.tell)
                folders.recover(self.state_folder, self.runtime.tell)
                yield
            finally:
                self._is_locked = False

    @contextmanager
    def writing(self, *, dry_run: bool = False) -> Iterator[transaction.Transaction]:
        """Change files of the work tree, all or none."""
        with self.locked(), transaction.begin(self.root, dry_run=dry_run) as pending:
            yield pending

    def __reduce__(self) -> tuple[type["Repository"], tuple[Path, Path | None, str]]:
        # A worker gets the location only: it takes no lock and shows no progress.
        return Repository, (self.root, self.git_folder, self.hash_name)


def _is_top(folder: Path) -> bool:
    return (folder / ".git").exists() or (folder / SETTINGS_FILE).is_file()


def _not_an_authority_file(folder: Path) -> AuthorityError:
    return AuthorityError(
        f"{folder} is not in an authority file: there is no {SETTINGS_FILE}. "
        "Change to your authority file's folder, or start one with `authority init`."
    )

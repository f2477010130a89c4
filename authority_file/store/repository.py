"""An authority file on disk: a Git repository, or a plain folder such as a downloaded copy."""

import errno
import hashlib
import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import cached_property
from pathlib import Path

from authority_file.errors import AuthorityError, BusyError
from authority_file.remedy import by
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store import cache, folders, git, lock, switching, transaction
from authority_file.store.paths import RECORDS
from authority_file.store.runtime import Runtime

_FILES_LOCK = "lock"
_LOCK_HELD = "authority.lockheld"
LOCK_HELD = ("-c", f"{_LOCK_HELD}=true")
"""Options for Git run under the lock. Git hands them on to the hook, which then takes none."""


class Repository:
    """Threads may share one."""

    id_seed = ""
    """With one, new records get the same ids each time that a change is tried."""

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
                f"This needs Git, and {self.root} is not the top of a Git repository.",
                remedy=by("init"),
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
        except PermissionError:
            # This is what Windows says of a folder.
            if (self.root / path).is_dir():
                return None
            raise

    def relative(self, path: Path) -> str | None:
        """A path as Git names it, or None if it is outside the repository."""
        absolute = Path(os.path.abspath(path))  # noqa: PTH100 - a link must keep its own name
        for candidate in (absolute, absolute.resolve()):
            if candidate.is_relative_to(self.root):
                return candidate.relative_to(self.root).as_posix()
        return None

    @property
    def state_folder(self) -> Path:
        """Where the cache and the locks live. Each linked work tree has its own."""
        return self._stand_in or self._own_state_folder()

    def turn(
        self, name: str, *, shared: bool = False, wait: bool = True
    ) -> AbstractContextManager[None]:
        """Hold a lock for one kind of work, such as building."""
        path = self.state_folder / f"{name}.lock"
        timeout = self.runtime.timeout if wait else 0
        return lock.held(path, self.runtime.tell, shared=shared, timeout=timeout)

    @contextmanager
    def locked(self, *, shared: bool = False) -> Iterator[bool]:
        """Keep other work from changing the files; unless `shared`, from reading them too.

        Gives True if it first had to finish writing files for work that was cut short.
        """
        path = self.state_folder / _FILES_LOCK
        if lock.is_mine(path) or _LOCK_HELD in os.environ.get("GIT_CONFIG_PARAMETERS", ""):
            yield False
            return
        tell, timeout = self.runtime.tell, self.runtime.timeout
        self._tidy_after_build()
        if shared:
            with lock.held(self._readers_lock(), tell, shared=True, timeout=timeout):
                if not self._was_interrupted():
                    yield False
                    return
        with lock.held(path, tell, timeout=timeout):
            has_switched = switching.recover(self.root, self.state_folder, tell)
            yield transaction.recover(self.root, tell) or has_switched

    @contextmanager
    def writing(self, *, dry_run: bool = False) -> Iterator[transaction.Transaction]:
        """Change files of the work tree, all or none."""
        with self.locked(), transaction.begin(self.root, dry_run=dry_run) as pending:
            yield pending

    @contextmanager
    def changing_git(self) -> Iterator[bool]:
        """One piece of work at a time that has Git write. Gives True if the last was killed."""
        from authority_file.store import git_leftovers  # The hook has no need of it.

        self.require_git()
        assert self.git_folder
        folder, was_killed = self.state_folder, False
        with self.turn("proposals"):
            if git_leftovers.notes(folder) or git_leftovers.has_stale_lock(self.git_folder):
                with self.locked():
                    # Running work has ended by now, and taken its notes away.
                    notes = git_leftovers.notes(folder)
                    was_killed = bool(notes) or git_leftovers.has_stale_lock(self.git_folder)
                    if was_killed:
                        git_leftovers.remove(self.root)
                    for note in notes:
                        note.unlink(missing_ok=True)
            with git_leftovers.noted(folder):
                yield was_killed

    @contextmanager
    def replacing_folder(self, target: Path) -> Iterator[Path]:
        """Give an empty folder that will take the target's place. See `folders`."""
        with self.turn("build"):
            folders.recover(self.state_folder, self.runtime.tell)
            with folders.replacing(target, self.state_folder) as folder:
                yield folder

    def _was_interrupted(self) -> bool:
        return transaction.was_interrupted(self.root) or switching.was_interrupted(
            self.state_folder
        )

    def _tidy_after_build(self) -> None:
        if folders.is_begun(self.state_folder):
            with suppress(BusyError), self.turn("build", wait=False):
                folders.recover(self.state_folder, self.runtime.tell)

    def _readers_lock(self) -> Path:
        """A user who may only read still waits for the writing of one who may write."""
        own = self._state_path / _FILES_LOCK
        return own if os.access(own, os.R_OK) else self.state_folder / _FILES_LOCK

    @property
    def _state_path(self) -> Path:
        if self.git_folder is None:
            return self.root / ".authority-cache"
        return self.git_folder / "authority"

    def _own_state_folder(self) -> Path:
        if self.git_folder is None:
            return transaction.ignored_folder(self._state_path)
        self._state_path.mkdir(exist_ok=True)
        return self._state_path

    @cached_property
    def _stand_in(self) -> Path | None:
        """In a read-only clone: a state folder elsewhere, which lasts as long as this object."""
        try:
            # Windows' permissions can only be told by trying.
            (self._own_state_folder() / "writable").open("ab").close()
        except OSError as error:
            if error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS):
                raise
            self._temporary = cache.temporary_copy(self._state_path)
            return Path(self._temporary.name)
        return None

    def __reduce__(self) -> tuple[type["Repository"], tuple[Path, Path | None, str]]:
        # A worker gets the location only: it takes no lock and shows no progress.
        return Repository, (self.root, self.git_folder, self.hash_name)


def _is_top(folder: Path) -> bool:
    return (folder / ".git").exists() or (folder / SETTINGS_FILE).is_file()


def _not_an_authority_file(folder: Path) -> AuthorityError:
    return AuthorityError(
        f"{folder} is not in an authority file: there is no {SETTINGS_FILE}. "
        "Change to your authority file's folder, or start one.",
        remedy=by("init"),
    )

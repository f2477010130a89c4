"""Changing many files, all or none.

New contents are first written aside, with a journal of where each goes. Renaming the journal is the
point of no return: before it the work tree is untouched; after it only renames remain, and the
next command does any that are left.
"""

# Making a Path for each of 100,000 files costs as much as writing them.
# ruff: noqa: PTH105, PTH123

import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import BinaryIO, TextIO

from authority_file.errors import AuthorityError

# In the work tree: a rename cannot cross file systems, and a linked work tree's Git folder may.
_FOLDER = ".authority-pending"
_DRAFT, _JOURNAL, _DELETIONS_DONE = "journal.part", "journal", "deleted"
_WRITE, _DELETE = "write", "delete"
# Flushing guards against a power cut too, but would take hours for a large import.
_FLUSHED_FILES = 100


class Transaction:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._folder = root / _FOLDER
        self._journal: TextIO | None = None
        self._count = 0
        self._safe_folders: set[str] = set()

    def write(self, path: str, data: bytes) -> None:
        """Write a file, named relative to the root."""
        name = self._enter(path, _WRITE)
        with open(f"{self._folder}/{name}", "wb") as file:
            file.write(data)
            if self._count <= _FLUSHED_FILES:
                file.flush()
                os.fsync(file.fileno())

    def delete(self, path: str) -> None:
        self._enter(path, _DELETE)

    def _enter(self, path: str, action: str) -> str:
        folder, _, _ = path.rpartition("/")
        if folder not in self._safe_folders or not folder:
            _refuse_escape(self._root, path)
            self._safe_folders.add(folder)
        if self._journal is None:
            self._journal = (ignored_folder(self._folder) / _DRAFT).open("w", encoding="ascii")
        self._count += 1
        name = str(self._count)
        self._journal.write(json.dumps([action, path, name]) + "\n")
        return name

    def _commit(self) -> None:
        if self._journal is not None:
            self._journal.flush()
            os.fsync(self._journal.fileno())
            self._journal.close()
            (self._folder / _DRAFT).replace(self._folder / _JOURNAL)
            try:
                _apply(self._root)
            except OSError as error:
                raise AuthorityError(
                    f"{error.filename2 or error.filename}: {error.strerror}. Put that right, and "
                    "the next authority command will write the files that are left."
                ) from None

    def _abandon(self) -> None:
        if self._journal is not None:
            try:
                self._journal.close()
            finally:
                _discard(self._folder)


@contextmanager
def begin(root: Path, *, dry_run: bool = False) -> Iterator[Transaction]:
    """Start a transaction. Use `Repository.writing`, which holds the lock."""
    pending = Transaction(root)
    try:
        yield pending
        if not dry_run:
            pending._commit()
    finally:
        if not (root / _FOLDER / _JOURNAL).exists():
            pending._abandon()


def was_interrupted(root: Path) -> bool:
    """Only true to ask while no transaction can be running."""
    return (root / _FOLDER).is_dir()


def recover(root: Path, tell: Callable[[str], None]) -> bool:
    """Finish or undo an interrupted transaction. True if that changed the work tree."""
    folder = root / _FOLDER
    if folder.is_symlink() or not folder.is_dir():
        return False
    if (folder / _JOURNAL).exists():
        _apply(root, tell)
        tell("An earlier command was interrupted while writing. Its work is now finished.")
        return True
    if (folder / _DRAFT).exists():
        tell("An earlier command was interrupted before it changed anything. Run it again.")
    _discard(folder)
    return False


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Write one file anywhere. It appears, or replaces the old one, only when it is whole."""
    if not path.parent.is_dir():
        raise AuthorityError(f"{path} cannot be written: there is no folder {path.parent}.")
    if path.exists() and not path.is_file():
        with path.open("wb") as device:
            yield device
        return
    part = path.with_name(f".{path.name}.part")
    try:
        with part.open("wb") as file:
            yield file
        part.replace(path)
    finally:
        part.unlink(missing_ok=True)


def ignored_folder(folder: Path) -> Path:
    """Make a folder that Git never sees."""
    if folder.is_symlink():
        raise AuthorityError(f"{folder} is a symbolic link, which is not followed. Remove it.")
    if not (folder / ".gitignore").exists():
        folder.mkdir(exist_ok=True)
        (folder / ".gitignore").write_bytes(b"*\n")
    return folder


def _apply(root: Path, tell: Callable[[str], None] | None = None) -> None:
    """Do what the journal lists. Safe to repeat. `tell` is given when this is a recovery."""
    folder = root / _FOLDER
    decided = (folder / _JOURNAL).stat().st_mtime_ns

    def prepare(path: str) -> str:
        if tell:
            _refuse_escape(root, path)
            file = root / path
            if file.is_file() and file.stat().st_mtime_ns > decided:
                keep_aside(file, tell)
        return f"{root}/{path}"

    # Deletions go first, and once, so that none can remove a file renamed only in case.
    if not (folder / _DELETIONS_DONE).exists():
        for path, _ in _journal_entries(folder, _DELETE):
            Path(prepare(path)).unlink(missing_ok=True)
        (folder / _DELETIONS_DONE).touch()
    for path, name in _journal_entries(folder, _WRITE):
        if tell and not (name.isdigit() and (folder / name).exists()):
            continue  # It was moved before the interruption.
        _move(f"{folder}/{name}", prepare(path))
    (folder / _JOURNAL).unlink()
    _discard(folder)


def _journal_entries(folder: Path, wanted_action: str) -> Iterator[tuple[str, str]]:
    """The path and the waiting file's name of each entry with this action."""
    with (folder / _JOURNAL).open(encoding="ascii") as journal:
        for action, path, name in map(json.loads, journal):
            if action == wanted_action:
                yield path, name


def _move(waiting: str, target: str) -> None:
    try:
        os.replace(waiting, target)
    except FileNotFoundError:
        Path(target).parent.mkdir(parents=True, exist_ok=True)
        os.replace(waiting, target)


def keep_aside(file: Path, tell: Callable[[str], None]) -> None:
    """Save a file from a recovery that would overwrite it."""
    kept = file.replace(file.with_name(file.name + ".orig"))
    tell(f"{file} was changed after the interruption. That version is kept as {kept.name}.")


def _refuse_escape(root: Path, path: str) -> None:
    parts = PurePosixPath(path).parts
    if not (root / path).is_relative_to(root) or ".." in Path(path).parts or ".git" in parts:
        raise AuthorityError(f"{path} would be outside the repository.")
    for depth in range(1, len(parts)):
        folder = root.joinpath(*parts[:depth])
        if folder.is_symlink():
            raise AuthorityError(f"{folder} is a symbolic link, which is not followed.")
        if folder.is_file():
            raise AuthorityError(f"{folder} is a file, and {path} needs a folder of that name.")


def _discard(folder: Path) -> None:
    # The .gitignore goes last, so that Git never sees the rest.
    if folder.is_dir():
        for entry in folder.iterdir():
            if entry.name != ".gitignore":
                entry.unlink()
        (folder / ".gitignore").unlink(missing_ok=True)
        folder.rmdir()

"""Replacing a whole folder, all or nothing.

The new folder is made beside the old one and the two are swapped by renaming. A note in the state
folder says where, so that the next command can tidy up after one that was killed.
"""

import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from authority_file.errors import AuthorityError
from authority_file.store.transaction import ignored_folder

_NOTE = "replacing.json"
_PREFIX = ".authority-build-"


@contextmanager
def replacing(target: Path, state_folder: Path) -> Iterator[Path]:
    """Give an empty folder that will take the target's place. Use `Repository.replacing_folder`.

    Scratch files can go in its parent, which is removed afterward.
    """
    holder = target.with_name(_PREFIX + os.urandom(4).hex())
    note = state_folder / _NOTE
    try:
        note.write_text(json.dumps([str(target), holder.name]), encoding="ascii")
        target.parent.mkdir(parents=True, exist_ok=True)
        new = ignored_folder(holder) / "new"
        new.mkdir()
        yield new
        try:
            with suppress(FileNotFoundError):
                target.rename(holder / "old")
            new.rename(target)
        except OSError as error:
            raise AuthorityError(
                f"{target} cannot be replaced: {error.strerror}. Close any program that has one of "
                "its files open. If it is the top of a drive or volume, name a folder inside it."
            ) from None
    finally:
        _tidy(target, holder)
        note.unlink(missing_ok=True)


def is_begun(state_folder: Path) -> bool:
    """Whether a folder is being replaced, or was when its command was killed."""
    return (state_folder / _NOTE).exists()


def recover(state_folder: Path, tell: Callable[[str], None]) -> None:
    note = state_folder / _NOTE
    if not note.exists():
        return
    # A note that was cut short was written before anything else was.
    with suppress(ValueError):
        target, name = json.loads(note.read_bytes())
        if name.startswith(_PREFIX):
            _tidy(Path(target), Path(target).with_name(name))
            tell(f"A build into {target} was interrupted. Its unfinished files have been removed.")
    note.unlink()


def _tidy(target: Path, holder: Path) -> None:
    import shutil

    if (holder / "old").is_dir() and (holder / "new").is_dir() and not target.exists():
        (holder / "old").rename(target)
    # The .gitignore goes last, so that Git never sees the rest.
    for name in ("old", "new"):
        shutil.rmtree(holder / name, ignore_errors=True)
    for scratch in holder.glob("[!.]*"):
        with suppress(OSError):
            scratch.unlink()
    shutil.rmtree(holder, ignore_errors=True)

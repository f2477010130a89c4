"""What Git leaves behind when it is killed. Its lock files would stop it for good."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from authority_file.store import git

_AT_WORK = "git-at-work"
# A Git process can outlive the command that started it.
_SECONDS_FOR_GIT = 3
_SECONDS_UNTIL_STALE = 600


@contextmanager
def noted(state_folder: Path) -> Iterator[None]:
    """Around work that has Git write: if it is killed, `are_likely` says so afterward."""
    mark = state_folder / _AT_WORK
    mark.touch()
    try:
        yield
    finally:
        mark.unlink(missing_ok=True)


def are_likely(git_folder: Path, state_folder: Path) -> bool:
    """Only true to ask while no `noted` work can be running."""
    if (state_folder / _AT_WORK).exists():
        return True
    # Any command that is killed while Git looks at the files can leave this one.
    with suppress(FileNotFoundError):
        return time.time() - (git_folder / "index.lock").stat().st_mtime > _SECONDS_UNTIL_STALE
    return False


def remove(root: Path) -> None:
    """Remove the lock files, and the copies that Git makes for a merge driver."""
    folders = git.git(root, "rev-parse", "--absolute-git-dir", "--git-common-dir").split("\n")
    own, common = (root / folder for folder in folders)
    left = {*own.glob("*.lock"), *common.glob("*.lock"), *common.glob("refs/**/*.lock")}
    left.update(root.glob(".merge_file_??????"))
    deadline = time.monotonic() + _SECONDS_FOR_GIT
    while time.monotonic() < deadline and any(file.exists() for file in left):
        time.sleep(0.05)
    for file in left:
        file.unlink(missing_ok=True)

"""Noticing pre-commit's patches.

While its hooks run, pre-commit keeps the unstaged edits only in a patch, in one folder for all of
the user's repositories. A closed terminal leaves them there. See `stranded_edits`.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store.repository import Repository

_SEEN = "patches.seen"


def recover(repository: Repository) -> None:
    """Put back the edits that a killed commit left in a patch, or say where they are."""
    # Git sets this for a commit's hooks, and files must not change under a commit.
    if "GIT_INDEX_FILE" in os.environ or _is_under_pre_commit():
        return
    looked_at, patches = _unseen(repository)
    if patches:
        from authority_file.store.stranded_edits import settle

        if not settle(repository, patches):
            return
    if looked_at:
        with suppress(OSError):
            (repository.state_folder / _SEEN).write_bytes(b"%d" % looked_at)


@contextmanager
def watched(repository: Repository) -> Iterator[None]:
    """For the hook: note that pre-commit's patch is this work tree's, and how the hook ends.

    A hook that refuses the commit must leave by an exception.
    """
    patches = _unseen(repository)[1] if _is_under_pre_commit() else []
    if not patches:
        yield
        return
    from authority_file.store.stranded_edits import claimed

    with claimed(repository, patches):
        yield


def _is_under_pre_commit() -> bool:
    return os.environ.get("PRE_COMMIT") == "1"


def _unseen(repository: Repository) -> tuple[int, list[Path]]:
    """When the folder last changed, or 0 if it has been seen so, and the patches that are new."""
    if repository.git_folder is None or not (repository.root / SETTINGS_FILE).is_file():
        return 0, []
    cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    folder = Path(os.environ.get("PRE_COMMIT_HOME") or Path(cache, "pre-commit"))
    try:
        changed, seen = folder.stat().st_mtime_ns, _last_seen(repository)
        if changed == seen:
            return 0, []
        found = [(file.stat().st_mtime_ns, file) for file in folder.glob("patch[0-9]*-[0-9]*")]
    except OSError:
        return 0, []
    return changed, [file for written, file in sorted(found) if written >= seen]


def _last_seen(repository: Repository) -> int:
    with suppress(FileNotFoundError, ValueError):
        return int((repository.state_folder / _SEEN).read_bytes())
    return 0

"""The uncommitted work that a proposal takes, and its check."""

from typing import NamedTuple

from authority_file.checks import baseline
from authority_file.checks.check import Outcome, check_change
from authority_file.errors import AuthorityError
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store import git
from authority_file.store.paths import (
    FLIP_EXEMPTIONS,
    UPDATE_DATES,
    is_original_path,
    is_record_path,
    is_usage_path,
)
from authority_file.store.repository import Repository
from authority_file.store.session import open_session
from authority_file.store.snapshot import Snapshot

# Codes of `git status`: a letter for the index, and one for the work tree.
_UNTRACKED = "??"
_UNMERGED = ("UU", "AU", "UA", "DU", "UD", "AA")


class Work(NamedTuple):
    paths: list[str]
    """Every changed file that Git knows, and new records, snapshots, settings and baseline."""
    unstaged: list[str]
    left_out: list[str]
    """Other new files. A bibliographic export or a private note must not be sent by accident."""


def uncommitted(repository: Repository) -> Work:
    work = Work([], [], [])
    options = ("--porcelain", "-z", "--untracked-files=all", "--no-renames")
    for entry in list(git.entries(repository.root, "status", *options)):
        status, path = entry[:2], entry[3:]
        if status in _UNMERGED:
            _refuse_markers(repository, path)
        if status == _UNTRACKED and not belongs(path):
            work.left_out.append(path)
            continue
        work.paths.append(path)
        is_staged = status.endswith(" ")
        if not is_staged:
            work.unstaged.append(path)
    return work


def check_work(repository: Repository) -> Outcome:
    """What the commit hook would say."""
    with open_session(repository) as session:
        return check_change(session, Snapshot(session.snapshot.tree))


def stage(repository: Repository, paths: list[str]) -> None:
    names = "".join(f"{path}\0" for path in paths).encode(errors="surrogateescape")
    repository.git("update-index", "--add", "--remove", "-z", "--stdin", input=names)


def belongs(path: str) -> bool:
    is_data = is_record_path(path) or is_original_path(path) or is_usage_path(path)
    return is_data or path in (SETTINGS_FILE, baseline.FILE_NAME, FLIP_EXEMPTIONS, UPDATE_DATES)


def _refuse_markers(repository: Repository, path: str) -> None:
    # The check reports them in a record, with its line.
    if not is_record_path(path) and b"<<<<<<< " in (repository.read(path) or b""):
        raise AuthorityError(
            f"{path} still holds both sides of a conflict. Keep the lines that are right, delete "
            "the <<<<<<<, ======= and >>>>>>> lines, and propose again."
        )

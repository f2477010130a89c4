"""The records that a Git merge or rebase has left in conflict."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from authority_file.errors import AuthorityError
from authority_file.marc import stored
from authority_file.marc.faults import UnreadableRecord
from authority_file.marc.record import Record
from authority_file.store import git
from authority_file.store.paths import is_record_path, split_name
from authority_file.store.repository import Repository

T = TypeVar("T")


class Conflict(NamedTuple):
    """The versions of a record in conflict, with None where a side has no such file."""

    path: str
    base: Record | None
    yours: Record | None
    theirs: Record | None


class Resolution(NamedTuple):
    """Where things stand after the conflict in one file is settled."""

    path: str
    records_left: list[str]
    """The ids of the records that are still in conflict."""
    files_left: list[str]
    operation: str
    """What Git is in the middle of: `merge`, `rebase` or nothing."""
    is_proposal: bool


def unmerged(repository: Repository) -> dict[str, dict[str, str]]:
    """For each path in conflict, the blob at each stage of Git's index."""
    stages: dict[str, dict[str, str]] = defaultdict(dict)
    if repository.git_folder:
        for entry in git.entries(repository.root, "ls-files", "--unmerged", "-z"):
            about, _, path = entry.partition("\t")
            _, blob, stage = about.split()
            stages[path][stage] = blob
    return dict(stages)


def read_conflict(repository: Repository, path: str, stages: dict[str, str]) -> Conflict:
    blobs = git.read_objects(repository.root, list(stages.values()))
    try:
        records = {
            stage: stored.parse(blob or b"", split_name(path)[1])[0]
            for stage, blob in zip(stages, blobs, strict=True)
        }
    except UnreadableRecord as error:
        raise AuthorityError(
            f"One version of {path} cannot be read, so it needs a text editor. {error}"
        ) from None
    return Conflict(path, records.get("1"), *sides(repository, records))


def sides(repository: Repository, stages: Mapping[str, T]) -> tuple[T | None, T | None]:
    """The user's version and the other's, of what each stage has."""
    # A rebase applies the user's commits to the others', and Git calls those "ours".
    if _operation(repository) == "rebase":
        return stages.get("3"), stages.get("2")
    return stages.get("2"), stages.get("3")


def resolve(repository: Repository, path: str) -> Resolution:
    """Tell Git that the file, as it now stands, settles its conflict."""
    repository.git("add", "--all", "--", f":(literal){path}")
    left = sorted(unmerged(repository))
    return Resolution(
        path,
        [split_name(other)[0] for other in left if is_record_path(other)],
        [other for other in left if not is_record_path(other)],
        _operation(repository),
        repository.git("branch", "--show-current").startswith("propose/"),
    )


def _operation(repository: Repository) -> str:
    marks = {"rebase-merge": "rebase", "rebase-apply": "rebase", "MERGE_HEAD": "merge"}
    folder = repository.git_folder
    return next((name for mark, name in marks.items() if folder and (folder / mark).exists()), "")

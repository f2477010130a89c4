"""The records that a Git merge or rebase has left in conflict."""

from collections import defaultdict
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.marc import stored
from authority_file.marc.faults import UnreadableRecord
from authority_file.marc.record import Record
from authority_file.store import git
from authority_file.store.paths import is_record_path, split_name
from authority_file.store.repository import Repository


class Conflict(NamedTuple):
    """None where that side has no such file."""

    path: str
    base: Record | None
    yours: Record | None
    theirs: Record | None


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
            f"One version of {path} cannot be read, so it must be mended in a text editor. {error}"
        ) from None
    # A rebase applies the user's commits to the others', and Git calls those "ours".
    order = "132" if _operation(repository) == "rebase" else "123"
    return Conflict(path, *map(records.get, order))


def mark_resolved(repository: Repository, path: str) -> None:
    repository.git("add", "--all", "--", f":(literal){path}")


def next_step(repository: Repository) -> str:
    """What the user does after resolving a record."""
    if left := sorted(unmerged(repository)):
        steps = [f"authority edit {split_name(p)[0]}" if is_record_path(p) else p for p in left]
        return "\n  ".join(["Still in conflict:", *steps])
    if _operation(repository) == "merge" and _is_proposal(repository):
        return "No conflict is left. To finish, run `authority propose` again."
    finish = {"rebase": "git rebase --continue", "merge": "git commit --no-edit"}
    command = finish.get(_operation(repository), "git commit")
    return f"No conflict is left. To finish, run:\n  git add --update\n  {command}"


def _is_proposal(repository: Repository) -> bool:
    return repository.git("branch", "--show-current").startswith("propose/")


def _operation(repository: Repository) -> str:
    marks = {"rebase-merge": "rebase", "rebase-apply": "rebase", "MERGE_HEAD": "merge"}
    folder = repository.git_folder
    return next((name for mark, name in marks.items() if folder and (folder / mark).exists()), "")

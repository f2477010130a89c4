"""Settling a clash between the user's work and another's, by choosing a side at each place."""

from collections.abc import Sequence
from typing import NamedTuple

from authority_file.editing.edit import git_conflicts
from authority_file.editing.edit.record_text import chosen_record
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.marc.definitions import field_definition
from authority_file.records.diff import code_changes
from authority_file.records.merge import Clash, Merged, merge_records
from authority_file.review.proposals import work
from authority_file.service.edit import edit
from authority_file.store import git
from authority_file.store.history import RecordChange
from authority_file.store.paths import is_record_path, split_name
from authority_file.store.repository import Repository

__all__ = ["Choice", "OpenClash", "choices_in", "clashing", "first_clash", "settle"]


class Choice(NamedTuple):
    clash: Clash
    codes: list[str]
    """For the leader or the 008, each position by name, with the user's code and the other's."""

    @property
    def allows_both(self) -> bool:
        _, _, ours, theirs = self.clash
        if not (ours and theirs) or ours.is_control:
            return False
        definition = field_definition(ours.tag)
        return definition is None or definition.repeats


class Whole(NamedTuple):
    """One side's version, where fields cannot be joined: not a record, or deleted on one side."""

    exists: bool
    change: RecordChange | None = None
    lines: Sequence[str] = ()
    """Of a file that is no record, the lines that the other version lacks."""


class OpenClash(NamedTuple):
    path: str
    heading: str
    version: str
    """Tells this clash from a later one in the same file."""
    choices: list[Choice]
    wholes: list[Whole]
    """Or else the user's version of the file, and the other's."""
    others: int
    """How many more files clash."""


def clashing(repository: Repository) -> list[str]:
    """The ids of the records, and the paths of other files, whose clash waits to be settled."""
    paths = work.unsettled(repository)
    return [split_name(path)[0] if is_record_path(path) else path for path in paths]


def first_clash(repository: Repository) -> OpenClash | None:
    with repository.locked(shared=True):
        paths = work.unsettled(repository)
        if not paths:
            return None
        path, stages = paths[0], git_conflicts.unmerged(repository)[paths[0]]
        found = OpenClash(path, path, _version(stages), [], [], len(paths) - 1)
        if not is_record_path(path):
            return found._replace(wholes=_texts(repository, stages))
        conflict = git_conflicts.read_conflict(repository, path, stages)
    base, *sides = (record and Authority(record, path=path) for record in conflict[1:])
    found = found._replace(heading=next((a.label for a in (base, *sides) if a), path))
    merged = _merged(conflict)
    if merged:
        return found._replace(choices=choices_in(merged))
    wholes = [Whole(True, RecordChange(base, side)) if side else Whole(False) for side in sides]
    return found._replace(wholes=wholes)


def settle(
    repository: Repository,
    path: str,
    version: str,
    keeps_own: Sequence[bool],
    *,
    force: bool = False,
) -> None:
    """Take a side for each choice, or one for the whole file. May raise `RefusedError`."""
    with repository.locked():
        stages = git_conflicts.unmerged(repository).get(path, {})
        if _version(stages) != version:
            raise AuthorityError("That clash has been settled, or has changed, since you saw it.")
        merged = None
        if is_record_path(path):
            merged = _merged(git_conflicts.read_conflict(repository, path, stages))
        if len(keeps_own) != (len(merged.clashes) if merged else 1):
            raise AuthorityError("Choose one version at each place.")
        if merged:
            edit(repository, path, chosen_record(merged, keeps_own), force=force)
            return
        yours, theirs = git_conflicts.sides(repository, stages)
        _take_whole(repository, path, yours if keeps_own[0] else theirs)


def _merged(conflict: git_conflicts.Conflict) -> Merged | None:
    """None where the choice is between whole files."""
    if not (conflict.yours and conflict.theirs):
        return None
    # A record that is revived field by field would keep the note on its deletion.
    if Authority(conflict.yours).is_deleted != Authority(conflict.theirs).is_deleted:
        return None
    return merge_records(conflict.base, conflict.yours, conflict.theirs)


def _texts(repository: Repository, stages: dict[str, str]) -> list[Whole]:
    blobs = git_conflicts.sides(repository, stages)
    contents = git.read_objects(repository.root, [blob or "none" for blob in blobs])
    ours, theirs = ((data or b"").decode(errors="replace").splitlines() for data in contents)
    shared = set(ours) & set(theirs)
    return [
        Whole(blob is not None, lines=[line for line in lines if line not in shared])
        for blob, lines in zip(blobs, (ours, theirs), strict=True)
    ]


def _take_whole(repository: Repository, path: str, blob: str | None) -> None:
    [content] = git.read_objects(repository.root, [blob or "none"])
    with repository.writing() as pending:
        if content is None:
            pending.delete(path)
        else:
            pending.write(path, content)
    git_conflicts.resolve(repository, path)


def choices_in(merged: Merged) -> list[Choice]:
    return [Choice(clash, _codes(clash, merged)) for clash in merged.clashes]


def _codes(clash: Clash, merged: Merged) -> list[str]:
    return [
        f"{code.place} {code.name}: yours {code.old}, theirs {code.new}"
        for code in code_changes(merged.record, merged.alternative)
        if code.place.startswith(clash.place[:3])
    ]


def _version(stages: dict[str, str]) -> str:
    return " ".join(f"{stage}:{blob}" for stage, blob in sorted(stages.items()))

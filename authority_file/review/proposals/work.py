"""Unproposed work, and carrying it over to another state of the file. Nothing of it is dropped."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from authority_file.editing.edit.git_conflicts import unmerged
from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.review import uncommitted
from authority_file.review.merge_driver import join_file
from authority_file.store import git, switching
from authority_file.store import snapshot as snapshots
from authority_file.store.paths import is_record_path, split_name
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot
from authority_file.store.trees import write_tree
from authority_file.wording import listed

Versions = list[str | None]
"""A file's blob before, with the work, and with the others' changes. None where it is absent."""


class Carried(NamedTuple):
    snapshot: Snapshot
    """A file with a clash has conflict markers here, or is the version that still exists."""
    clashes: dict[str, Versions]


class _Step(NamedTuple):
    """What carrying does to one file."""

    path: str
    blob: str | None
    content: bytes = b""
    """That of a blob which Git does not have yet."""
    clash: Versions | None = None


def present_work(repository: Repository) -> Snapshot:
    """The work tree, stored in Git. The caller holds the lock."""
    require_settled(repository)
    uncommitted.stage(repository, uncommitted.uncommitted(repository).unstaged)
    return Snapshot(repository.git("write-tree"))


def unsettled(repository: Repository) -> list[str]:
    """The files whose clash still waits for a person."""
    return [
        path
        for path, stages in unmerged(repository).items()
        if b"<<<<<<< " in (repository.read(path) or b"")
        or (is_record_path(path) and not {"2", "3"} <= stages.keys())
    ]


def require_settled(repository: Repository) -> None:
    paths = unsettled(repository)
    records = [split_name(path)[0] for path in paths if is_record_path(path)]
    if paths:
        raise AuthorityError(
            f"Your change and another's clash in {listed(paths)}. Settle that, or undo yours.",
            remedy=by("edit", records[0]) if records else None,
        )


def carry(repository: Repository, base: Snapshot, work: Snapshot, target: Snapshot) -> Carried:
    """The target, with what `work` has changed since `base`. Records are joined by fields."""
    steps = list(_steps(repository, base, work, target))
    blobs = {step.path: step.blob for step in steps}
    contents = {step.blob: step.content for step in steps if step.blob and step.content}
    clashes = {step.path: step.clash for step in steps if step.clash}
    return Carried(snapshots.with_blobs(repository, target, blobs, contents), clashes)


def is_in(repository: Repository, base: Snapshot, work: Snapshot, target: Snapshot) -> bool:
    """Whether the target has all that `work` has changed since `base`."""
    return not any(_steps(repository, base, work, target))


def put(
    repository: Repository,
    branch: str,
    commit: str,
    now: Snapshot,
    new: Carried,
    *,
    merging: str = "",
) -> None:
    """Go from the `present_work` to a branch at this commit, with the carried files on top."""
    tree = write_tree(repository, new.snapshot)
    for path, old, blob in snapshots.differences(repository, now, Snapshot(tree)):
        own = repository.read(path) if old is None else None
        if own is not None and repository.object_id(own) != blob:
            raise AuthorityError(f"{path} is in the way of a file of that name. Move yours away.")
    plan = switching.Switch(branch, commit, now.tree, tree, new.clashes, merging)
    switching.switch(repository.root, repository.state_folder, plan)


def move(repository: Repository, base: str, branch: str, commit: str) -> list[str]:
    """Go to a branch at this commit, with all done since `base`. Returns the files that clash."""
    now = present_work(repository)
    start, target = snapshots.commit(repository, base), snapshots.commit(repository, commit)
    carried = carry(repository, start, now, target)
    put(repository, branch, commit, now, carried)
    return sorted(carried.clashes)


def _steps(
    repository: Repository, base: Snapshot, work: Snapshot, target: Snapshot
) -> Iterator[_Step]:
    ours = list(snapshots.differences(repository, base, work))
    if not ours:
        return
    others = {found.path: found.new for found in snapshots.differences(repository, base, target)}
    for path, old, own in ours:
        other = others.get(path, old)
        if other == own:
            continue
        if other == old:
            yield _Step(path, own)
        elif own is None or other is None:
            yield _Step(path, own or other, clash=[old, own, other])
        else:
            content, is_clean = joined_file(repository, path, old, own, other)
            blob = repository.object_id(content)
            if not is_clean:
                yield _Step(path, blob, content, [old, own, other])
            elif blob != other:
                yield _Step(path, blob, content)


def joined_file(
    repository: Repository, path: str, old: str | None, own: str, other: str
) -> tuple[bytes, bool]:
    """Three versions of a file as one, and whether that is free of clashes."""
    found = git.read_objects(repository.root, [old or "none", own, other])
    before, ours, theirs = (content or b"" for content in found)
    joined = join_file(path, before, ours, theirs)
    if joined:
        return joined.content, not joined.clashes
    with TemporaryDirectory() as folder:
        versions = {"ours": ours, "before": before, "theirs": theirs}
        for name, content in versions.items():
            Path(folder, name).write_bytes(content)
        done = git.run(Path(folder), "merge-file", "--stdout", *versions)
    if not done.stdout and done.returncode:
        raise AuthorityError(f"You and another have changed {path}, which cannot be joined.")
    return done.stdout, done.returncode == 0

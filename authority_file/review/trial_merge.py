"""Checking what a merge would give, without making it.

The answer is the same with or without the merge driver: Git joins lines, as a hosting server does,
and the files that it cannot join are then joined here as the driver would join them.
"""

from typing import NamedTuple

from authority_file.checks.check import Outcome, check_change
from authority_file.checks.findings import MERGE_CONFLICT, Finding, in_order
from authority_file.checks.rules import ERROR, WARNING
from authority_file.marc import stored
from authority_file.marc.record import Field
from authority_file.records.merge import Clash
from authority_file.remedy import Remedy, by
from authority_file.review.merge_driver import join_file
from authority_file.store import git
from authority_file.store import snapshot as snapshots
from authority_file.store.paths import is_record_path, split_name
from authority_file.store.repository import Repository
from authority_file.store.session import Session
from authority_file.store.snapshot import Snapshot

_PROPOSE_AGAIN = "Propose again, or merge in your own clone: both join by fields."
_PROPOSE = by("propose", message="MESSAGE")


class Trial(NamedTuple):
    before: Snapshot
    after: Snapshot
    """A file with a true clash stands here as the revision has it."""
    conflicts: list[Finding]
    """What a hosting server could not join, or would join wrongly. A true clash is an error."""


def try_merge(
    repository: Repository,
    base: str,
    revision: str = "HEAD",
    name: str = "",
    *,
    by_fields: bool = False,
) -> Trial:
    """The result of merging a revision into a base. `name` is what the findings call the base.

    `by_fields` is for a merge that we make ourselves, in which only a true clash is a conflict.
    """
    name = name or base
    by_lines, stages = snapshots.merged(repository, base, revision)
    blobs = [blob for versions in stages.values() for blob in versions if blob]
    contents = dict(zip(blobs, git.read_objects(repository.root, blobs), strict=True))
    files: dict[str, bytes | None] = {}
    conflicts = []
    for path, versions in stages.items():
        ancestor, theirs, ours = (contents.get(blob or "") for blob in versions)
        joined = None
        if ours and theirs:
            joined = join_file(path, ancestor or b"", ours, theirs)
        if joined and not joined.clashes:
            files[path] = joined.content
            if not by_fields:
                conflicts.append(_joinable(path, name))
            continue
        files[path] = ours
        if joined:
            conflicts += [_clashing(path, name, clash) for clash in joined.clashes]
        else:
            conflicts.append(_unjoinable(path, name, is_on_both=None not in (ours, theirs)))
    for path, sides in _changed_by_both(repository, base, revision).items():
        if path in stages:
            continue
        # Lines can merge where fields clash, or leave a subfield in the wrong field.
        *found, merged = git.read_objects(repository.root, [*sides, f"{by_lines.tree}:{path}"])
        joined = join_file(path, *(data or b"" for data in found))
        if joined is None or merged is None:
            continue
        if joined.clashes:
            conflicts += [_clashing(path, name, clash) for clash in joined.clashes]
        elif by_fields:
            files[path] = joined.content
        elif _data_fields(path, joined.content) != _data_fields(path, merged):
            conflicts.append(_wrongly_joined(path, name))
    after = snapshots.proposed(repository, by_lines, files)
    return Trial(snapshots.commit(repository, base), after, conflicts)


def check_trial(session: Session, trial: Trial, *, use_baseline: bool = True) -> Outcome:
    """Check a trial merge, in a session that is open on `trial.after`."""
    outcome = check_change(session, trial.before, use_baseline=use_baseline)
    return outcome._replace(findings=in_order([*outcome.findings, *trial.conflicts]))


def _changed_by_both(repository: Repository, base: str, revision: str) -> dict[str, list[str]]:
    """For each record file that both changed, its blob in their ancestor, the revision and base."""
    fork = repository.git("merge-base", base, revision)
    start, our_end, their_end = (snapshots.commit(repository, n) for n in (fork, revision, base))
    ours = {found.path: found.new for found in snapshots.differences(repository, start, our_end)}
    blobs = {}
    for path, old, theirs in snapshots.differences(repository, start, their_end):
        own = ours.get(path)
        if old and theirs and own and own != theirs and is_record_path(path):
            blobs[path] = [old, own, theirs]
    return blobs


def _wrongly_joined(path: str, base: str) -> Finding:
    message = f"{base} has changed this record too, and GitHub and GitLab would join it wrongly."
    return _finding(path, ERROR, message, _PROPOSE_AGAIN, _PROPOSE)


def _data_fields(path: str, data: bytes) -> set[Field]:
    try:
        record, _ = stored.parse(data, split_name(path)[1])
    except stored.UnreadableRecord:
        return set()
    return {field for field in record.fields if not field.is_control}


def _joinable(path: str, base: str) -> Finding:
    message = (
        f"{base} has changed this file too. The changes do not clash, and were checked together, "
        "but GitHub and GitLab cannot join them."
    )
    return _finding(path, WARNING, message, _PROPOSE_AGAIN, _PROPOSE)


def _clashing(path: str, base: str, clash: Clash) -> Finding:
    if clash.ours is None:
        message = f"was changed to this in {base}, and is removed here."
    elif clash.theirs is None:
        message = f"is changed here, and was removed in {base}."
    else:
        message = f"clashes with {base} at {clash.place}, which there reads: {clash.theirs}"
    field = clash.ours or clash.theirs
    assert field
    advice = (
        f"Proposing begins to merge {base} into your branch. Then edit the record to settle it."
    )
    finding = _finding(path, ERROR, message, advice, by("edit", path))
    return finding._replace(tag=field.tag, field=str(field))


def _unjoinable(path: str, base: str, *, is_on_both: bool) -> Finding:
    what = "record" if is_record_path(path) else "file"
    if is_on_both:
        message = f"{base} has changed this {what} too, and the changes cannot be joined."
    else:
        message = f"One side changed this {what}, and the other removed or moved it."
    advice = f"Merge {base} into your branch, and settle it there."
    return _finding(path, ERROR, message, advice)


def _finding(
    path: str, severity: str, message: str, advice: str, remedy: Remedy | None = None
) -> Finding:
    id = split_name(path)[0]
    return Finding(
        MERGE_CONFLICT, severity, id, path, 1, message, advice, can_accept=False, remedy=remedy
    )

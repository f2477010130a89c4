"""Putting a clone on a branch, with given files in its work tree, all or nothing.

Git's own checkout cannot be resumed. So the plan is noted first, each step can be repeated, and the
next command finishes a switch that was cut short.
"""

import json
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from authority_file.store import git
from authority_file.store.runtime import batched
from authority_file.store.transaction import keep_aside, replacing

_NOTE = "switching.json"


class Switch(NamedTuple):
    branch: str
    commit: str
    old_tree: str
    """What the work tree holds, all of it staged."""
    new_tree: str
    """What it is to hold: the commit's files, and any work on top of them."""
    clashes: dict[str, list[str | None]]
    """For each file left in conflict: its blob before, the user's, and the others'."""
    merging: str = ""
    """The other commit, if the files are those of a merge that is to wait for a person."""


def switch(root: Path, state_folder: Path, plan: Switch) -> None:
    """The caller holds the repository's lock."""
    with replacing(state_folder / _NOTE) as note:
        note.write(json.dumps(plan).encode())
    _carry_out(root, plan)
    (state_folder / _NOTE).unlink()


def was_interrupted(state_folder: Path) -> bool:
    return (state_folder / _NOTE).exists()


def recover(root: Path, state_folder: Path, tell: Callable[[str], None]) -> bool:
    """Finish an interrupted switch. True if there was one."""
    if not was_interrupted(state_folder):
        return False
    from authority_file.store import git_leftovers  # The hook seldom needs it.

    plan = Switch(*json.loads((state_folder / _NOTE).read_bytes()))
    git_leftovers.remove(root)
    _keep_later_edits(root, plan, tell)
    switch(root, state_folder, plan)
    tell("An earlier command was interrupted while it updated your files. That is now finished.")
    return True


def _carry_out(root: Path, plan: Switch) -> None:
    head = f"refs/heads/{plan.branch}"
    git.git(root, "read-tree", "--reset", "-u", plan.new_tree)
    git.git(root, "update-ref", "-m", "Bring in accepted work", head, plan.commit)
    git.git(root, "symbolic-ref", "-m", f"Go to {plan.branch}", "HEAD", head)
    if plan.merging:
        _mark_merge(root, plan)
    else:
        git.git(root, "reset", "--quiet")  # This also ends a merge.
    entries = []
    for path, blobs in plan.clashes.items():
        entries.append(f"0 {plan.commit}\t{path}\0")
        entries += [f"100644 {blob} {n}\t{path}\0" for n, blob in enumerate(blobs, 1) if blob]
    if entries:
        request = "".join(entries).encode(errors="surrogateescape")
        git.git(root, "update-index", "-z", "--index-info", input=request)


def _mark_merge(root: Path, plan: Switch) -> None:
    folder = Path(git.git(root, "rev-parse", "--absolute-git-dir"))
    message = f"Merge commit '{plan.merging}' into {plan.branch}"
    for name, line in (("MERGE_MSG", message), ("MERGE_HEAD", plan.merging)):
        with replacing(folder / name) as file:
            file.write(f"{line}\n".encode(errors="surrogateescape"))


def _keep_later_edits(root: Path, plan: Switch, tell: Callable[[str], None]) -> None:
    trees = (plan.old_tree, plan.new_tree)
    # Git also lists every file that the index lacks just now, so the contents must decide.
    differing = {path for tree in trees for path in git.changed_files(root, tree)}
    for paths in batched(path for path in sorted(differing) if (root / path).is_file()):
        olds, news = (git.read_objects(root, [f"{tree}:{p}" for p in paths]) for tree in trees)
        for path, old, new in zip(paths, olds, news, strict=True):
            if _is_edited((root / path).read_bytes(), old or b"", new or b""):
                keep_aside(root / path, tell)


def _is_edited(*versions: bytes) -> bool:
    """Whether a file is neither its old version nor as much of its new one as Git could write."""
    now, old, new = (data.replace(b"\r\n", b"\n") for data in versions)
    return now != old and not new.startswith(now)

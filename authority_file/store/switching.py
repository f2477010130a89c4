"""Putting a clone on a branch, with given files in its work tree, all or nothing.

Git's own checkout cannot be resumed. So the plan is noted first, each step can be repeated, and the
next command finishes a switch that was cut short.
"""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from authority_file.store import git
from authority_file.store.transaction import replacing

_NOTE = "switching.json"
# A Git process can outlive the command that started it.
_SECONDS_FOR_GIT = 3


class Switch(NamedTuple):
    branch: str
    commit: str
    old_tree: str
    """What the work tree holds, all of it staged."""
    new_tree: str
    """What it is to hold: the commit's files, and any work on top of them."""
    clashes: dict[str, list[str | None]]
    """For each file left in conflict: its blob before, the user's, and the others'."""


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
    plan = Switch(*json.loads((state_folder / _NOTE).read_bytes()))
    remove_git_locks(root)
    _keep_later_edits(root, plan, tell)
    switch(root, state_folder, plan)
    tell("An earlier command was interrupted while it updated your files. That is now finished.")
    return True


def remove_git_locks(root: Path) -> None:
    """Remove the lock files that Git leaves when it is killed, and that would stop it for good."""
    folders = git.git(root, "rev-parse", "--absolute-git-dir", "--git-common-dir").split("\n")
    own, common = (root / folder for folder in folders)
    locks = {*own.glob("*.lock"), *common.glob("*.lock"), *common.glob("refs/**/*.lock")}
    deadline = time.monotonic() + _SECONDS_FOR_GIT
    while time.monotonic() < deadline and any(lock.exists() for lock in locks):
        time.sleep(0.05)
    for lock in locks:
        lock.unlink(missing_ok=True)


def _carry_out(root: Path, plan: Switch) -> None:
    head = f"refs/heads/{plan.branch}"
    git.git(root, "read-tree", "--reset", "-u", plan.new_tree)
    git.git(root, "update-ref", "-m", "Bring in accepted work", head, plan.commit)
    git.git(root, "symbolic-ref", "-m", f"Go to {plan.branch}", "HEAD", head)
    git.git(root, "reset", "--quiet")
    entries = []
    for path, blobs in plan.clashes.items():
        entries.append(f"0 {plan.commit}\t{path}\0")
        entries += [f"100644 {blob} {n}\t{path}\0" for n, blob in enumerate(blobs, 1) if blob]
    if entries:
        request = "".join(entries).encode(errors="surrogateescape")
        git.git(root, "update-index", "-z", "--index-info", input=request)


def _keep_later_edits(root: Path, plan: Switch, tell: Callable[[str], None]) -> None:
    old, new = (
        set(git.entries(root, "diff", "--name-only", "--no-renames", "-z", tree, "--"))
        for tree in (plan.old_tree, plan.new_tree)
    )
    for path in sorted(old & new - plan.clashes.keys()):
        file = root / path
        if file.is_file() and file.stat().st_size:
            kept = file.replace(file.with_name(file.name + ".orig"))
            tell(f"{file} was changed after the interruption. That version is kept as {kept.name}.")

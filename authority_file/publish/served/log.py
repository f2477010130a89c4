"""The log of what was served from when. A commit's own date cannot tell: it may arrive late.

This is no cache. From it a new index gets the datestamps and deletions of the one that was lost.
"""

import re
from pathlib import Path
from typing import NamedTuple

from authority_file.store.repository import Repository

FILE_NAME = "authority-served.log"
_LINE = re.compile(r"([0-9a-f]{40,64}) ([0-9]{1,11}) (\S+) (changes|all)")


class Step(NamedTuple):
    commit: str
    seconds: int
    release: str
    """The version of authority-file, since another may distribute a record in another form."""
    redates: bool = False
    """Whether every record took this time, and not only those that changed."""


def read_log(repository: Repository) -> list[Step]:
    """The steps, oldest first. A damaged line gives one without a commit."""
    path = _path(repository)
    if not path.exists():
        return []
    steps = []
    for line in path.read_text("ascii", errors="replace").splitlines() or [""]:
        match = _LINE.fullmatch(line)
        if match:
            steps.append(Step(match[1], int(match[2]), match[3], match[4] == "all"))
        else:
            steps.append(Step("", 0, ""))
    return steps


def append(repository: Repository, step: Step) -> None:
    extent = "all" if step.redates else "changes"
    with _path(repository).open("ab") as file:
        file.write(f"{step.commit} {step.seconds} {step.release} {extent}\n".encode())


def is_kept(repository: Repository) -> bool:
    """Whether the log outlasts this process. In a read-only clone it does not."""
    return repository.state_folder.parent == repository.git_folder


def _path(repository: Repository) -> Path:
    if is_kept(repository):
        return repository.state_folder.parent / FILE_NAME
    return repository.state_folder / FILE_NAME

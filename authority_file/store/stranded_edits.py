"""Telling whether pre-commit's patch holds edits that this work tree has lost, and restoring them.

pre-commit writes the patch, has Git overwrite the edited files from the index, runs the hooks, and
applies the patch. It never deletes one, and does not say whose it is. So the evidence is the files'
times: our hook notes them beside the patch. Where the kill came before the hook, they must have
been overwritten within moments of the patch's writing.
"""

import json
import re
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from authority_file.remedy import by
from authority_file.store import git
from authority_file.store.processes import is_alive
from authority_file.store.repository import Repository
from authority_file.wording import listed

_RUNNING, _ENDED, _SETTLED = "running", "ended", "settled"
"""How far our hook came, or that nothing is left to do about the patch."""
_NANOSECONDS = 10**9
_SECONDS_TO_OVERWRITE = 10
# After this, a process with pre-commit's number is taken for another one.
_LONGEST_COMMIT_SECONDS = 6 * 3600
_MOST_PATHS_NAMED = 50
_INDEX_ENTRY = r"([^\0]*)\0  ctime: .*\n  mtime: (\d+):(\d+)\n(?:  .*\n){3}"


class _Note(NamedTuple):
    state: str
    root: str
    times: dict[str, int]
    """When each of the patch's files was overwritten."""
    head: str | None = None
    """If our hook passed, the commit on which the new one was to be made."""


@contextmanager
def claimed(repository: Repository, patches: Sequence[Path]) -> Iterator[None]:
    """Note which of these patches belongs to the commit that runs our hook."""
    notes = {}
    for patch in patches:
        if _read_note(patch) is None and _is_running(patch):
            times = _times_on_disk(repository, _paths_in(repository, patch))
            if _follow_closely(patch, times):
                notes[patch] = _Note(_RUNNING, str(repository.root), times)
                _write_note(patch, notes[patch])
    head = None
    try:
        yield
        head = repository.resolve("HEAD") if notes else None
    finally:
        for patch, note in notes.items():
            _write_note(patch, note._replace(state=_ENDED, head=head))


def settle(repository: Repository, patches: Sequence[Path]) -> bool:
    """Deal with those of these patches that are ours. False if one must be looked at again."""
    hook = repository.root / repository.git("rev-parse", "--git-path", "hooks/pre-commit")
    if not hook.is_file():
        return True
    possible = [patch for patch in patches if _written(patch) >= _written(hook)]
    finished = [patch for patch in possible if not _is_running(patch)]
    for patch in finished:
        if _may_be_stranded(repository, patch):
            with repository.locked():
                # Another command may have been quicker.
                if _may_be_stranded(repository, patch):
                    _restore(repository, patch)
    return finished == possible


def _may_be_stranded(repository: Repository, patch: Path) -> bool:
    note = _read_note(patch)
    if note is None:
        paths = _paths_in(repository, patch)
        on_disk, in_index = _times_on_disk(repository, paths), _times_in_index(repository, paths)
        return bool(_follow_closely(patch, on_disk) or _follow_closely(patch, in_index))
    if note.root != str(repository.root) or note.state == _SETTLED:
        return False
    # To put the edits back, pre-commit would have written every one of the files.
    if note.state == _RUNNING or _untouched(repository, patch, note):
        return True
    # A later hook may have been cut short, and the files edited anew since.
    return note.head == repository.resolve("HEAD") and _edited(repository).issuperset(note.times)


def _restore(repository: Repository, patch: Path) -> None:
    paths = _paths_in(repository, patch)
    note = _read_note(patch)
    untouched = _untouched(repository, patch, note)
    edited = _edited(repository)
    is_lost = any(path not in edited for path in untouched)
    # Rewritten, yet with no edit: someone chose that version, or has staged it.
    was_reset = any(path not in edited and path not in untouched for path in paths)
    is_certain = is_lost or (note is not None and note.state == _RUNNING)
    cause = f"cut short while it had set aside your edits to {listed(paths)}."
    if not is_lost and _apply(repository, patch, "--reverse", "--check"):
        pass  # They are back already.
    elif is_certain and not was_reset and _apply(repository, patch):
        repository.runtime.tell(f"A commit was {cause} They have been restored.")
    else:
        repository.runtime.tell(
            f"A commit may have been {cause} Files have changed since, so nothing was "
            f"restored. If the edits are missing, they are in {patch}.",
            by("apply-patch", patch.as_posix()),
        )
    _write_note(patch, _Note(_SETTLED, str(repository.root), {}))


def _untouched(repository: Repository, patch: Path, note: _Note | None) -> set[str]:
    """The patch's files that nothing seems to have written since pre-commit overwrote them."""
    if note is None:
        return _follow_closely(patch, _times_on_disk(repository, _paths_in(repository, patch)))
    now = _times_on_disk(repository, list(note.times))
    return {path for path, written in now.items() if written == note.times[path]}


def _follow_closely(patch: Path, times: dict[str, int]) -> set[str]:
    start = _written(patch)
    end = start + _SECONDS_TO_OVERWRITE * _NANOSECONDS
    return {path for path, written in times.items() if start <= written <= end}


def _paths_in(repository: Repository, patch: Path) -> list[str]:
    """No paths if the patch was cut short, in which case no file had been overwritten yet."""
    done = git.run(repository.root, "apply", "--numstat", "-z", str(patch.absolute()))
    return re.findall(r"[-\d]+\t[-\d]+\t([^\0]+)\0", git.decode(done.stdout))


def _apply(repository: Repository, patch: Path, *options: str) -> bool:
    """All or nothing. Like pre-commit, it tries again without Git's conversion of line ends."""
    command = ("apply", "--whitespace=nowarn", *options, str(patch.absolute()))
    return any(
        git.run(repository.root, *settings, *command).returncode == 0
        for settings in ((), ("-c", "core.autocrlf=false"))
    )


def _edited(repository: Repository) -> set[str]:
    return set(git.changed_files(repository.root))


def _times_on_disk(repository: Repository, paths: Sequence[str]) -> dict[str, int]:
    times = {}
    for path in paths:
        with suppress(OSError):
            times[path] = _written(repository.root / path)
    return times


def _times_in_index(repository: Repository, paths: Sequence[str]) -> dict[str, int]:
    """When Git last wrote or added some of these files, whatever has been done to them since."""
    named = paths[:_MOST_PATHS_NAMED]
    if not named:
        return {}
    listing = repository.git("--literal-pathspecs", "ls-files", "--debug", "-z", "--", *named)
    entries = re.findall(_INDEX_ENTRY, listing + "\n")
    return {path: int(seconds) * _NANOSECONDS + int(rest) for path, seconds, rest in entries}


def _written(file: Path) -> int:
    return file.lstat().st_mtime_ns


def _is_running(patch: Path) -> bool:
    """Whether the pre-commit that wrote a patch, and put its number in the name, is still there."""
    _, _, number = patch.name.partition("-")
    is_recent = time.time() - _written(patch) / _NANOSECONDS < _LONGEST_COMMIT_SECONDS
    return is_recent and number.isdecimal() and is_alive(int(number))


def _note_file(patch: Path) -> Path:
    return patch.with_name(f"authority-{patch.name}.json")


def _read_note(patch: Path) -> _Note | None:
    try:
        return _Note(*json.loads(_note_file(patch).read_bytes()))
    except (OSError, TypeError, ValueError):
        return None


def _write_note(patch: Path, note: _Note) -> None:
    with suppress(OSError):
        _note_file(patch).write_text(json.dumps(note), encoding="ascii")

"""Starting the user's editor. `click.edit` loses backslashes, and does not find `code.cmd`."""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from authority_file.errors import AuthorityError

_ADVICE = "Set EDITOR to the command that starts your editor."
_USUAL = ("sensible-editor", "nano", "vim", "vi")
_LAUNCHERS = (".cmd", ".bat")


def run_editor(file: Path) -> None:
    """Return when the editor does, which may be before the user has saved."""
    is_windows = sys.platform == "win32"
    setting = (os.environ.get("VISUAL") or os.environ.get("EDITOR") or "").strip()
    if not setting:
        setting = "notepad" if is_windows else next(filter(shutil.which, _USUAL), "vi")
    try:
        status = subprocess.run(editor_command(setting, file, is_windows=is_windows)).returncode
    except OSError as error:
        raise AuthorityError(f"{setting} cannot be started: {error.strerror}. {_ADVICE}") from None
    if status:
        raise AuthorityError(f"The editor, {setting}, ended with status {status}.")


def editor_command(setting: str, file: Path, *, is_windows: bool) -> list[str] | str:
    """Of the ways to read the setting, the first that names a program."""
    for name, *options in _readings(setting, is_windows):
        program = shutil.which(os.path.expandvars(name))
        if not program:
            continue
        words = [program, *options, str(file)]
        if is_windows and program.lower().endswith(_LAUNCHERS):
            # cmd.exe acts on an & outside quotes, and takes the outermost pair of them off.
            quoted = " ".join(f'"{word}"' for word in words)
            return f'"{os.environ.get("COMSPEC", "cmd.exe")}" /d /s /c "{quoted}"'
        return words
    raise AuthorityError(f"The editor {setting} was not found. {_ADVICE}")


def _readings(setting: str, is_windows: bool) -> Iterator[list[str]]:
    if not is_windows:
        with suppress(ValueError):
            yield shlex.split(setting)
    # An apostrophe may be part of a folder's name, or a quote as in Git's settings.
    for quotes in ('"', "\"'"):
        reader = shlex.shlex(setting, posix=True)
        reader.quotes, reader.escape, reader.commenters = quotes, "", ""
        reader.whitespace_split = True
        with suppress(ValueError):
            words = list(reader)
            # A path such as C:\Program Files\... is often left without quotes.
            for end in range(len(words), 0, -1):
                yield [" ".join(words[:end]), *words[end:]]

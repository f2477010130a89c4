"""A file that starts the workspace with a double click, so that later days need no terminal."""

import re
import shlex
import sys
from pathlib import Path

from authority_file.errors import AuthorityError

_MARK = "Opens the workspace of an authority file."


def write_shortcut(root: Path, port: int | None) -> Path:
    """It names this Python by its path, since a double click has no virtual environment."""
    command = [sys.executable, "-P", "-m", "authority_file", "-C", str(root), "web"]
    if port is not None:
        command += ["--port", str(port)]
    suffix, text = shortcut(sys.platform, f"{root.name} workspace", command)
    file = _desktop() / f"{root.name} workspace{suffix}"
    if file.exists() and _MARK.encode() not in file.read_bytes():
        raise AuthorityError(f"{file} is there already, and is something else. Move it away.")
    file.write_bytes(text.encode(errors="surrogateescape"))
    file.chmod(0o755)
    return file


def shortcut(platform: str, name: str, command: list[str]) -> tuple[str, str]:
    """The suffix and the text of the file."""
    if platform == "win32":
        line = " ".join(f'"{word}"' for word in command).replace("%", "%%")
        # The code page lets the paths have any letters. The pause lets an error be read.
        lines = ["@echo off", f"rem {_MARK}", "chcp 65001 >nul", f"{line} || pause"]
        return ".cmd", "".join(f"{line}\r\n" for line in lines)
    if platform == "darwin":
        return ".command", f"#!/bin/sh\n# {_MARK}\nexec {shlex.join(command)}\n"
    # The Desktop Entry Specification escapes an argument, and then each backslash again.
    escaped = [re.sub(r'["`$\\]', r"\\\g<0>", word) for word in command]
    line = " ".join(f'"{word}"' for word in escaped).replace("\\", "\\\\").replace("%", "%%")
    entry = f"Type=Application\nName={name}\nComment={_MARK}\nTerminal=true\nExec={line}\n"
    return ".desktop", f"[Desktop Entry]\n{entry}"


def _desktop() -> Path:
    folder = Path.home() / "Desktop"
    if sys.platform == "win32":
        import ctypes

        # OneDrive moves the desktop, so Windows is asked for it: CSIDL_DESKTOPDIRECTORY.
        found = ctypes.create_unicode_buffer(260)
        if ctypes.windll.shell32.SHGetFolderPathW(None, 0x10, None, 0, found) == 0:
            folder = Path(found.value)
    return folder if folder.is_dir() else Path.home()

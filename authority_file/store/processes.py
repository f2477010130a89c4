"""Asking after another program's process."""

import os
import sys
from contextlib import suppress
from pathlib import Path

_QUERY_LIMITED_INFORMATION, _STILL_ACTIVE = 0x1000, 259


def is_alive(number: int) -> bool:
    """Whether this user has a running process with this number."""
    if sys.platform == "win32":
        # There, os.kill would end the process whatever the signal.
        import _winapi

        try:
            handle = _winapi.OpenProcess(_QUERY_LIMITED_INFORMATION, False, number)
        except OSError:
            return False
        try:
            return _winapi.GetExitCodeProcess(handle) == _STILL_ACTIVE
        finally:
            _winapi.CloseHandle(handle)
    try:
        os.kill(number, 0)
    except (OSError, OverflowError):
        return False
    # A process that has ended is listed as a zombie until its parent asks after it.
    with suppress(OSError):
        _, _, after_name = Path(f"/proc/{number}/stat").read_bytes().rpartition(b") ")
        return not after_name.startswith(b"Z")
    return True

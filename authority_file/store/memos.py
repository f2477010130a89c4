"""Small results that are slow to work out and never change, kept beside the cache."""

import json
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from authority_file.store.repository import Repository

_SECONDS_KEPT = 7 * 24 * 3600


def remembered(repository: Repository, key: str, work_out: Callable[[], object]) -> Any:
    """The value as JSON gives it back. The key, a file's name, must say all that it rests on."""
    file = repository.state_folder / "memos" / key
    with suppress(OSError, ValueError):
        return json.loads(file.read_bytes())
    text = json.dumps(work_out())
    # One that is cut short does not parse, and is worked out again.
    with suppress(OSError):
        file.parent.mkdir(exist_ok=True)
        _drop_old(file.parent)
        file.write_text(text, encoding="ascii")
    return json.loads(text)


def _drop_old(folder: Path) -> None:
    for file in folder.iterdir():
        if time.time() - file.stat().st_mtime > _SECONDS_KEPT:
            file.unlink()

"""Drafts: sheets that are not saved yet, kept in the Git directory.

Each opening of the editor writes a file of its own, so two tabs never overwrite each other.
"""

import json
import re
import threading
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from authority_file.editing.rows.sheet import Sheet
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.store.repository import Repository
from authority_file.store.transaction import replacing

_WRITING = threading.Lock()


class KeptDraft(NamedTuple):
    key: str
    sheet: Sheet
    stamp: int
    """When it was last typed in, in milliseconds since 1970."""

    @property
    def label(self) -> str:
        typed = Authority(self.sheet.read().record).label
        return typed or Authority(self.sheet.basis).label or self.sheet.id

    @property
    def typed_at(self) -> datetime:
        return datetime.fromtimestamp(self.stamp / 1000)


def keep(repository: Repository, draft: KeptDraft) -> None:
    """Write a draft, unless a later one has overtaken it. One without work is not worth a file."""
    path = _path(repository, draft.key)
    with _WRITING:
        held = _read(path)
        if held and held.stamp > draft.stamp:
            return
        if not draft.sheet.has_work:
            path.unlink(missing_ok=True)
            return
        path.parent.mkdir(exist_ok=True)
        with replacing(path) as file:
            file.write(json.dumps({"stamp": draft.stamp, "sheet": draft.sheet.as_json()}).encode())


def drafts(repository: Repository) -> list[KeptDraft]:
    """The latest first."""
    with _WRITING:
        found = [_read(path) for path in _folder(repository).glob("*.json")]
    return sorted(filter(None, found), key=lambda draft: -draft.stamp)


def discard(repository: Repository, key: str, stamp: int | None = None) -> None:
    """With a `stamp`, only if nobody has typed in the draft since then."""
    path = _path(repository, key)
    with _WRITING:
        held = _read(path)
        if stamp is None or (held and held.stamp <= stamp):
            path.unlink(missing_ok=True)


def _folder(repository: Repository) -> Path:
    return repository.state_folder / "drafts"


def _path(repository: Repository, key: str) -> Path:
    if not re.fullmatch("[0-9a-f]{8,32}", key):
        raise AuthorityError(f'"{key}" is not the name of a draft.')
    return _folder(repository) / f"{key}.json"


def _read(path: Path) -> KeptDraft | None:
    try:
        plain = json.loads(path.read_bytes())
        return KeptDraft(path.stem, Sheet.from_json(plain["sheet"]), int(plain["stamp"]))
    except (FileNotFoundError, AuthorityError, KeyError, TypeError, ValueError):
        return None

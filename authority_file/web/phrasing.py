"""The engine's sentences as a page shows them: with headings, and without the names of files."""

import re
from collections.abc import Iterable

from authority_file.service.check import BASELINE_FILE
from authority_file.service.diff import RecordChange

_ID_AND_PATH = re.compile(r"(?<![\w.-])([\w.-]+) \(authorities/[^/\s]+/\1\.(?:xml|json)\)")
_SCAN = re.compile(r"usage/([^/]+)/")


def without_paths(message: str) -> str:
    """A path stays if it is not named after its record, since it is then what is wrong."""
    return _ID_AND_PATH.sub(r"\1", message)


def headings_in(changes: Iterable[RecordChange]) -> dict[str, str]:
    return {change.latest.id: change.latest.label for change in changes}


def with_new_headings(message: str, changes: Iterable[RecordChange]) -> str:
    """Names added records by their headings, since nobody knows their ids yet."""
    added = headings_in(change for change in changes if change.before is None)
    return re.sub(r"\w+", lambda m: f"“{added[m[0]]}”" if added.get(m[0]) else m[0], message)


def file_in_words(name: str) -> str:
    if name == BASELINE_FILE:
        return "The baseline of accepted findings"
    scan = _SCAN.fullmatch(name)
    return f"The scan of {scan[1]}" if scan else name

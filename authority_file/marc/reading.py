"""Reading a file of records in any of the four formats, tolerantly and as a stream."""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.marc import iso2709
from authority_file.marc.charset import Charset
from authority_file.marc.faults import UnreadableRecord
from authority_file.marc.record import Record
from authority_file.marc.source import CutShortError, RunTogether, cut, read_chunks
from authority_file.marc.writing import MODULES
from authority_file.remedy import by

_NOT_MARC = "is not a file of MARC records (ISO 2709, MARCXML, MARC-in-JSON or MarcEdit .mrk)"
_LFS_POINTER = b"version https://git-lfs"
_OTHER_FILES = {
    b"PK\x03\x04": "a ZIP archive or an Office document. If it is an archive, unpack it first",
    b"BZh": "a bzip2 archive. Unpack it first",
    b"\xfd7zXZ": "an xz archive. Unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive. Unpack it first",
    b"%PDF": "a PDF document",
    b"{\\rtf": "a Rich Text document. Save it as plain text",
    _LFS_POINTER: "a Git LFS pointer. Fetch the file that it stands for",
}
_NO_RECORDS = re.compile(rb"\A\s*\[\s*\]\s*\Z|<(?:\w+:)?collection[^<>]*(?:/>|>\s*</)")


class Incoming(NamedTuple):
    record: Record
    number: int
    place: str
    repairs: tuple[str, ...]
    raw: bytes
    """The record as it came."""


class Unreadable(NamedTuple):
    number: int
    place: str
    cause: str
    raw: bytes
    suffix: str


def detect_format(path: Path) -> str:
    """The file's format, by its content: `mrc`, `xml`, `json` or `mrk`."""
    return _format(next(read_chunks(path)), path)


def read_records(
    path: Path, *, tags: frozenset[str] | None = None
) -> Iterator[Incoming | Unreadable]:
    """Every record of a file, of any type. With `tags`, records hold only those fields."""
    return (item for item in read_pieces(path, tags=tags) if not isinstance(item, bytes))


def read_pieces(
    path: Path, *, tags: frozenset[str] | None = None
) -> Iterator[Incoming | Unreadable | bytes]:
    """The records and the bytes between them: together, the whole content."""
    chunks = read_chunks(path)
    head = next(chunks)
    form = _format(head, path)
    number = 0
    try:
        pieces = cut(chain([head], chunks), MODULES[form].boundary, path)
        for item in _read(pieces, form, Charset(head), tags):
            if not isinstance(item, bytes):
                number = item.number
            yield item
    except CutShortError as error:
        yield Unreadable(number + 1, f"after record {number}", str(error), b"", f".{form}")
        return
    if not number and not _NO_RECORDS.search(head):
        raise AuthorityError(f"{path} is {form.upper()}, but holds no MARC records.")


def _read(
    pieces: Iterator[bytes], form: str, charset: Charset, tags: frozenset[str] | None
) -> Iterator[Incoming | Unreadable | bytes]:
    module = MODULES[form]
    measure: Callable[[bytes], int]
    if form == "mrc":
        unit, position, measure = "byte", 0, len
    else:
        unit, position, measure = "line", 1, _count_lines
    number = 1
    for piece in pieces:
        waiting = [piece]
        while waiting:
            raw = waiting.pop()
            padding = module.PADDING.match(raw)[0]
            if padding:
                position += measure(padding)
                raw = raw[len(padding) :]
                yield padding
            place = f"record {number} ({unit} {position})"
            repairs: list[str] = []
            try:
                record = raw and module.decode(raw, charset, tags, repairs)
                if record:
                    distinct = tuple(dict.fromkeys(repairs))
                    yield Incoming(record, number, place, distinct, raw)
                    number += 1
                else:
                    yield raw
            except RunTogether as joined:
                waiting += [raw[joined.index :], raw[: joined.index]]
                continue
            except UnreadableRecord as error:
                cause = str(error)
                if error.line > 1:
                    cause = f"Line {position + error.line - 1}: {cause}"
                yield Unreadable(number, place, cause, raw, f".{form}")
                number += 1
            position += measure(raw)


def _count_lines(text: bytes) -> int:
    return text.count(b"\n") or text.count(b"\r")


def _format(head: bytes, path: Path) -> str:
    start = head.lstrip()
    if not start:
        raise AuthorityError(f"{path} is empty.")
    for signature, kind in _OTHER_FILES.items():
        if start.startswith(signature):
            remedy = by("fetch-large-files") if signature == _LFS_POINTER else None
            raise AuthorityError(f"{path} {_NOT_MARC}: it is {kind}.", remedy=remedy)
    if start.startswith(b"<"):
        return "xml"
    if re.match(rb'[\[\s\x1e]*+\{\s*"|\[\s*\]', start):
        return "json"
    if iso2709.START.search(head) or re.match(rb"[^\x1e]{24}\w{3}[0-9]{9}[^\x1f]*\x1e", head):
        return "mrc"
    if re.search(rb"(?:\A|[\r\n])[ \t]{0,20}=(?:LDR|00[0-9])[ \t]", head):
        return "mrk"
    if re.search(rb"<(?:\w+:)?leader>", head):
        return "xml"
    if re.search(rb'"leader"\s*:', head):
        return "json"
    raise AuthorityError(f"{path} {_NOT_MARC}.")

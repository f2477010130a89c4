"""Reading a file of records in any of the four formats, tolerantly and as a stream."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import NamedTuple, TypeVar

from authority_file.errors import AuthorityError
from authority_file.marc import iso2709
from authority_file.marc.charset import DOUBTS, Charset, ForeignFileError
from authority_file.marc.endings import broken_ending
from authority_file.marc.faults import UnreadableRecord
from authority_file.marc.record import Record
from authority_file.marc.source import (
    CutShortError,
    InputFile,
    RunTogether,
    cut,
    input_file,
    read_chunks,
    text_form,
)
from authority_file.marc.text import OTHER_CODE_PAGE
from authority_file.marc.unimarc import IS_UNIMARC, has_coded_100, is_unimarc
from authority_file.marc.writing import MODULES
from authority_file.remedy import Remedy, again_with, by

_NOT_MARC = "is not a file of MARC records (ISO 2709, MARCXML, MARC-in-JSON or MarcEdit .mrk)"
_LFS_POINTER = b"version https://git-lfs"
_OTHER_FILES = {
    b"PK\x03\x04": "an Office document or a ZIP archive",
    b"BZh": "a bzip2 archive. Unpack it first",
    b"\xfd7zXZ": "an xz archive. Unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive. Unpack it first",
    b"%PDF": "a PDF document",
    b"{\\rtf": "a Rich Text document. Save it as plain text",
    _LFS_POINTER: "a Git LFS pointer. Fetch the file that it stands for",
}
_SIGN_OF_MARC = re.compile(
    rb'(?:leader|controlfield|datafield)[\s>&]|"(?:leader|subfields)"|MARC21/slim'
)
_NO_LINE_END = "the last line has no line end: check that the file does not break off"
_MOST_WAITING = 100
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
    is_break: bool = False
    """Whether the file breaks off here, so that any number of records may be missing."""


Piece = Incoming | Unreadable | bytes
AnyPiece = TypeVar("AnyPiece", bound=Piece)


def detect_format(file: Path | InputFile) -> str:
    """The file's format, by its content: `mrc`, `xml`, `json` or `mrk`."""
    return _format(next(read_chunks(file)), file)


def holds_records(file: InputFile) -> bool:
    """Whether a file that was found among others is meant to be read."""
    head = next(read_chunks(file))
    try:
        form = _format(head, file)
    except AuthorityError:
        return head.startswith(_LFS_POINTER)
    return form in ("mrc", "mrk") or _SIGN_OF_MARC.search(head) is not None


def charset_of(file: Path | InputFile) -> Charset:
    file = input_file(file)
    head = next(read_chunks(file))

    def content() -> Iterator[bytes]:
        with suppress(CutShortError):
            yield from read_chunks(file)

    named = file.encoding
    if named and text_form(file) != (b"", None):
        named = "utf-8"  # A byte-order mark cannot be wrong, and UTF-16 is converted by now.
    return Charset(head, content, named, is_typed=_format(head, file) != "mrc")


def read_records(
    file: Path | InputFile, *, tags: frozenset[str] | None = None
) -> Iterator[Incoming | Unreadable]:
    """Every record of a file, of any type. With `tags`, records hold only those fields."""
    return (item for item in read_pieces(file, tags=tags) if not isinstance(item, bytes))


def read_pieces(file: Path | InputFile, *, tags: frozenset[str] | None = None) -> Iterator[Piece]:
    """The records and the bytes between them: together, the whole content."""
    file = input_file(file)
    if file.fault and not holds_records(file):
        yield Unreadable(1, "at its end", file.fault, b"", "", is_break=True)
        return
    chunks = read_chunks(file)
    head = next(chunks)
    form = _format(head, file)
    _refuse_unimarc(file, form, head)
    pieces = cut(chain([head], chunks), MODULES[form].boundary, file.path)
    number = 0
    # The last record waits, since only the end of the file shows whether it is whole.
    waiting: list[Piece] = []
    try:
        for item in _read(pieces, form, charset_of(file), tags):
            if not isinstance(item, bytes):
                number = item.number
            if not isinstance(item, bytes) or len(waiting) > _MOST_WAITING:
                yield from waiting
                waiting = []
            waiting.append(item)
    except ForeignFileError:
        remedy = again_with(encoding="NAME")
        raise AuthorityError(f"{file} {OTHER_CODE_PAGE}", remedy=remedy) from None
    except CutShortError as error:
        yield from waiting
        yield _break(number, str(error), form)
        return
    if not number and not _NO_RECORDS.search(head):
        raise AuthorityError(f"{file} is {form.upper()}, but holds no MARC records.")
    yield from _ending(waiting, number, form, head) if number else waiting


def saying_doubts(
    pieces: Iterable[AnyPiece], file: InputFile, tell: Callable[[str, Remedy], object]
) -> Iterator[AnyPiece]:
    """Tell each doubt about the encoding once, for work that does not list its repairs."""
    untold = set(DOUBTS)
    for piece in pieces:
        if isinstance(piece, Incoming):
            for doubt in untold.intersection(piece.repairs):
                tell(f"{file}, first in {piece.place}: {doubt}.", again_with(encoding="NAME"))
                untold.remove(doubt)
        yield piece


def _ending(pieces: list[Piece], number: int, form: str, head: bytes) -> list[Piece]:
    """The last record and what follows it, with the break if there is one."""
    last, *rest = pieces
    ending = b"".join(piece if isinstance(piece, bytes) else piece.raw for piece in pieces)
    sign = broken_ending(form, head, ending)
    cause = f"The file breaks off: {sign}."
    if sign and not isinstance(last, bytes) and (form == "mrk" or isinstance(last, Unreadable)):
        if isinstance(last, Unreadable) and form != "mrk":
            cause = f"{last.cause} The file breaks off there."
        return [Unreadable(number, last.place, cause, last.raw, f".{form}", is_break=True), *rest]
    if sign:
        return [*pieces, _break(number, cause, form)]
    lacks_line_end = form == "mrk" and not ending.rstrip(b" \x1a").endswith((b"\n", b"\r"))
    if lacks_line_end and number > 1 and isinstance(last, Incoming):
        return [last._replace(repairs=(*last.repairs, _NO_LINE_END)), *rest]
    return pieces


def _break(number: int, cause: str, form: str) -> Unreadable:
    return Unreadable(number + 1, f"after record {number}", cause, b"", f".{form}", is_break=True)


def _refuse_unimarc(file: InputFile, form: str, head: bytes) -> None:
    """By the first record, whole and in any encoding: UNIMARC has its own character sets."""
    pieces = cut([head], MODULES[form].boundary, file.path)
    items = _read(pieces, form, Charset(head, named="latin-1"), None)
    first = next((item for item in items if not isinstance(item, bytes)), None)
    if isinstance(first, Unreadable) and IS_UNIMARC in first.cause:
        raise AuthorityError(f"{file} {IS_UNIMARC}")


def _read(
    pieces: Iterator[bytes], form: str, charset: Charset, tags: frozenset[str] | None
) -> Iterator[Piece]:
    module = MODULES[form]
    measure: Callable[[bytes], int]
    if form == "mrc":
        unit, position, measure = "byte", 0, len
    else:
        unit, position, measure = "line", 1, _count_lines
    is_foreign_format = is_unimarc if tags is None else has_coded_100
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
                if record and is_foreign_format(record):
                    raise UnreadableRecord(f"The record {IS_UNIMARC}")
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


def _format(head: bytes, path: Path | InputFile) -> str:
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
    if re.search(rb"(?:\A|[\r\n])[ \t]{0,20}=(?:LDR|00[0-9])[ \t\xc2\xa0]", head):
        return "mrk"
    if re.search(rb"<(?:\w+:)?leader>", head):
        return "xml"
    if re.search(rb'"leader"\s*:', head):
        return "json"
    raise AuthorityError(f"{path} {_NOT_MARC}.")

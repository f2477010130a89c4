"""A file of records as a stream of bytes, cut into pieces of a record each."""

import codecs
import gzip
import zlib
from collections.abc import Callable, Iterable, Iterator
from io import BufferedIOBase
from itertools import chain
from pathlib import Path

from authority_file.errors import AuthorityError
from authority_file.marc.faults import MAX_RECORD_BYTES, TOO_LARGE, UnreadableRecord
from authority_file.marc.text import wide_encoding

_CHUNK_BYTES = 2**20

Boundary = Callable[[bytes, int], int]
"""Where the piece that starts at an index ends; -1 if more of the file is needed to tell."""


class RunTogether(UnreadableRecord):
    """A piece holds a second record, which starts at `index`."""

    def __init__(self, index: int) -> None:
        super().__init__("Two records run together.")
        self.index = index


class CutShortError(Exception):
    """A compressed file breaks off."""


def read_chunks(path: Path) -> Iterator[bytes]:
    """The content, out of gzip, UTF-16 or UTF-32, and without a byte-order mark."""
    chunks = _stored_chunks(path)
    try:
        head = next(chunks, b"")
    except CutShortError as error:
        raise AuthorityError(f"{path}: {error}") from None
    encoding = wide_encoding(head)
    if encoding:
        decoder = codecs.getincrementaldecoder(encoding)("replace")
        for chunk in chain([head], chunks):
            yield decoder.decode(chunk).encode()
    else:
        yield head.removeprefix(codecs.BOM_UTF8)
        yield from chunks


def text_form(path: Path) -> tuple[bytes, str | None]:
    """What `read_chunks` undoes: the byte-order mark, and the codec of UTF-16 or UTF-32."""
    head = next(_stored_chunks(path), b"")
    encoding = wide_encoding(head)
    if encoding in ("utf-16", "utf-32"):
        encoding += "-le" if head.startswith(b"\xff") else "-be"
    mark = "\ufeff".encode(encoding or "utf-8")
    if not head.startswith(mark):
        mark = b""
    return mark, encoding


def _stored_chunks(path: Path) -> Iterator[bytes]:
    if path.is_dir():
        raise AuthorityError(f"{path} is a folder. Name the files of records in it.")
    try:
        with path.open("rb") as file:
            if file.peek(2).startswith(b"\x1f\x8b"):
                yield from _unzipped_chunks(gzip.GzipFile(fileobj=file))
            else:
                yield from iter(lambda: file.read(_CHUNK_BYTES), b"")
    except FileNotFoundError:
        raise AuthorityError(f"{path} does not exist.") from None
    except OSError as error:
        raise AuthorityError(f"{path} cannot be read: {error.strerror or error}.") from None


def _unzipped_chunks(file: BufferedIOBase) -> Iterator[bytes]:
    # Small reads, because a large one that fails takes its good part with it.
    chunk = bytearray()
    try:
        for part in iter(lambda: file.read1(_CHUNK_BYTES), b""):
            chunk += part
            if len(chunk) >= _CHUNK_BYTES:
                yield bytes(chunk)
                chunk.clear()
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        if chunk:
            yield bytes(chunk)
        raise CutShortError(f"The gzip file is cut short or damaged: {error}.") from None
    yield bytes(chunk)


def cut(chunks: Iterable[bytes], boundary: Boundary, path: Path) -> Iterator[bytes]:
    """Pieces that together are the whole content."""
    buffer, offset = b"", 0
    for chunk in chunks:
        buffer += chunk
        start = 0
        end = boundary(buffer, start)
        while end > 0:
            yield buffer[start:end]
            start, end = end, boundary(buffer, end)
        buffer, offset = buffer[start:], offset + start
        if len(buffer) > MAX_RECORD_BYTES:
            raise AuthorityError(f"{path}: what starts at byte {offset} is {TOO_LARGE}.")
    if buffer:
        yield buffer

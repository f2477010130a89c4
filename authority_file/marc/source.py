"""A file of records as a stream of bytes, cut into pieces of a record each."""

import atexit
import codecs
import gzip
import io
import shutil
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from functools import cache
from itertools import chain
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple
from zipfile import BadZipFile

from authority_file.errors import AuthorityError
from authority_file.marc.faults import MAX_RECORD_BYTES, TOO_LARGE, UnreadableRecord
from authority_file.marc.text import encoding_named, wide_encoding

STANDARD_INPUT = Path("-")
GZIP = b"\x1f\x8b"
DAMAGE = (EOFError, zlib.error, gzip.BadGzipFile, BadZipFile)
"""What a compressed file raises where it breaks off."""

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


class InputFile(NamedTuple):
    """Content that can be read again and again, wherever it is kept."""

    path: Path
    """What messages call it."""
    open: Callable[[], IO[bytes]]
    encoding: str | None = None
    """The one that the user named."""
    fault: str = ""
    """Why the content is known not to be whole."""

    def __str__(self) -> str:
        return str(self.path)


def input_file(file: Path | InputFile, encoding: str | None = None) -> InputFile:
    """A file on disk, or standard input for `-`."""
    if isinstance(file, InputFile):
        return file
    codec = encoding_named(encoding) if encoding else None
    if file == STANDARD_INPUT:
        if sys.stdin is None or sys.stdin.isatty():
            raise AuthorityError('"-" stands for standard input, but nothing is piped in.')
        return InputFile(Path("standard input"), lambda: view(_kept(sys.stdin.buffer)), codec)
    if file.exists() and not (file.is_file() or file.is_dir()):
        return InputFile(file, lambda: view(_kept(file)), codec)
    return InputFile(file, lambda: file.open("rb"), codec)


@contextmanager
def opened(file: InputFile) -> Iterator[IO[bytes]]:
    try:
        stream = file.open()
    except FileNotFoundError:
        raise AuthorityError(f"{file} does not exist.") from None
    except (OSError, NotImplementedError, BadZipFile) as error:
        if file.path.is_dir():
            raise AuthorityError(f"{file} is a folder. Name a file in it.") from None
        cause = getattr(error, "strerror", None) or error
        raise AuthorityError(f"{file} cannot be read: {cause}.") from None
    with stream:
        yield stream


def view(spool: IO[bytes]) -> IO[bytes]:
    """A reader with a position of its own, which can be closed without closing the spool."""
    return io.BufferedReader(_View(spool))


class _View(io.RawIOBase):
    def __init__(self, spool: IO[bytes]) -> None:
        self._spool = spool
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._spool.seek(self._position)
        self._position = self._spool.seek(offset, whence)
        return self._position

    def readinto(self, buffer: Any) -> int:
        self._spool.seek(self._position)
        data = self._spool.read(len(buffer))
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)


@cache
def _kept(pipe: Path | IO[bytes]) -> IO[bytes]:
    """A pipe can be read only once, so its content is kept for as long as the process runs."""
    spool = TemporaryFile()  # noqa: SIM115
    atexit.register(spool.close)
    with pipe.open("rb") if isinstance(pipe, Path) else nullcontext(pipe) as stream:
        shutil.copyfileobj(stream, spool)
    return spool


def read_chunks(file: Path | InputFile) -> Iterator[bytes]:
    """The content, out of gzip, UTF-16 or UTF-32, and without a byte-order mark."""
    file = input_file(file)
    chunks = _stored_chunks(file)
    try:
        head = next(chunks, b"")
    except CutShortError as error:
        raise AuthorityError(f"{file}: {error}") from None
    encoding = wide_encoding(head, file.encoding)
    if encoding:
        decoder = codecs.getincrementaldecoder(encoding)("replace")
        for chunk in chain([head], chunks):
            yield decoder.decode(chunk).encode()
        if decoder.decode(b"", final=True):
            raise CutShortError("The file breaks off in the middle of a character.")
    else:
        yield head.removeprefix(codecs.BOM_UTF8)
        yield from chunks
    if file.fault:
        raise CutShortError(file.fault)


def text_form(file: Path | InputFile) -> tuple[bytes, str | None]:
    """What `read_chunks` undoes: the byte-order mark, and the codec of UTF-16 or UTF-32."""
    file = input_file(file)
    head = next(_stored_chunks(file), b"")
    encoding = wide_encoding(head, file.encoding)
    if encoding in ("utf-16", "utf-32"):
        encoding += "-le" if head.startswith(b"\xff") else "-be"
    mark = "\ufeff".encode(encoding or "utf-8")
    if not head.startswith(mark):
        mark = b""
    return mark, encoding


def _stored_chunks(file: InputFile) -> Iterator[bytes]:
    chunk, kind = bytearray(), "archive"
    with opened(file) as stored:
        stream: Any = stored
        try:
            if stream.peek(2).startswith(GZIP):
                stream, kind = gzip.open(stream), "gzip file"  # noqa: SIM115
            # One read at a time, because a large one that fails takes its good part with it.
            for part in iter(lambda: stream.read1(_CHUNK_BYTES), b""):
                chunk += part
                if len(chunk) >= _CHUNK_BYTES:
                    yield bytes(chunk)
                    chunk.clear()
        except DAMAGE as error:
            if chunk:
                yield bytes(chunk)
            raise CutShortError(f"The {kind} is cut short or damaged: {error}.") from None
        except OSError as error:
            raise AuthorityError(f"{file} cannot be read: {error.strerror or error}.") from None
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

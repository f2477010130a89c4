"""The files of records that a user names: plain ones, standard input, folders and archives.

A member of an archive is read as a stream. Nothing is ever written under a member's name.
"""

import gzip
import tarfile
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryFile
from typing import IO

from authority_file.errors import AuthorityError
from authority_file.marc.reading import holds_records
from authority_file.marc.source import DAMAGE, GZIP, InputFile, input_file, opened, view

_SYSTEM_FILES = ("__macosx", "thumbs.db", "desktop.ini")
# A member that has such a name and cannot be read is a fault: part of the catalog may be in it.
_EXPECTED = (".mrc", ".marc", ".mrk", ".mrk8", ".iso", ".gz", ".bz2", ".xz", ".7z", ".rar")
_EXPECTED_IF_EMPTY = (".xml", ".marcxml", ".json", ".jsonl", ".dat", ".zip", ".tar")
_DEEPEST = 3
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")


class Inputs:
    """Every file of records in what was named. They can be gone through more than once.

    A file is good only until the next is asked for. `tell` hears once of what is passed over.
    """

    def __init__(
        self, paths: Iterable[Path], tell: Callable[[str], object], encoding: str | None = None
    ) -> None:
        self._named = [input_file(path, encoding) for path in paths]
        self._tell = tell
        self._told: set[str] = set()

    def __iter__(self) -> Iterator[InputFile]:
        for file in self._named:
            members = self._members(file, 0)
            if members is None:
                yield file
                continue
            is_empty = True
            for member in members:
                is_empty = False
                yield member
            if is_empty:
                raise AuthorityError(f"{file} holds no file of MARC records.")

    @contextmanager
    def only(self) -> Iterator[InputFile]:
        """The one file of records, for work that cannot take several."""
        names = []
        for file in self:
            if file.fault:
                raise AuthorityError(f"{file}: {file.fault}")
            names.append(str(file))
        if len(names) > 1:
            raise AuthorityError(
                f"{self._named[0]} holds {len(names)} files of records ({names[0]}, {names[1]}), "
                "and only one can be taken at a time."
            )
        files = iter(self)
        file = next(files)
        yield file
        next(files, None)

    def _members(self, file: InputFile, depth: int) -> Iterator[InputFile] | None:
        """The files of records in a folder or an archive. None for anything else."""
        if file.path.is_dir():
            return self._chosen(self._in_folder(file), depth)
        if depth > _DEEPEST:
            return None
        start = _start(file)
        if start.startswith(_ZIP) and not _is_document(start):
            return self._chosen(self._in_zip(file), depth + 1)
        if start[257:262] == b"ustar":
            return self._chosen(self._in_tar(file), depth + 1)
        return None

    def _chosen(self, members: Iterator[InputFile], depth: int) -> Iterator[InputFile]:
        for member in members:
            inner = self._members(member, depth)
            if inner is not None:
                yield from inner
            elif member.fault or _is_expected(member) or holds_records(member):
                yield member
            else:
                self._pass_over(member.path, "it is not a file of MARC records")

    def _in_folder(self, folder: InputFile) -> Iterator[InputFile]:
        try:
            paths = sorted(folder.path.iterdir())
        except OSError as error:
            raise AuthorityError(f"{folder} cannot be read: {error.strerror}.") from None
        for path in paths:
            is_plain = path.is_file() or (path.is_dir() and not path.is_symlink())
            if self._is_wanted(path, path.name, is_plain):
                yield input_file(path, folder.encoding)

    def _in_zip(self, file: InputFile) -> Iterator[InputFile]:
        with opened(file) as stream:
            try:
                archive = zipfile.ZipFile(stream)
            except DAMAGE:
                raise AuthorityError(
                    f"{file} is a ZIP archive that is cut short or damaged. Fetch it again."
                ) from None
            for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
                member = _member(file, entry.filename, partial(archive.open, entry))
                if not entry.is_dir() and self._is_wanted(member.path, entry.filename):
                    if entry.flag_bits & 1:
                        raise AuthorityError(f"{member} has a password. Unpack it first.")
                    yield member

    def _in_tar(self, file: InputFile) -> Iterator[InputFile]:
        """A tar file cannot be read backward, so each member waits in a nameless file."""
        with opened(file) as stored, TemporaryFile() as spool:
            stream = _unzipped(stored)
            member = file._replace(open=partial(view, spool))
            try:
                with tarfile.open(fileobj=stream, mode="r:") as archive:
                    for entry in archive:
                        found = _member(file, entry.name, member.open)
                        if entry.isdir() or not self._is_wanted(
                            found.path, entry.name, entry.isfile()
                        ):
                            continue
                        member = found
                        _copy(stream, entry, spool)
                        yield member
                        member = member._replace(path=file.path)
                        spool.truncate(0)
                    _require_end(stream, archive.offset)
            except (*DAMAGE, tarfile.TarError):
                yield member._replace(fault="The archive is cut short or damaged.")

    def _is_wanted(self, path: Path, name: str, is_plain: bool = True) -> bool:
        parts = [part.lower() for part in PurePosixPath(name).parts if part != ".."]
        if any(part.startswith((".", "~$")) or part in _SYSTEM_FILES for part in parts):
            self._pass_over(path, "it is a hidden or system file")
            return False
        if not is_plain:
            self._pass_over(path, "it is a link or a special file")
        return is_plain

    def _pass_over(self, path: Path, reason: str) -> None:
        message = f"Passed over {path}: {reason}."
        if message not in self._told:
            self._told.add(message)
            self._tell(message)


def _member(archive: InputFile, name: str, open_: Callable[[], IO[bytes]]) -> InputFile:
    """Its path, which is only for messages, is as Windows shows it: `export.zip/part1.mrc`."""
    return InputFile(Path(f"{archive}/{name}"), open_, archive.encoding)


def _start(file: InputFile) -> bytes:
    with opened(file) as stream:
        try:
            return _unzipped(stream).read(512)
        except DAMAGE:
            return b""  # Reading its records will say so.


def _unzipped(stream: IO[bytes]) -> IO[bytes]:
    is_gzip = stream.read(2) == GZIP
    stream.seek(0)
    return gzip.open(stream) if is_gzip else stream  # type: ignore[return-value]


def _is_document(start: bytes) -> bool:
    """Office documents and workbooks are ZIP archives too."""
    return start[30:].startswith((b"[Content_Types]", b"mimetype", b"_rels/", b"docProps/", b"xl/"))


def _is_expected(member: InputFile) -> bool:
    suffix = member.path.suffix.lower()
    return suffix in _EXPECTED or (suffix in _EXPECTED_IF_EMPTY and not _start(member).strip())


def _copy(stream: IO[bytes], entry: tarfile.TarInfo, spool: IO[bytes]) -> None:
    spool.seek(0)
    stream.seek(entry.offset_data)
    while spool.tell() < entry.size:
        # One read at a time, because a large one that fails takes its good part with it.
        part = stream.read1(min(entry.size - spool.tell(), 2**20))  # type: ignore[attr-defined]
        if not part:
            raise EOFError
        spool.write(part)


def _require_end(stream: IO[bytes], offset: int) -> None:
    """`tarfile` takes a missing header for the end. Reading on also checks gzip's sum."""
    stream.seek(offset)
    if stream.read(tarfile.BLOCKSIZE) != bytes(tarfile.BLOCKSIZE):
        raise EOFError
    while stream.read(2**20):
        pass

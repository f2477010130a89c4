"""The authority records in the files given to `import`, and an account of everything else."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.marc.charset import DOUBTS
from authority_file.marc.inputs import Inputs
from authority_file.marc.reading import Unreadable, read_records
from authority_file.marc.record import Record
from authority_file.marc.source import InputFile
from authority_file.marc.unimarc import IS_UNIMARC, is_unimarc
from authority_file.store.runtime import Runtime
from authority_file.wording import counted

REJECTED = "rejected"
"""The folder, ignored by Git, for records that could not be read."""

_AUTHORITY = "z"
# Leader/06 of bibliographic, holdings, classification and community information records.
_OTHER_FORMATS = frozenset("acdefgijkmoprtuvxywq")


class Rejected(NamedTuple):
    file: Path
    place: str
    cause: str
    raw: bytes
    saved_as: str
    is_break: bool = False
    """Whether the file breaks off here, so that any number of records may be missing."""

    def __str__(self) -> str:
        saved = f" Saved as it came in {self.saved_as}." if self.saved_as else ""
        fault = "cannot be read. " if self.raw else ""
        return f"{self.file}, {self.place}: {fault}{self.cause}{saved}"


class Sources:
    """An import's input, which can be read again. The account is that of the last reading."""

    def __init__(
        self, inputs: Iterable[Path | Record], runtime: Runtime, encoding: str | None = None
    ) -> None:
        self._inputs = [
            Inputs([source], runtime.tell, encoding) if isinstance(source, Path) else source
            for source in inputs
        ]
        self._runtime = runtime
        self.read = self.not_authorities = 0
        self.rejected: list[Rejected] = []
        self.repairs: Counter[tuple[Path, str]] = Counter()
        self.first_repaired: dict[tuple[Path, str], str] = {}

    def __iter__(self) -> Iterator[Record]:
        self.read = self.not_authorities = 0
        self.rejected, self.repairs = [], Counter()
        for source in self._inputs:
            for record in self._records_in(source):
                if _is_authority(record):
                    self.read += 1
                    yield record
                else:
                    self.not_authorities += 1

    @property
    def has_doubts(self) -> bool:
        """Whether an encoding was chosen by its likelihood."""
        return any(repair in DOUBTS for _, repair in self.repairs)

    def repair_notes(self) -> list[str]:
        notes = []
        for (file, repair), count in self.repairs.items():
            where = self.first_repaired[file, repair]
            if count > 1:
                where = f"{counted(count, 'record')}, the first being {where}"
            notes.append(f"{file}: repaired in {where}: {repair}")
        return notes

    def _records_in(self, source: Inputs | Record) -> Iterator[Record]:
        if isinstance(source, Inputs):
            for file in source:
                yield from self._records_of_file(file)
        elif is_unimarc(source):
            raise AuthorityError(f"The record {source.control('001')} {IS_UNIMARC}")
        else:
            yield source

    def _records_of_file(self, source: InputFile) -> Iterator[Record]:
        file = source.path
        for item in self._runtime.track(read_records(source), f"Reading {file.name}"):
            if isinstance(item, Unreadable):
                # The digest keeps one file's record from taking the place of another's.
                stem = re.sub(r"[^\w .-]", "_", file.stem[:60])
                name = f"{stem}-{item.number}-{hashlib.sha256(item.raw).hexdigest()[:6]}"
                saved_as = f"{REJECTED}/{name}{item.suffix}" if item.raw else ""
                self.rejected.append(
                    Rejected(file, item.place, item.cause, item.raw, saved_as, item.is_break)
                )
                continue
            if _is_authority(item.record):
                for repair in item.repairs:
                    self.repairs[file, repair] += 1
                    self.first_repaired.setdefault((file, repair), item.place)
            yield item.record


def require_authorities(files: Sequence[Path], encoding: str | None = None) -> None:
    """Raise what importing these files would, or that they hold no authority record."""
    has_authority, first_fault = False, ""
    for file in Inputs(files, lambda _: None, encoding):
        for item in read_records(file, tags=frozenset({"245"})):
            if isinstance(item, Unreadable):
                first_fault = first_fault or f" {file}, {item.place}: {item.cause}"
            elif _is_authority(item.record):
                has_authority = True
    if not has_authority:
        raise AuthorityError(
            f"{', '.join(map(str, files))}: there is no authority record (leader/06 z) to start "
            f"from, so nothing was made.{first_fault}"
        )


def _is_authority(record: Record) -> bool:
    """A record whose leader/06 is damaged comes in unless it has a title, and is reported then."""
    kind = record.leader[6:7]
    return kind == _AUTHORITY or (kind not in _OTHER_FORMATS and record.get("245") is None)

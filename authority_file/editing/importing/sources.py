"""The authority records in the files given to `import`, and an account of everything else."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from authority_file.marc.reading import Unreadable, read_records
from authority_file.marc.record import Record
from authority_file.store.runtime import Runtime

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


class Sources:
    """An import's input, which can be read again. The account is that of the last reading."""

    def __init__(self, inputs: Iterable[Path | Record], runtime: Runtime) -> None:
        self._inputs = list(inputs)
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

    def _records_in(self, file: Path | Record) -> Iterator[Record]:
        if not isinstance(file, Path):
            yield file
            return
        for item in self._runtime.track(read_records(file), f"Reading {file.name}"):
            if isinstance(item, Unreadable):
                # The digest keeps one file's record from taking the place of another's.
                name = f"{file.stem[:60]}-{item.number}-{hashlib.sha256(item.raw).hexdigest()[:6]}"
                saved_as = f"{REJECTED}/{name}{item.suffix}" if item.raw else ""
                self.rejected.append(Rejected(file, item.place, item.cause, item.raw, saved_as))
                continue
            if _is_authority(item.record):
                for repair in item.repairs:
                    self.repairs[file, repair] += 1
                    self.first_repaired.setdefault((file, repair), item.place)
            yield item.record


def _is_authority(record: Record) -> bool:
    """A record whose leader/06 is damaged comes in unless it has a title, and is reported then."""
    kind = record.leader[6:7]
    return kind == _AUTHORITY or (kind not in _OTHER_FORMATS and record.get("245") is None)

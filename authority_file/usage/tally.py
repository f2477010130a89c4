"""Counting the uses in bibliographic records, in bounded memory."""

import marshal
import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import IO

from authority_file.headings.elements import elements
from authority_file.headings.naco import DELIMITER, subfields_key
from authority_file.headings.pools import NAMES
from authority_file.headings.tracing import NAME, SERIES
from authority_file.marc.record import Field, Record
from authority_file.store.usage_lines import USAGE_DELIMITER
from authority_file.usage.extraction import bib_headings, closed, transcribed_series
from authority_file.usage.matching import kinds_of
from authority_file.usage.shards import (
    PART,
    SUBDIVISION,
    TRANSCRIBED,
    Lines,
    add_lines,
    joined_ways,
    shard_of,
)

MOST_HELD = 60_000
_PLACES = re.compile("z+")

_Found = tuple[str, str, Field, int]
"""A line's first four columns, the way, and a field with how many subfields the heading takes."""


@dataclass(slots=True)
class _Count:
    records: int
    provisional: int
    ways: str
    first_and_text: str


class Tally:
    """Counts are held until there are `MOST_HELD`, then moved to a scratch file by shard."""

    def __init__(self, scratch: IO[bytes]) -> None:
        self._scratch = scratch
        self._held: dict[str, dict[str, _Count]] = defaultdict(dict)
        self._count = 0
        self._spilled: dict[tuple[str, int], list[tuple[int, int]]] = defaultdict(list)

    def add(self, record: Record, number: str, units: Sequence[str], provisional: bool) -> None:
        found = _uses_in(record)
        for unit in units:
            held, seen = self._held[unit], set()
            for head, way, field, length in found:
                count = held.get(head)
                if count is None:
                    held[head] = _Count(
                        1, int(provisional), way, f"{number}\t{_text(field, length)}"
                    )
                    self._count += 1
                else:
                    count.ways = joined_ways(count.ways, way)
                    if head not in seen:
                        count.records += 1
                        count.provisional += provisional
                seen.add(head)
        if self._count >= MOST_HELD:
            self._spill()

    def shards(self, unit: str) -> Iterator[tuple[int, Lines]]:
        """A unit's uses, a shard at a time."""
        self._spill()
        for shard in sorted(shard for other, shard in self._spilled if other == unit):
            lines: Lines = {}
            for offset, length in self._spilled[unit, shard]:
                self._scratch.seek(offset)
                add_lines(lines, marshal.loads(self._scratch.read(length)))
            yield shard, lines

    def _spill(self) -> None:
        offset = self._scratch.seek(0, os.SEEK_END)
        for unit, held in self._held.items():
            shards: dict[int, Lines] = defaultdict(dict)
            for head, count in held.items():
                rest = f"{count.records}\t{count.provisional}\t{count.ways}\t{count.first_and_text}"
                shards[shard_of(head)][head] = rest
            for shard, lines in shards.items():
                length = self._scratch.write(marshal.dumps(lines, 2))
                self._spilled[unit, shard].append((offset, length))
                offset += length
        self._held.clear()
        self._count = 0


def _uses_in(record: Record) -> list[_Found]:
    found: list[_Found] = []
    for sources, field, key, pool, index in bib_headings(record):
        tag, parts = sources[-1].tag, _parts(key)
        codes = "".join([code for code, _ in field.subfields])
        for length, role, kind, way in _stems(tag, index, field.tag, field.indicators, codes):
            stem = USAGE_DELIMITER.join(parts[: length + 1])
            found.append((f"{stem}\t{role}\t{pool}\t{kind}", way, field, length))
        if "z" in codes:
            for run in _PLACES.finditer(codes):
                start, end = run.span()
                places = Field("181", "  ", closed(field.subfields[start:end]))
                for length in range(1, end - start + 1):
                    stem = USAGE_DELIMITER.join(["", *parts[start + 1 : start + length + 1]])
                    found.append((f"{stem}\t{SUBDIVISION}\t{pool}\tplace", tag, places, length))
    for field in record.fields:
        title = field.tag == "490" and transcribed_series(field)
        if title:
            stem = USAGE_DELIMITER.join(_parts(subfields_key(title.subfields)))
            if stem:
                found.append((f"{stem}\t{TRANSCRIBED}\t{NAMES}\ttitle", "490", title, 1))
    return found


def _parts(key: str) -> list[str]:
    # A subfield made of marks alone keeps them in its key, and this could be one.
    return key.replace(USAGE_DELIMITER, "+").split(DELIMITER)


@lru_cache(maxsize=4096)
def _stems(
    source: str, index: str, tag: str, indicators: str, codes: str
) -> list[tuple[int, str, str, str]]:
    """For any heading of this shape: the length, role, kind and way of it and of each stem."""
    shape = Field(tag, indicators, tuple((code, code) for code in codes))
    ends = list(accumulate(map(len, elements(shape))))
    titles = (place for place, code in enumerate(codes) if code in "tk")
    name_length = next(titles, len(codes))
    if tag == "130":
        name_length = 0
    found = []
    # A person's name is listed whole; any other heading under its first subfield too.
    shortest = ends[0] if tag == "100" else 1
    for length in sorted({*ends, shortest}):
        if source == "240" and length <= name_length:
            continue  # The 1XX gives these itself.
        role, way = index, source
        if index == SERIES and length <= name_length:
            role = NAME
        if length < len(codes):
            way += f"${codes[length]}"
        kind = kinds_of(shape.with_subfields(shape.subfields[:length]))[0]
        # To trace a subseries is not to trace the main series.
        if length in ends and not (role == SERIES and length < len(codes)):
            found.append((length, role, kind, way))
        elif length == 1:
            found.append((length, role, PART, way))
    return found


def _text(field: Field, length: int) -> str:
    """The heading in line form, composed, so that MARC-8 and UTF-8 give the same snapshot."""
    tag, indicators, subfields, _ = field
    if length < len(subfields):
        subfields = closed(subfields[:length])
    text = f"{tag} {indicators[0].strip() or '#'}{indicators[1].strip() or '#'}"
    for code, value in subfields:
        text += f" ${code} {value.replace('$', '{dollar}')}"
    if "  " in text or not text.isprintable():
        text = " ".join(text.split())
    return unicodedata.normalize("NFC", text)

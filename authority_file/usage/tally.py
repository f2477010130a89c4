"""Counting the uses in bibliographic records, in bounded memory."""

import marshal
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, groupby
from typing import IO, Any

from authority_file.headings.elements import elements
from authority_file.headings.naco import DELIMITER, subfields_key
from authority_file.headings.pools import NAMES
from authority_file.headings.tracing import NAME, SERIES
from authority_file.marc.record import Field, Record
from authority_file.usage.extraction import bib_headings, closed, transcribed_series
from authority_file.usage.matching import kinds_of
from authority_file.usage.shards import (
    PART,
    SUBDIVISION,
    TRANSCRIBED,
    Identity,
    Use,
    joined_ways,
    shard_of,
)

MOST_HELD = 40_000

_Found = tuple[Identity, str, Field, int]
"""A use, its way, and a field with how many of its subfields the heading takes."""


class Tally:
    """Counts are held until there are `MOST_HELD`, then moved to a scratch file by shard."""

    def __init__(self, scratch: IO[bytes]) -> None:
        self._scratch = scratch
        self._held: dict[str, dict[Identity, list[Any]]] = {}
        self._count = 0
        self._spilled: dict[tuple[str, int], list[tuple[int, int]]] = defaultdict(list)

    def add(self, record: Record, number: str, units: Sequence[str], provisional: bool) -> None:
        found = _uses_in(record)
        for unit in units:
            held, seen = self._held.setdefault(unit, {}), set()
            for identity, way, field, length in found:
                row = held.get(identity)
                if row is None:
                    held[identity] = [1, +provisional, way, number, _text(field, length)]
                    self._count += 1
                else:
                    row[2] = joined_ways(row[2], way)
                    if identity not in seen:
                        row[0] += 1
                        row[1] += provisional
                seen.add(identity)
        if self._count >= MOST_HELD:
            self._spill()

    def shards(self, unit: str) -> Iterator[tuple[int, dict[Identity, Use]]]:
        """A unit's uses, a shard at a time."""
        self._spill()
        for shard in sorted(shard for other, shard in self._spilled if other == unit):
            uses: dict[Identity, Use] = {}
            for offset, length in self._spilled[unit, shard]:
                self._scratch.seek(offset)
                for identity, row in marshal.loads(self._scratch.read(length)):
                    use = Use(*identity, *row)
                    uses[identity] = uses[identity].plus(use) if identity in uses else use
            yield shard, uses

    def _spill(self) -> None:
        offset = self._scratch.seek(0, 2)
        for unit, held in self._held.items():
            shards = defaultdict(list)
            for item in held.items():
                shards[shard_of(item[0][0])].append(item)
            for shard, items in shards.items():
                length = self._scratch.write(marshal.dumps(items, 2))
                self._spilled[unit, shard].append((offset, length))
                offset += length
        self._held, self._count = {}, 0


def _uses_in(record: Record) -> list[_Found]:
    found: list[_Found] = []
    for sources, field, key, pool, index in bib_headings(record):
        tag, subfields = sources[-1].tag, field.subfields
        codes = "".join([code for code, _ in subfields])
        for length, role, kind, way in _stems(tag, index, field.tag, field.indicators, codes):
            is_whole = length == len(codes)
            stem = key if is_whole else DELIMITER.join(key.split(DELIMITER)[: length + 1])
            found.append(((stem, role, pool, kind), way, field, length))
        if "z" in codes:
            for is_place, run in groupby(subfields, lambda pair: pair[0] == "z"):
                places = Field("181", "  ", tuple(run) if is_place else ())
                for length in range(1, len(places.subfields) + 1):
                    stem = subfields_key(places.subfields[:length])
                    found.append(((stem, SUBDIVISION, pool, "place"), tag, places, length))
    for field in record.fields:
        if field.tag == "490" and (title := transcribed_series(field)):
            identity = (subfields_key(title.subfields), TRANSCRIBED, NAMES, "title")
            found.append((identity, "490", title, 1))
    return [use for use in found if use[0][0]]


@lru_cache(maxsize=4096)
def _stems(
    source: str, index: str, tag: str, indicators: str, codes: str
) -> list[tuple[int, str, str, str]]:
    """For any heading of this shape: the length, role, kind and way of it and of each stem."""
    shape = Field(tag, indicators, tuple((code, code) for code in codes))
    ends = list(accumulate(map(len, elements(shape))))
    titles = (place for place, code in enumerate(codes) if code in "tk")
    name_length = 0 if tag == "130" else next(titles, len(codes))
    found = []
    for length in sorted({*ends, ends[0] if tag == "100" else 1}):
        if source == "240" and length <= name_length:
            continue  # The 1XX gives these itself.
        role = NAME if index == SERIES and length <= name_length else index
        kind = kinds_of(shape.with_subfields(shape.subfields[:length]))[0]
        way = source if length == len(codes) else f"{source}${codes[length]}"
        # To trace a subseries is not to trace the main series.
        if length in ends and not (role == SERIES and length < len(codes)):
            found.append((length, role, kind, way))
        elif length == 1:
            found.append((length, role, PART, way))
    return found


def _text(field: Field, length: int) -> str:
    if length < len(field.subfields) or field.tag == "181":
        field = Field(field.tag, field.indicators, closed(list(field.subfields[:length])))
    text = " ".join(str(field).split())
    return text if text.isascii() else unicodedata.normalize("NFC", text)

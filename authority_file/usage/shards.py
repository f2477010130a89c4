"""The files of a usage snapshot: usage/<unit>/<shard>.tsv, a sorted line for each use."""

import zlib
from collections.abc import Sequence
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.headings.elements import SUBDIVISION_CODES, display
from authority_file.headings.naco import DELIMITER
from authority_file.marc.record import Field
from authority_file.marc.text import decode_text
from authority_file.store.paths import USAGE, usage_unit
from authority_file.store.usage_lines import USAGE_DELIMITER, USAGE_LINE

SUBDIVISION, TRANSCRIBED = "subdivision", "transcribed"
"""Roles besides the three indexes: a place in $z, and a series that stands only in a 490."""

PART = "part"
"""The kind of a stem that the New Headings List shows, but that is no use of any record."""

NO_NUMBER = "-"
"""What stands for the number of a bibliographic record that has no 001."""

ABOUT = "about.tsv"
ABOUT_TEXT = b"""\
# A usage snapshot, written by `authority usage scan`. Do not edit these files.
# Columns: key, role, thesaurus, kind, records, provisional records, fields, first record, heading
"""
"""This file keeps a unit in being when it uses no heading at all."""


class Use(NamedTuple):
    """How one processing unit uses one heading in one role."""

    key: str
    role: str
    """`name`, `subject`, `series`, `SUBDIVISION` or `TRANSCRIBED`."""
    pool: str
    kind: str
    """One of `matching.KINDS`, or `PART`."""
    records: int
    """The bibliographic records in which it is a heading, or leads one."""
    provisional: int
    """How many of those are provisional."""
    ways: str
    """The tags, sorted, with blanks between: `650` for a whole heading, `650$x` if $x follows."""
    first: str
    """The number of the first of those records."""
    text: str
    """The heading in line form, as that record gives it."""
    unit: str = ""

    @property
    def field(self) -> Field:
        head, *parts = self.text.split(" $")
        tag, _, indicators = head.partition(" ")
        # Each part is a code, a blank and the text.
        subfields = [(part[:1], part[2:].replace("{dollar}", "$")) for part in parts]
        return Field(tag, indicators.replace("#", " "), tuple(subfields))

    @property
    def identity(self) -> tuple[str, str, str, str]:
        """What no two lines of a unit's snapshot share."""
        return self.key, self.role, self.pool, self.kind

    @property
    def label(self) -> str:
        return display(self.field)

    @property
    def kinds(self) -> tuple[str, ...]:
        """The heading's kinds, as `matching.kinds_of` gives them."""
        if self.kind == "place" and any(map(is_as_body, self.ways.split())):
            return "place", "body"
        return (self.kind,)

    @property
    def is_subdivided(self) -> bool:
        return any(DELIMITER + code in self.key for code in SUBDIVISION_CODES)

    def ends_or_precedes(self, codes: str) -> bool:
        """Whether it is ever the whole heading, or followed by one of these subfields."""
        return any(len(way) == 3 or way[-1] in codes for way in self.ways.split())


Lines = dict[str, str]
"""A shard, unparsed for speed: the first four columns, which no two lines share, and the rest."""


def is_as_body(way: str) -> bool:
    """Whether the way's tag is an X10."""
    return way[1:3] == "10"


def joined_ways(one: str, other: str) -> str:
    if one == other:
        return one
    return " ".join(sorted({*one.split(), *other.split()}))


def parse_use(key: str, columns: Sequence[str], unit: str) -> Use:
    role, pool, kind, records, provisional, ways, first, text = columns
    return Use(key, role, pool, kind, int(records), int(provisional), ways, first, text, unit)


def shard_of(line: str) -> int:
    """One of 256 shards, by the first subfield: a heading stays with its stems."""
    key, _, _ = line.partition("\t")
    first, _, _ = key.removeprefix(USAGE_DELIMITER).partition(USAGE_DELIMITER)
    return zlib.crc32(first.encode(errors="replace")) & 0xFF


def shard_path(unit: str, shard: int) -> str:
    return f"{USAGE}/{unit}/{shard:02x}.tsv"


def read_lines(data: bytes, path: str) -> Lines:
    lines: Lines = {}
    for number, line in enumerate(decode_text(data, path).split("\n"), start=1):
        parts = USAGE_LINE(line)
        if parts:
            head, rest = parts.groups()
            lines[head] = rest
        elif line.strip() and not line.startswith("#"):
            raise AuthorityError(
                f"{path}:{number}: this is not a line of a usage snapshot. "
                "Restore the file, or scan the unit's whole catalog again."
            )
    return lines


def read_uses(data: bytes, path: str) -> list[Use]:
    unit, found = usage_unit(path), []
    for head, rest in read_lines(data, path).items():
        key, *columns = f"{head}\t{rest}".split("\t")
        found.append(parse_use(key.replace(USAGE_DELIMITER, DELIMITER), columns, unit))
    return found


def shard_bytes(lines: Lines) -> bytes:
    text = "".join([f"{head}\t{lines[head]}\n" for head in sorted(lines)])
    return text.encode(errors="replace")


class Counts(NamedTuple):
    """The rest of a line."""

    records: int
    provisional: int
    ways: str
    first: str
    text: str

    @classmethod
    def parse(cls, rest: str) -> "Counts":
        records, provisional, ways, first, text = rest.split("\t")
        return cls(int(records), int(provisional), ways, first, text)

    def starts_like(self, other: "Counts") -> bool:
        """Whether both have the same first record."""
        return self.first == other.first and self.first != NO_NUMBER

    def __str__(self) -> str:
        return "\t".join(map(str, self))


def add_lines(lines: Lines, later: Lines) -> None:
    """Count more records in."""
    both = {head: lines[head] for head in later.keys() & lines.keys()}
    lines.update(later)
    for head, rest in both.items():
        old, new = Counts.parse(rest), Counts.parse(later[head])
        records, provisional = old.records + new.records, old.provisional + new.provisional
        ways = joined_ways(old.ways, new.ways)
        lines[head] = str(Counts(records, provisional, ways, old.first, old.text))


def merge_shard(base: bytes, ours: bytes, theirs: bytes) -> bytes:
    """Join two sides' changes to a shard. What each added to a count, or took from it, is kept.

    Raises `AuthorityError` if a side is no shard.
    """
    old, mine, other = (read_lines(data, "usage snapshot") for data in (base, ours, theirs))
    if not (old or mine or other):
        if ours == base:
            return theirs
        return ours
    merged = {at: _merge_line(old.get(at), mine.get(at), other.get(at)) for at in mine | other}
    return shard_bytes({head: rest for head, rest in merged.items() if rest})


def _merge_line(old: str | None, mine: str | None, other: str | None) -> str | None:
    if mine == old:
        return other
    if other == old:
        return mine
    was = Counts.parse(old or "0\t0\t\t\t")
    sides = [Counts.parse(rest) for rest in (mine, other) if rest]
    if old is None and sides[0].starts_like(sides[1]):
        # Both sides scanned the same records.
        return str(max(sides))
    records = sum(side.records for side in sides) - was.records
    if records <= 0 and len(sides) < 2:
        return None
    records = max(records, 1)
    provisional = sum(side.provisional for side in sides) - was.provisional
    provisional = min(max(provisional, 0), records)
    ways = [set(side.ways.split()) for side in sides]
    dropped = set(was.ways.split()) - set.intersection(*ways)
    kept = set.union(*ways) - dropped or set.union(*ways)
    return str(Counts(records, provisional, " ".join(sorted(kept)), sides[0].first, sides[0].text))

"""The files of a usage snapshot: usage/<unit>/<shard>.tsv, a sorted line for each use."""

import zlib
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.headings.elements import SUBDIVISION_CODES, display
from authority_file.headings.naco import DELIMITER
from authority_file.marc.record import Field
from authority_file.marc.text import decode_text
from authority_file.store.loading import USAGE_DELIMITER
from authority_file.store.paths import USAGE

SUBDIVISION, TRANSCRIBED = "subdivision", "transcribed"
"""Roles besides the three indexes: a place in $z, and a series that stands only in a 490."""

PART = "part"
"""The kind of a stem that the New Headings List shows, but that is no use of any record."""

ABOUT = "about.tsv"
ABOUT_TEXT = b"""\
# A usage snapshot, written by `authority usage scan`. Do not edit these files.
# Columns: key, role, thesaurus, kind, records, provisional records, fields, first record, heading
"""
"""Keeps a unit in being when it uses no heading at all."""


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
    """Sorted, with blanks between: `650` for a whole heading, `650$x` for one that $x follows."""
    first: str
    """The number of the first of those records."""
    text: str
    """The heading in line form, as that record gives it."""
    unit: str = ""

    @property
    def field(self) -> Field:
        head, *parts = self.text.split(" $")
        subfields = [(part[:1], part[2:].replace("{dollar}", "$")) for part in parts]
        return Field(head[:3], head[4:6].replace("#", " "), tuple(subfields))

    @property
    def label(self) -> str:
        return display(self.field)

    @property
    def kinds(self) -> tuple[str, ...]:
        """As `matching.kinds_of` gives them."""
        is_both = self.kind == "place" and any(way[1:3] == "10" for way in self.ways.split())
        return ("place", "body") if is_both else (self.kind,)

    @property
    def is_subdivided(self) -> bool:
        return any(DELIMITER + code in self.key for code in SUBDIVISION_CODES)

    def ends_or_precedes(self, codes: str) -> bool:
        """Whether it is ever the whole heading, or followed by one of these subfields."""
        return any(len(way) == 3 or way[-1] in codes for way in self.ways.split())

    def plus(self, later: "Use") -> "Use":
        return self._replace(
            records=self.records + later.records,
            provisional=self.provisional + later.provisional,
            ways=joined_ways(self.ways, later.ways),
        )

    def line(self) -> str:
        key, role, pool, kind, records, provisional, ways, first, text, _ = self
        key = key.replace(DELIMITER, USAGE_DELIMITER)
        return f"{key}\t{role}\t{pool}\t{kind}\t{records}\t{provisional}\t{ways}\t{first}\t{text}\n"


Identity = tuple[str, str, str, str]
"""The first four columns, which no two lines of a unit share."""


def joined_ways(one: str, other: str) -> str:
    return one if one == other else " ".join(sorted({*one.split(), *other.split()}))


def parse_use(key: str, columns: Sequence[str], unit: str) -> Use:
    try:
        role, pool, kind, records, provisional, ways, first, text = columns
        return Use(key, role, pool, kind, int(records), int(provisional), ways, first, text, unit)
    except ValueError:
        shown = key.replace(DELIMITER, USAGE_DELIMITER)
        raise AuthorityError(
            f"{shard_path(unit or '*', shard_of(key))}: the line for {shown} is damaged. "
            "Restore the file, or run `authority usage scan` again."
        ) from None


def shard_of(key: str) -> int:
    """One of 256, by the first subfield: a heading stays with its stems, and shards stay even."""
    return zlib.crc32(key[1:].partition(DELIMITER)[0].encode(errors="replace")) & 0xFF


def shard_path(unit: str, shard: int) -> str:
    return f"{USAGE}/{unit}/{shard:02x}.tsv"


def read_shard(data: bytes, path: str, unit: str = "") -> dict[Identity, Use]:
    uses: dict[Identity, Use] = {}
    for number, line in enumerate(decode_text(data, path).split("\n"), start=1):
        if line.strip() and not line.startswith("#"):
            key, *columns = line.split("\t")
            try:
                use = parse_use(key.replace(USAGE_DELIMITER, DELIMITER), columns, unit)
            except AuthorityError:
                raise AuthorityError(
                    f"{path}:{number}: this is not a line of a usage snapshot. "
                    "Restore the file, or scan the unit's whole catalog again."
                ) from None
            uses[use[:4]] = use
    return uses


def identities(data: bytes) -> set[bytes]:
    """What a shard has lines for. It may be damaged: a whole scan is the cure for that."""
    return {line.rsplit(b"\t", 5)[0] for line in data.split(b"\n") if line.count(b"\t") == 8}


def shard_bytes(uses: Iterable[Use]) -> bytes:
    return "".join(sorted([use.line() for use in uses])).encode(errors="replace")


def merge_shard(base: bytes, ours: bytes, theirs: bytes) -> bytes:
    """Join two sides' changes to a shard. What each added to a count, or took from it, is kept.

    Raises `AuthorityError` if a side is no shard.
    """
    old, mine, other = (read_shard(data, "usage snapshot") for data in (base, ours, theirs))
    if not (old or mine or other):
        return ours
    merged = (_merge_use(old.get(at), mine.get(at), other.get(at)) for at in mine | other)
    return shard_bytes(use for use in merged if use)


def _merge_use(old: Use | None, mine: Use | None, other: Use | None) -> Use | None:
    if mine == old or other == old:
        return other if mine == old else mine
    if mine == other and old is None:
        # The same first record: both sides scanned the same batch.
        return mine
    sides = [use for use in (mine, other) if use]
    records = sum(use.records for use in sides) - (old.records if old else 0)
    provisional = sum(use.provisional for use in sides) - (old.provisional if old else 0)
    if len(sides) == 2:
        records = max(records, 1)
    elif records <= 0:
        return None
    ways = [set(use.ways.split()) for use in sides]
    dropped = set(old.ways.split()) - set.intersection(*ways) if old else set()
    kept = set.union(*ways) - dropped or set.union(*ways)
    return sides[0]._replace(
        records=records, provisional=min(max(provisional, 0), records), ways=" ".join(sorted(kept))
    )

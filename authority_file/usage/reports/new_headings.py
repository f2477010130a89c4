"""NOTIS's New Headings List: what each processing unit uses in a new way."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES, stems
from authority_file.headings.filing import filing_key
from authority_file.headings.naco import DELIMITER, leading_key
from authority_file.headings.pools import LCSH, THESAURUS_INDICATORS, UNSPECIFIED
from authority_file.headings.tracing import INDEXES
from authority_file.marc.fixed import IN_USE, USABLE
from authority_file.store.catalog import Catalog
from authority_file.usage.matching import established, kinds_of, match
from authority_file.usage.reports.scope import (
    Ordered,
    Row,
    Scope,
    heading_cells,
    is_made_by,
    sorted_rows,
)
from authority_file.usage.shards import PART, Use, is_as_body

_TYPES = {"person": "0", "body": "1", "meeting": "2", "title": "3", "place": "9"}
_TOPICAL = "8"
_SCHEMES = {pool: indicator for indicator, pool in THESAURUS_INDICATORS.items()} | {
    UNSPECIFIED: "4"
}
_OTHER_SCHEME = "7"
_MOST_COUNTED = 9
_NO_MARK = "."
_BEFORE_SUBFIELD = dict.fromkeys(SUBDIVISION_CODES, "-") | {"t": "."}

_Entry = tuple[str, str, str]
"""What makes a line of a unit's list: the key, the type of heading and its scheme if shown."""


class _Line(NamedTuple):
    entry: _Entry
    uses: list[Use]
    new: list[Use]
    """Those of the uses that are new."""


def new_headings(scope: Scope) -> list[Row]:
    return sorted_rows(scope.in_batches(_rows, _lines(scope)))


def _lines(scope: Scope) -> Iterator[_Line]:
    for old, now in scope.changed_shards():
        had = _entries(old)
        for entry, uses in _entries(now).items():
            before = had.get(entry, [])
            new = [use for use in uses if not any(_covers(was, use) for was in before)]
            if new:
                yield _Line(entry, uses, new)


def _rows(line: _Line, catalog: Catalog) -> Iterator[Ordered]:
    first = line.uses[0]
    yield (first.unit, filing_key(first.key), line.entry), _row(*line, catalog)


def _entries(uses: Iterable[Use]) -> dict[_Entry, list[Use]]:
    found: dict[_Entry, list[Use]] = {}
    for use in uses:
        # Listed: the heading, its first subfield, its name, and each stem before a subdivision.
        is_listed = use.key.count(DELIMITER) == 1 or use.ends_or_precedes("t" + SUBDIVISION_CODES)
        if use.role in INDEXES and is_listed:
            kind = use.kind
            if kind == PART:
                kind, *_ = kinds_of(use.field)
            code = _TYPES.get(kind, _TOPICAL)
            scheme = ""
            if code == _TOPICAL or use.is_subdivided:
                scheme = _SCHEMES.get(use.pool, _OTHER_SCHEME)
            found.setdefault((use.key, code, scheme), []).append(use)
    return found


def _covers(was: Use, use: Use) -> bool:
    """A name that is an LC subject already is not new for turning up in FAST as well."""
    return was.role == use.role and was.pool in (use.pool, LCSH)


def _row(entry: _Entry, uses: list[Use], new: list[Use], catalog: Catalog) -> Row:
    key, code, scheme = entry
    unit, count = uses[0].unit, sum(use.records for use in uses)
    parts = [_longest_established(use, catalog) for use in new]
    length, records = max(parts, key=lambda part: part[0])
    own, usable = None, {}
    is_established = bool(records) and length == key.count(DELIMITER)
    if is_established:
        own = next((authority for authority in records if is_made_by(authority, unit)), None)
        codes = (own or records[0]).fixed.use_codes
        usable = {role: mark for role, mark in zip(INDEXES, codes, strict=True) if mark in USABLE}
    earliest = [use for use in uses if use not in new] or new
    if all(is_as_body(way) for use in new for way in use.ways.split()):
        code = _TYPES["body"]
    is_provisional = not own and all(use.provisional == use.records for use in uses)
    return {
        "unit": unit,
        "record": own.id if own else min(use.first for use in earliest),
        "count": str(count) if count <= _MOST_COUNTED else "+",
        "appropriate": _by_index(usable),
        "usage": _by_index({use.role: IN_USE for use in new}),
        "type": code,
        "scheme": scheme,
        "provisional": "P" if is_provisional else "",
        "heading": "".join(_printed(key, length)).strip(),
        # The same in plain terms, for a page that leads on from the row.
        **heading_cells(new),
        "label": new[0].label,
        "uses": count,
        "ids": [(own or records[0]).id] if records else [],
        "is_established": is_established,
        "is_variant": not records and any(match(key, new[0].kinds, new[0].pool, catalog)),
    }


def _by_index(marks: dict[str, str]) -> str:
    return "".join(marks.get(index, _NO_MARK) for index in INDEXES)


def _longest_established(use: Use, catalog: Catalog) -> tuple[int, list[Authority]]:
    """How many subfields the longest part with a record has, and its records."""
    field = use.field
    for part in [field, *reversed(stems(field))]:
        key = leading_key(use.key, len(part.subfields))
        records = established(key, kinds_of(part), use.pool, catalog)
        if records:
            return key.count(DELIMITER), records
    return 0, []


def _printed(key: str, starred: int) -> Iterator[str]:
    for number, part in enumerate(key.split(DELIMITER)[1:], start=1):
        code, words = part[0], part[1:].replace(",", " ").split()
        yield " " + _BEFORE_SUBFIELD.get(code, "") + " ".join(words)
        if number == starred:
            yield "*"

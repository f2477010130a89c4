"""Joining two edits of one record: field by field, and the leader and 008 position by position."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from authority_file.headings.authority import SEE_ALSO_TAGS
from authority_file.headings.elements import heading_subfields
from authority_file.headings.templates import with_reference_evaluation
from authority_file.headings.tracing import Tracing
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record
from authority_file.marc.stored import zero_lengths
from authority_file.records.diff import (
    TRACING_TAGS,
    identity,
    is_reordered,
    pair_fields,
)
from authority_file.records.merge_codes import merge_codes

_STATUS = slice(fixed.STATUS, fixed.STATUS + 1)
# Subfields that are lists, to which each side may add: modifying agencies and cancelled numbers.
_LISTS = {"040": "d", "010": "z"}


class Clash(NamedTuple):
    """What the two sides changed in different ways. None where a version lacks the field.

    The leader is a control field tagged LDR. For it and the 008, `ours` and `theirs` already hold
    the other side's changes to the positions that do not clash.
    """

    place: str
    """The tag or position: `100`, `008/14`, `LDR/05`."""
    base: Field | None
    ours: Field | None
    theirs: Field | None


class Merged(NamedTuple):
    record: Record
    """Both sides' changes, with our version wherever they clash."""
    clashes: list[Clash]
    alternative: Record
    """The same record with their version wherever they clash."""


@dataclass(eq=False)
class _Row:
    """One field in its three versions."""

    base: Field | None = None
    ours: Field | None = None
    theirs: Field | None = None


def merge_records(base: Record | None, ours: Record, theirs: Record) -> Merged:
    """Join two versions. `base` is what both started from, or None if each added the record."""
    if base == theirs or ours == theirs:
        return Merged(ours, [], ours)
    if base == ours:
        return Merged(theirs, [], theirs)
    base = base or Record("", ())
    rows = _rows(base, ours, theirs)
    leaders, clashes = _merge_leaders(base, ours, theirs)
    for row in rows:
        place = _settle(row)
        if place:
            clashes.append(Clash(place, row.base, row.ours, row.theirs))
    versions = [
        Record(leaders[0], tuple(row.ours for row in rows if row.ours)),
        Record(leaders[1], tuple(row.theirs for row in rows if row.theirs)),
    ]
    record, alternative = (_evaluated(version, base, ours, theirs) for version in versions)
    return Merged(record, clashes, alternative)


def _rows(base: Record, ours: Record, theirs: Record) -> list[_Row]:
    """Line the fields up, in the order of the side that changed it if one did."""
    if is_reordered(base, theirs) and not is_reordered(base, ours):
        return [_Row(row.base, row.theirs, row.ours) for row in _rows(base, theirs, ours)]
    shared = [_Row(field) for field in base.fields]
    our_rows, their_rows = (
        {j: shared[i] for j, i in origins.items()}
        for origins in _origins(base.fields, ours.fields, theirs.fields)
    )
    rows = []
    for j, field in enumerate(ours.fields):
        row = our_rows.get(j, _Row())
        row.ours = field
        rows.append(row)
    place = 0
    for j, field in enumerate(theirs.fields):
        row = their_rows.get(j, _Row())
        row.theirs = field
        if row.ours is None:
            while place < len(rows) and _goes_first(rows[place], field):
                place += 1
            rows.insert(place, row)
        place = max(place, rows.index(row) + 1)
    return _without_twins(rows)


def _origins(base: Sequence[Field], *sides: Sequence[Field]) -> list[dict[int, int]]:
    """For each side, the index in the base of each field that comes from there."""
    origins = [{j: i for i, j in pair_fields(base, side).items()} for side in sides]
    # A field that each side wrote afresh has no likeness to go by, only its place.
    for i, field in enumerate(base):
        if any(i in found.values() for found in origins):
            continue
        places = [max((j + 1 for j, k in found.items() if k < i), default=0) for found in origins]
        if all(
            j < len(side) and j not in found and side[j].tag == field.tag
            for j, side, found in zip(places, sides, origins, strict=True)
        ):
            for j, found in zip(places, origins, strict=True):
                found[j] = i
    return origins


def _goes_first(row: _Row, field: Field) -> bool:
    """Whether a field that we added stays ahead of one that they added at the same place."""
    last = field.tag[0] + "99" if field.tag in TRACING_TAGS else field.tag
    return row.base is None and row.theirs is None and bool(row.ours and row.ours.tag <= last)


def _without_twins(rows: list[_Row]) -> list[_Row]:
    """Make one row of what both sides brought in, by adding a field or by changing one."""
    ours = {_name(r.ours): r for r in rows if r.ours and r.ours != r.base == r.theirs}
    twins = []
    theirs = [(r, _name(r.theirs)) for r in rows if r.theirs and r.theirs != r.base == r.ours]
    for row, name in theirs:
        twin = ours.pop(name, None)
        if twin:
            twin.base, twin.theirs = None, row.theirs
            twins.append(row)
    return [row for row in rows if row not in twins]


def _name(field: Field) -> Hashable:
    if field.tag in SEE_ALSO_TAGS:
        tracing = Tracing(field)
        return identity(field), tracing.relationship, tracing.designator
    return identity(field.normalized("NFD"))


def _settle(row: _Row) -> str:
    """Give both sides of a row the merged field, or else say where they clash."""
    base, ours, theirs = row.base, row.ours, row.theirs
    if base == ours:
        row.ours = theirs
    elif theirs in (base, ours):
        row.theirs = ours
    elif ours is None or theirs is None:
        if base:
            return base.tag
        return ""
    elif ours.tag == "008":
        merged, places = merge_codes("008", base.data if base else "", ours.data, theirs.data)
        row.ours, row.theirs = (ours._replace(data=data) for data in merged)
        return places
    else:
        joined = _joined(base, ours, theirs)
        if joined is None:
            return ours.tag
        row.ours = row.theirs = joined
    return ""


def _joined(base: Field | None, ours: Field, theirs: Field) -> Field | None:
    """One field that says what both do, if there is one."""
    if ours.normalized("NFD") == theirs.normalized("NFD"):
        return ours
    if ours.tag == "005":
        return max(ours, theirs)
    if (ours.tag, ours.indicators) != (theirs.tag, theirs.indicators):
        return None
    code = _LISTS.get(ours.tag)
    if code and base and base.without(code) == ours.without(code) != theirs.without(code):
        return _joined(base, theirs, ours)
    if code and theirs.without(code) in (ours.without(code), base and base.without(code)):
        had = base.subfields if base else ()
        kept = [pair for pair in ours.subfields if pair in theirs.subfields or pair not in had]
        added = [pair for pair in theirs.subfields if pair not in (*had, *ours.subfields)]
        return ours.with_subfields(kept + added)
    if base is None and ours.tag in TRACING_TAGS:
        # One reference, typed twice: keep the one with more coding, then with more diacritics.
        lesser, fuller = sorted((ours, theirs), key=_fullness)
        if _coding(lesser) <= _coding(fuller):
            return fuller
        return None
    return None


def _coding(field: Field) -> set[tuple[str, str]]:
    return set(field.subfields) - set(heading_subfields(field))


def _fullness(field: Field) -> tuple[int, int, Field]:
    return len(_coding(field)), len(str(field.normalized("NFD"))), field


def _merge_leaders(base: Record, ours: Record, theirs: Record) -> tuple[list[str], list[Clash]]:
    was, *sides = (zero_lengths(record.leader) for record in (base, ours, theirs))
    we_deleted, they_deleted = (leader[_STATUS] in fixed.DELETED_STATUSES for leader in sides)
    if we_deleted != they_deleted and was[_STATUS] not in fixed.DELETED_STATUSES:
        survivor = theirs if we_deleted else ours
        if _content(survivor) != _content(base):
            # An edit would vanish into the deleted record: neither status may win by default.
            was = was[: _STATUS.start] + "?" + was[_STATUS.stop :]
    merged, places = merge_codes("LDR", was, *sides)
    if not places:
        return merged, []
    fields = [Field("LDR", data=text) if text else None for text in (base.leader, *merged)]
    return merged, [Clash(places, *fields)]


def _content(record: Record) -> list[Field]:
    return [field for field in record.fields if not field.is_control]


def _evaluated(record: Record, base: Record, *sides: Record) -> Record:
    """Keep 008/29 true to the tracings that the record now has."""
    had = base.tagged("4", "5")
    if record.tagged("4", "5") == had or len(record.control("008")) <= fixed.REFERENCE_EVALUATION:
        return record
    for side in sides:
        unevaluated = fixed.Fixed(side.control("008")).reference_evaluation == fixed.NOT_EVALUATED
        if unevaluated and any(field not in had for field in side.tagged("4", "5")):
            record = record.with_fixed(fixed.REFERENCE_EVALUATION, fixed.NOT_EVALUATED)
    return with_reference_evaluation(record)

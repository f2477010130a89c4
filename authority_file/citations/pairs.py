"""A field and its 880s, which give it in other scripts. Each names the other in $6.

These functions serve authority and bibliographic records alike.
"""

import re
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from authority_file.marc.record import Field, Record

OTHER_SCRIPT = "880"
UNPAIRED = 0
"""The occurrence number of an 880 that has no partner."""

_LINKAGE = re.compile(r"\W*(\d{3})-(\d+)(.*)", re.DOTALL)


class Linkage(NamedTuple):
    """What a $6 says."""

    tag: str
    occurrence: int
    script: str = ""
    """The script and direction, with their slashes."""

    def __str__(self) -> str:
        return f"{self.tag}-{self.occurrence:02}{self.script}"


def linkage_of(field: Field) -> Linkage | None:
    match = _LINKAGE.fullmatch(field.get("6"))
    if not match:
        return None
    return Linkage(match[1], int(match[2]), match[3])


def partners(record: Record, field: Field) -> list[Field]:
    """The 880s of a field, or the field of an 880."""
    own = linkage_of(field)
    if not own or own.occurrence == UNPAIRED:
        return []
    if OTHER_SCRIPT not in (field.tag, own.tag):
        return []
    found = []
    for other in record.tagged(own.tag):
        link = linkage_of(other)
        if link and (link.tag, link.occurrence) == (field.tag, own.occurrence):
            found.append(other)
    return found


def replace_paired(record: Record, old: Field, *new: Field) -> Record:
    """Put fields, or none, in the place of one, whose 880s follow.

    The first takes them over under its own tag, any further one gets copies, and with none they go.
    """
    scripts = partners(record, old)
    link = linkage_of(old)
    if not scripts or not link:
        return record.replace(old, *new)
    if not new:
        return record.with_fields(f for f in record.remove(old).fields if f not in scripts)
    first, *others = new
    for script in scripts:
        record = record.replace(script, _as_partner(script, first, link.occurrence))
    fields = [_with_linkage(first, link)]
    for field in others:
        occurrence = _free_occurrence(record)
        fields.append(_with_linkage(field, Linkage(OTHER_SCRIPT, occurrence)))
        record = record.add(*(_as_partner(script, field, occurrence) for script in scripts))
    return record.replace(old, *fields)


def pair(record: Record, field: Field, scripts: Sequence[Field]) -> Record:
    """Give a field of the record these 880s. If it has one already, they are added unpaired."""
    if not scripts:
        return record
    held = [script.without("6").subfields for script in partners(record, field)]
    if held:
        fresh = [script for script in scripts if script.without("6").subfields not in held]
        return record.add(*(_as_partner(script, field, UNPAIRED) for script in fresh))
    occurrence = _free_occurrence(record)
    record = record.replace(field, _with_linkage(field, Linkage(OTHER_SCRIPT, occurrence)))
    return record.add(*(_as_partner(script, field, occurrence) for script in scripts))


def unpaired(script: Field) -> Field:
    """An 880 as it stands without a partner."""
    link = linkage_of(script)
    if not link:
        return script
    return _with_linkage(script, link._replace(occurrence=UNPAIRED))


def _as_partner(script: Field, field: Field, occurrence: int) -> Field:
    link = linkage_of(script) or Linkage(field.tag, occurrence)
    if link.tag[1:] != field.tag[1:]:
        script = script._replace(indicators=field.indicators)
    return _with_linkage(script, Linkage(field.tag, occurrence, link.script))


def _with_linkage(field: Field, link: Linkage) -> Field:
    if linkage_of(field) == link and field.subfields[0][0] == "6":
        return field
    return field.with_subfields([("6", str(link)), *field.without("6").subfields])


def _free_occurrence(record: Record) -> int:
    taken = {link.occurrence for link in map(linkage_of, record.fields) if link}
    return next(number for number in count(1) if number not in taken)

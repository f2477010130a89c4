"""What a table can take from a record: the properties of reconciliation's data extension."""

import re
from collections.abc import Callable
from typing import NamedTuple

from authority_file.citations.numbers import address_at_lc
from authority_file.headings.authority import Authority
from authority_file.headings.elements import is_person
from authority_file.headings.life_dates import own_dates
from authority_file.headings.loose_forms import Dates
from authority_file.headings.naco import flatten
from authority_file.headings.pools import may_point_to
from authority_file.headings.tracing import BROADER, Tracing
from authority_file.publish.served.database import Served
from authority_file.publish.served.matching import life_dates
from authority_file.publish.site.labels import kind_of


class Value(NamedTuple):
    text: str
    id: str = ""
    """That of the record whose heading it is, if there is just one."""


class Property(NamedTuple):
    name: str
    read: Callable[[Authority], list[str] | list[Tracing]]


def _life(authority: Authority) -> Dates:
    if not is_person(authority.heading) or "B.C" in authority.label:
        return Dates()
    return life_dates(authority)


def _subfields(tag: str, codes: str) -> Callable[[Authority], list[str]]:
    """Each of one subfield, or else each field's text."""
    if len(codes) == 1:
        return lambda authority: authority.record.values(tag, codes)
    return lambda authority: [
        field.data or " ".join(field.values(codes)) for field in authority.record.tagged(tag)
    ]


_TEXT = "abcdefghijklmnopqrstuvxyz"
_MARC = re.compile(r"([0-9]{3})\$?([a-z0-9]?)")
PROPERTIES = {
    "heading": Property("Heading", lambda authority: [authority.label]),
    "field": Property("Heading as a MARC field", lambda authority: [str(authority.heading)]),
    "id": Property("Id", lambda authority: [authority.id]),
    "lccn": Property("LCCN", lambda authority: [authority.lccn]),
    "uri": Property("URI at id.loc.gov", lambda authority: [address_at_lc(authority.lccn)]),
    "type": Property("Kind of heading", lambda authority: [kind_of(authority)]),
    "dates": Property("Dates", lambda authority: [own_dates(authority.heading)]),
    "birth": Property("Year of birth", lambda authority: _life(authority).birth.split()[:1]),
    "death": Property("Year of death", lambda authority: _life(authority).death.split()[:1]),
    "variants": Property("Variants", lambda a: [a.shown(tracing.field) for tracing in a.variants]),
    "see-also": Property("See also", lambda authority: authority.see_alsos),
    "broader": Property(
        "Broader terms", lambda a: [t for t in a.see_alsos if t.relationship == BROADER]
    ),
    "identifiers": Property("Other identifiers", _subfields("024", "a")),
    "occupations": Property("Occupations", _subfields("374", "a")),
    "sources": Property("Sources", _subfields("670", "ab")),
}


def property_of(id: str) -> Property | None:
    """One that is listed, or a tag such as `370`, or a subfield such as `370a`."""
    marc = _MARC.fullmatch(id)
    if marc:
        return Property(id, _subfields(marc[1], marc[2] or _TEXT))
    return PROPERTIES.get(id)


def values_of(served: Served, authority: Authority, property: Property) -> list[Value]:
    values = []
    for found in property.read(authority):
        if isinstance(found, Tracing):
            values.append(Value(authority.shown(found.field), _target(served, authority, found)))
        elif found:
            values.append(Value(found))
    return values


def _target(served: Served, citing: Authority, tracing: Tracing) -> str:
    query = "SELECT DISTINCT record FROM forms WHERE key = ? AND NOT is_variant LIMIT 50"
    rows = served.database.execute(query, (flatten(tracing.key),)).fetchall()
    found = [served.authority(row) for (row,) in rows]
    found = [a for a in found if a.key == tracing.key and may_point_to(citing.pool, a.pool)]
    nearest = [other for other in found if other.pool == citing.pool] or found
    return nearest[0].id if len(nearest) == 1 else ""

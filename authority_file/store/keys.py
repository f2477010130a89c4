"""The keys under which the cache lists a record. The first character says what a key is to it.

Headings are listed without subfield codes, so that typed text finds them too; the catalog compares
the full NACO keys of what it finds.
"""

from collections.abc import Iterable

from authority_file.citations.finding import NOTE_CODES
from authority_file.citations.index import texts_in, texts_in_notes
from authority_file.headings.authority import Authority
from authority_file.headings.elements import stem_keys
from authority_file.headings.identity import identifiers, surname_and_birth, undated_name
from authority_file.headings.naco import DELIMITER, flatten
from authority_file.marc.record import Field

HEADING, VARIANT, SEE_ALSO, DELETED = "h", "v", "s", "d"
STEM, TRACING_STEM, CITED = "b", "t", "c"
MENTIONED = "m"
"""A subdivision, a qualifier, an attribute, a 7XX or a number in a field."""
NUMBER, USED = "#", "u"
ALIKE = "a"
"""A number in 024 or 035, or a surname with a year of birth."""
UNDATED = "n"
"""The name, without its dates, of a person whose heading has some."""

_ASSUMED = {
    HEADING: HEADING + USED,
    VARIANT: HEADING,
    SEE_ALSO: HEADING + VARIANT,
    STEM: HEADING + VARIANT,
    NUMBER: NUMBER,
    ALIKE: ALIKE,
}
"""Rules nearly always look up a record's own keys, so those look-ups are assumed, not stored: a
record with a 5XX is taken to depend on the headings and the variants that match it."""


def _own_keys(authority: Authority) -> set[str]:
    """The keys of a record's numbers, heading and tracings."""
    keys = set()
    _, control_number = authority.number
    for number in {authority.id, control_number, authority.lccn, *authority.cancelled_lccns}:
        if number:
            keys.add(NUMBER + number.lower())
    if authority.key:
        role = DELETED if authority.is_deleted else HEADING
        keys.add(role + flatten(authority.key))
    if authority.is_deleted:
        return keys
    for tracing in authority.tracings:
        role = SEE_ALSO if tracing.field.tag >= "500" else VARIANT
        keys.add(role + flatten(tracing.key))
    marks = [*identifiers(authority), surname_and_birth(authority.heading)]
    keys.update(ALIKE + mark for mark in marks if mark)
    return keys


def keys_of(authority: Authority) -> set[str]:
    """A record's own keys, and those of the headings that it is built on or cites."""
    keys = _own_keys(authority)
    if authority.is_deleted:
        return keys
    # A key of one subfield has no stems, and most are such.
    if authority.key.count(DELIMITER) > 1:
        keys.update(_listed_stems(STEM, authority.key, authority.heading))
        name = authority.heading.has("d") and undated_name(authority.heading)
        if name:
            keys.add(UNDATED + name)
    for tracing in authority.tracings:
        if tracing.key.count(DELIMITER) > 1:
            keys.update(_listed_stems(TRACING_STEM, tracing.key, tracing.field))
    if not authority.tags.isdisjoint(NOTE_CODES):
        keys.update(CITED + text for text in texts_in_notes(authority))
    keys.update(MENTIONED + text for text in texts_in(authority))
    return keys


def of_use(key: str) -> str:
    """What stands for the usage lines of a NACO key among a record's look-ups."""
    return USED + flatten(key)


def assumed_reads(listed_under: Iterable[str]) -> set[str]:
    """The keys that a record with these is taken to look up."""
    return {role + key[1:] for key in listed_under for role in _ASSUMED.get(key[0], "")}


def assumed_readers(key: str) -> list[str]:
    """The keys of the records that are taken to have looked this one up."""
    return [reader + key[1:] for reader, roles in _ASSUMED.items() if key[0] in roles]


def _listed_stems(role: str, key: str, field: Field) -> list[str]:
    return [role + flatten(stem) for stem in stem_keys(field) if stem and stem != key]

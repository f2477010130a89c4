"""The keys under which the cache lists a record. The first character says what a key is to it.

Headings are listed without subfield codes, so that typed text finds them too; the catalog compares
the full NACO keys of what it finds.
"""

from collections.abc import Iterable

from authority_file.headings.authority import Authority
from authority_file.headings.elements import MEETING, PERSON, stem_keys
from authority_file.headings.naco import DELIMITER, flatten, normalize
from authority_file.headings.references import COMPLEX_KINDS, cited_headings
from authority_file.marc.record import Field

HEADING, VARIANT, SEE_ALSO, STEM, TRACING_STEM, CITED, DELETED, NUMBER, USED = "hvsbtcd#u"

READERS = {
    HEADING: (HEADING, VARIANT, SEE_ALSO),
    VARIANT: (SEE_ALSO,),
    NUMBER: (NUMBER,),
    USED: (HEADING,),
}
"""Rules nearly always look up a record's own keys, so those look-ups are assumed, not stored: a
record with a 5XX is taken to depend on the headings and the variants that match it."""

_CITING = frozenset({"260", "360", "663", "664", "680", "681"})


def own_keys(authority: Authority) -> set[str]:
    keys = set()
    for number in {authority.id, authority.number[1], authority.lccn, *authority.cancelled_lccns}:
        if number:
            keys.add(NUMBER + number.lower())
    if authority.key:
        keys.add((DELETED if authority.is_deleted else HEADING) + flatten(authority.key))
    for tracing in () if authority.is_deleted else authority.tracings:
        keys.add((SEE_ALSO if tracing.field.tag >= "500" else VARIANT) + flatten(tracing.key))
    return keys


def further_keys(authority: Authority) -> set[str]:
    """Those of the headings that it is built on or cites in a note."""
    keys: set[str] = set()
    if authority.is_deleted:
        return keys
    if authority.key.count(DELIMITER) > 1:
        keys.update(_stem_keys(STEM, authority.key, authority.heading))
    for tracing in authority.tracings:
        if tracing.key.count(DELIMITER) > 1:
            keys.update(_stem_keys(TRACING_STEM, tracing.key, tracing.field))
    for field in () if _CITING.isdisjoint(authority.tags) else authority.record.fields:
        if field.tag in _CITING:
            is_reference = field.tag in COMPLEX_KINDS
            texts = cited_headings(field) + field.values("b") if is_reference else field.values("a")
            keys.update(_cited_keys(texts))
    return keys


def usual_reads(own: Iterable[str]) -> set[str]:
    """What rules will look up when they check the records that have these keys."""
    return {(NUMBER if key[0] == NUMBER else HEADING) + key[1:] for key in own}


def unassumed(looked_up: set[str], own: set[str]) -> list[str]:
    """The keys on which `READERS` does not already make a record with these keys depend."""
    found = []
    for key in looked_up:
        for role in READERS.get(key[0], ""):
            if role + key[1:] in own:
                break
        else:
            found.append(key)
    return found


def _cited_keys(texts: list[str]) -> Iterable[str]:
    for heading in {heading for text in texts for heading in (text, *text.split("; "))}:
        parts = heading.split("--")
        yield from (CITED + normalize(" ".join(parts[: n + 1])) for n in range(len(parts)))


def _stem_keys(role: str, key: str, field: Field) -> list[str]:
    """Those of every stem, and perhaps a few more: cutting the key is much quicker than `stems`."""
    kind = field.tag[1:]
    if kind == MEETING and field.has("j"):
        return [role + flatten(stem) for stem in stem_keys(field)]
    found = []
    end = key.find(DELIMITER, 1)
    while end > 0:
        if kind != PERSON or key[end + 1] not in "bcdq":
            found.append(role + flatten(key[:end]))
        end = key.find(DELIMITER, end + 1)
    return found

"""The keys under which the cache lists a record. The first character says what a key is to it.

Headings are listed without subfield codes, so that typed text finds them too; the catalog compares
the full NACO keys of what it finds.
"""

from collections.abc import Iterable

from authority_file.headings.authority import Authority
from authority_file.headings.elements import stem_keys
from authority_file.headings.naco import DELIMITER, flatten, normalize
from authority_file.headings.references import COMPLEX_KINDS, cited_headings

HEADING, VARIANT, SEE_ALSO, STEM, TRACING_STEM, CITED, DELETED, NUMBER, USED = "hvsbtcd#u"

READERS = {
    HEADING: (HEADING, VARIANT, SEE_ALSO),
    VARIANT: (SEE_ALSO,),
    NUMBER: (NUMBER,),
    USED: (HEADING,),
}
"""Rules nearly always look up a record's own keys, so those look-ups are assumed, not stored: a
record with a 5XX is taken to depend on the headings and the variants that match it."""


def own_keys(authority: Authority) -> set[str]:
    numbers = {authority.id, authority.number[1], authority.lccn, *authority.cancelled_lccns}
    keys = {NUMBER + number.lower() for number in numbers if number}
    if authority.key:
        keys.add((DELETED if authority.is_deleted else HEADING) + flatten(authority.key))
    if not authority.is_deleted:
        keys.update([VARIANT + flatten(tracing.key) for tracing in authority.variants])
        keys.update([SEE_ALSO + flatten(tracing.key) for tracing in authority.see_alsos])
    return keys


def all_keys(authority: Authority) -> set[str]:
    keys = own_keys(authority)
    if authority.is_deleted:
        return keys
    if _may_have_stems(authority.key, authority.heading.tag):
        keys.update([STEM + flatten(key) for key in stem_keys(authority.heading)])
    for tracing in authority.tracings:
        if _may_have_stems(tracing.key, tracing.field.tag):
            keys.update([TRACING_STEM + flatten(key) for key in stem_keys(tracing.field)])
    for field in authority.record.fields:
        if field.tag in COMPLEX_KINDS and field.tag < "665":
            keys.update(_cited_keys(cited_headings(field) + field.values("b")))
        elif field.tag in ("680", "681"):
            keys.update(_cited_keys(field.values("a")))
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


def _may_have_stems(key: str, tag: str) -> bool:
    """A quick way out for the commonest headings: one subfield, or a person's name and dates."""
    count = key.count(DELIMITER)
    return count > 1 and not (count == 2 and tag[1:] == "00" and DELIMITER + "d" in key)

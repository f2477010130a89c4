"""The records that may be meant by a heading in use that has none."""

from collections.abc import Iterator

from rapidfuzz.distance import OSA, Indel

from authority_file.headings.authority import Authority
from authority_file.headings.elements import TITLE
from authority_file.headings.likeness import are_alike, bare_words
from authority_file.headings.naco import flatten, normalize
from authority_file.headings.pools import NAMES
from authority_file.marc.record import Field
from authority_file.store import keys
from authority_file.store.catalog import Catalog
from authority_file.usage.matching import is_of_kind, pools_served, serves
from authority_file.usage.shards import Use

_WORTH_READING = 0.75
_MOST_NEAR = 3
_SHORT_WORD = 4


def near_records(use: Use, catalog: Catalog) -> dict[str, list[str]]:
    """A row's cells for the records that file close and read nearly alike, likeliest first."""
    text, heading = flatten(use.key), use.field
    name = normalize(heading.get("a").partition("(")[0])
    found: dict[str, tuple[float, str]] = {}
    for role in (keys.HEADING, keys.VARIANT):
        for other, likeness in _worth_reading(text, name, {*catalog.filing_near(text, role), name}):
            for authority in catalog.reading_as(other, role):
                if other == text:
                    is_near = _is_only_coded_otherwise(use, authority, role)
                else:
                    is_near = _fits(use, authority) and (
                        _is_short_slip(use, other) or _reads_alike(heading, other, authority)
                    )
                if is_near:
                    entry = (-likeness, _described(authority, use))
                    found[authority.id] = min(entry, found.get(authority.id, entry))
    ids = sorted(found, key=lambda id: found[id])[:_MOST_NEAR]
    return {"near": [found[id][1] for id in ids], "ids": ids}


def _worth_reading(text: str, name: str, others: set[str]) -> Iterator[tuple[str, float]]:
    """The neighbors that read much as the heading does, or start as it does, and how much."""
    for other in others:
        likeness = Indel.normalized_similarity(text, other)
        if likeness >= _WORTH_READING or text.startswith(other) or other.startswith(name):
            yield other, likeness


def _is_short_slip(use: Use, other: str) -> bool:
    """Worth a hint for a topic (Catz, Cats), though not for a name (Iran, Iraq)."""
    text = flatten(use.key)
    return use.kind == "topic" and len(text) <= _SHORT_WORD and OSA.distance(text, other) == 1


def _reads_alike(heading: Field, text: str, authority: Authority) -> bool:
    """Whether the record's heading or 4XX that has this text is like the heading in use."""
    forms = [(authority.key, authority.heading), *((t.key, t.field) for t in authority.variants)]
    for form in (field for key, field in forms if flatten(key) == text):
        # Catalogers qualify one series in different ways: by its place, its body or its date.
        is_same_title = heading.tag[1:] == TITLE and bare_words(heading) == bare_words(form)
        if is_same_title or are_alike(heading, form):
            return True
    return False


def _is_only_coded_otherwise(use: Use, authority: Authority, role: str) -> bool:
    """Of a record with the very words: a 4XX of another kind and thesaurus too is a coincidence."""
    return (
        role == keys.HEADING
        or is_of_kind(authority.heading, use.kinds)
        or serves(authority, use.pool)
    )


def _fits(use: Use, authority: Authority) -> bool:
    return is_of_kind(authority.heading, use.kinds) and serves(authority, use.pool)


def _described(authority: Authority, use: Use) -> str:
    """The record's heading and id, and what sets it apart where the text does not show that."""
    pools = pools_served(authority)
    notes = [authority.id]
    if not is_of_kind(authority.heading, use.kinds):
        notes.append(authority.heading.tag)
    if use.pool not in pools:
        notes.append(next(pool for pool in pools if pool != NAMES))
    return f"{authority.label} [{', '.join(notes)}]"

"""The records that may be meant by a heading in use that has none."""

from collections.abc import Iterator
from typing import NamedTuple

from rapidfuzz.distance import Indel

from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES, display
from authority_file.headings.naco import flatten, normalize
from authority_file.headings.pools import NAMES
from authority_file.marc.record import Field
from authority_file.store import keys
from authority_file.store.catalog import Catalog
from authority_file.usage.matching import kinds_of, pools_served
from authority_file.usage.shards import Use

_NEAR_ENOUGH, _LEAST_LIKENESS = 0.88, 0.75
_MOST_NEAR = 3


class _Neighbor(NamedTuple):
    """The normalized words of a heading or a 4XX, and how they compare with those in use."""

    text: str
    likeness: float
    is_misspelled: bool
    is_longer: bool
    """Whether either starts with all the words of the other."""


def near_records(use: Use, catalog: Catalog) -> dict[str, list[str]]:
    """A row's cells for the records that file close and read nearly alike, likeliest first."""
    text, name = flatten(use.key), normalize(use.field.get("a").partition("(")[0])
    found: dict[str, tuple[float, str]] = {}
    for role in (keys.HEADING, keys.VARIANT):
        for neighbor in _likely(text, name, {*catalog.filing_near(text, role), name}):
            for authority in catalog.reading_as(neighbor.text, role):
                if neighbor.text == text or _may_be_meant(use, authority, neighbor):
                    entry = (-neighbor.likeness, _described(authority, use))
                    found[authority.id] = min(entry, found.get(authority.id, entry))
    ids = sorted(found, key=lambda id: found[id])[:_MOST_NEAR]
    return {"near": [found[id][1] for id in ids], "ids": ids}


def _likely(text: str, name: str, others: set[str]) -> Iterator[_Neighbor]:
    # With a blank after each, only whole words can start another.
    words, name_words = f"{text} ", f"{name} "
    for other in others:
        likeness, other_words = Indel.normalized_similarity(text, other), f"{other} "
        is_misspelled = likeness >= _LEAST_LIKENESS and _is_near(likeness, len(text) + len(other))
        is_longer = words.startswith(other_words) or other_words.startswith(words)
        if is_misspelled or is_longer or other_words.startswith(name_words):
            yield _Neighbor(other, likeness, is_misspelled, is_longer)


def _is_near(likeness: float, letters_in_both: int) -> bool:
    """However short the heading, one wrong letter is near."""
    return likeness >= min(_NEAR_ENOUGH, 1 - 2.01 / letters_in_both)


def _may_be_meant(use: Use, authority: Authority, neighbor: _Neighbor) -> bool:
    if authority.heading.has(SUBDIVISION_CODES) or not _is_alike(use, authority):
        return False
    return neighbor.is_misspelled or _differs_in_additions(use, authority, neighbor.is_longer)


def _is_alike(use: Use, authority: Authority) -> bool:
    return any(kind in use.kinds for kind in kinds_of(authority.heading))


def _differs_in_additions(use: Use, authority: Authority, is_longer: bool) -> bool:
    """Whether the names are the same but for dates, a qualifier or further forenames."""
    fields = (use.field, authority.heading)
    if use.kind == "person" and is_longer and not any(field.has("t") for field in fields):
        return True
    return _without_additions(use.field) == _without_additions(authority.heading)


def _without_additions(heading: Field) -> str:
    name, _, _ = display(heading.without("cdfnq")).partition("(")
    return normalize(name)


def _described(authority: Authority, use: Use) -> str:
    """The record's heading and id, and what sets it apart where the text does not show that."""
    pools = pools_served(authority)
    notes = [authority.id]
    if not _is_alike(use, authority):
        notes.append(authority.heading.tag)
    if use.pool not in pools:
        notes.append(next(pool for pool in pools if pool != NAMES))
    return f"{authority.label} [{', '.join(notes)}]"

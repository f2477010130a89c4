"""The records that a name's record calls for: higher bodies, and the names in its qualifiers."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.elements import display, elements, is_non_latin, stems
from authority_file.headings.naco import flatten, naco_key, normalize
from authority_file.headings.places import (
    PARENTHESES,
    larger_place_headings,
    place_headings,
    qualifier_parts,
)
from authority_file.headings.tracing import Tracing
from authority_file.headings.word_lists import fold, is_listed
from authority_file.marc.record import Field
from authority_file.store.catalog import Catalog
from authority_file.usage.extraction import closed

REQUIRED, UNSURE, OPTIONAL = "required", "unsure", "optional"

_BODY_WORDS = (
    ("bodies", "agencies"),
    ("bodies", "institutions"),
    ("bodies", "churches"),
    ("bodies", "incorporation"),
    ("qualifiers", "bodies"),
)


class Related(NamedTuple):
    names: tuple[str, ...]
    """Headings as plain text, likeliest first. A record for any of them will do."""
    source: Field
    """The heading or see reference that calls for it."""
    need: str
    """`UNSURE`: the qualifier may be no name. `OPTIONAL`: an author, or a whole work."""
    key: str = ""
    """The NACO key. A qualifier has no subfields, so it gives none."""

    @property
    def texts(self) -> list[str]:
        """What `naco.flatten` gives for the key of a record that will do."""
        if self.key:
            return [flatten(self.key)]
        return [normalize(name) for name in self.names]


def related_headings(authority: Authority) -> list[Related]:
    """The headings that a record calls for, each once, whether or not the file has them."""
    if not authority.is_name or not authority.is_established:
        return []
    found = [*_leading(authority.heading), *in_qualifiers(authority.heading)]
    for tracing in hierarchical_references(authority):
        found += [related for related in _leading(tracing.field) if related.need == REQUIRED]
    distinct: dict[str, Related] = {}
    for related in sorted(found, key=lambda related: related.need != REQUIRED):
        distinct.setdefault(related.texts[0], related)
    distinct.pop(flatten(authority.key), None)
    return list(distinct.values())


def related_records(related: Related, catalog: Catalog) -> list[Authority]:
    """The records of the file that meet the need."""
    if related.key:
        found = catalog.established(related.key)
    else:
        found = [other for name in related.names for other in catalog.reading_as(name)]
        found = [other for other in found if other.heading.tag != "100" or related.need == UNSURE]
    # A place that is no jurisdiction has a subject record only.
    return [o for o in found if o.is_established and (o.is_name or not related.key)]


def hierarchical_references(authority: Authority) -> list[Tracing]:
    """The see references through a higher body. Old and non-Latin forms name no current one."""
    return [
        tracing
        for tracing in authority.variants
        if tracing.field.has(_subordinate_code(tracing.field))
        and not tracing.is_former_heading
        and not is_non_latin(tracing.field)
    ]


def higher_bodies(field: Field) -> list[str]:
    """The keys of the bodies to which a heading or reference is subordinate."""
    return [related.key for related in _leading(field) if related.need == REQUIRED]


def _subordinate_code(field: Field) -> str:
    """The code of the subfield for a subordinate unit, if this is a body or a meeting."""
    return {"10": "b", "11": "e"}.get(field.tag[1:], "")


def _leading(field: Field) -> Iterator[Related]:
    subordinate = _subordinate_code(field)
    for stem, following in zip(stems(field), elements(field)[1:], strict=True):
        next_code, _ = following[0]
        need = REQUIRED if next_code == subordinate else OPTIONAL
        name = display(stem.with_subfields(closed(stem.subfields)))
        yield Related((name,), field, need, naco_key(stem))


def in_qualifiers(heading: Field) -> Iterator[Related]:
    if heading.tag == "100":
        return
    meeting_places = [fold(value) for value in heading.values("c")]
    title = " ".join(map(fold, heading.values("t")))
    for qualifier in PARENTHESES.findall(display(heading)):
        for part in qualifier_parts(qualifier):
            yield from (Related(names, heading, need) for names, need in _places_in(part))
            if place_headings(part):
                continue
            need = _need_of(part, fold(part) in meeting_places)
            # The titles of laws have parentheses of their own: Nurses (Amendment) Act.
            if need == REQUIRED or (need and fold(part) not in title):
                yield Related((part,), heading, need)


def _places_in(part: str) -> Iterator[tuple[tuple[str, ...], str]]:
    places, names = place_headings(part), [name.strip() for name in part.split(",")]
    for place, name in zip(places[:-1], names, strict=False):
        if _has_body_word(name):
            # An institution is given with its place, whether or not its own heading has it.
            yield (place, name, part), REQUIRED
        elif place == places[-2]:
            yield (place,), REQUIRED  # The one just below the state or country.
        else:
            yield (place,), UNSURE
    if places:
        yield larger_place_headings(names[-1]), REQUIRED


def _need_of(part: str, is_meeting_place: bool) -> str:
    """The need of a qualifier that ends in no known place. It is empty if that is no name."""
    is_general = is_listed(part, "qualifiers", "general") or is_listed(part, "bodies", "meetings")
    if is_general or not part[0].isalpha() or part[0].islower():
        return ""
    if _has_body_word(part) and _is_capitalized(part):
        return REQUIRED
    if re.search("[0-9]", part):
        return ""
    # Most languages capitalize only the first word of a body's name.
    may_be_name = _is_capitalized(part) or _is_body_word(part.split()[0])
    if may_be_name or is_meeting_place:
        return UNSURE
    return ""


def _has_body_word(text: str) -> bool:
    words = text.split()
    return len(words) > 1 and any(map(_is_body_word, words))


def _is_body_word(word: str) -> bool:
    return any(is_listed(word, *place) for place in _BODY_WORDS)


def _is_capitalized(text: str) -> bool:
    """`Musical group` and `Chanson de geste` describe; `University of Maryland` names."""
    _, *later_words = text.split()
    # In d'Orsay the capital follows the apostrophe.
    bare_words = (word.lstrip("(").split("'")[-1] for word in later_words)
    return not later_words or any(word[:1].isupper() for word in bare_words)

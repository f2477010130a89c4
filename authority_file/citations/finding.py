"""Finding the places at which a field names another record by its heading."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from authority_file.citations.phrases import event_place, phrase_in
from authority_file.headings.authority import HEADING_TAGS, SEE_ALSO_TAGS, VARIANT_TAGS, is_local
from authority_file.headings.elements import (
    SUBDIVISION_CODES,
    elements,
    heading_subfields,
)
from authority_file.headings.naco import normalize
from authority_file.headings.places import PARENTHESES, larger_place_headings
from authority_file.marc.record import Field, Subfield

LINK_TAGS = frozenset(tag for tag in map(str, range(700, 786)) if not is_local(tag))
ATTRIBUTE_CODES = {
    "368": "abcd", "370": "abcefg", "372": "a", "373": "a", "374": "a", "375": "a", "376": "abc",
    "380": "a", "381": "a", "382": "abdp", "385": "a", "386": "a",
}  # fmt: skip
"""The subfields of each attribute that hold a term."""
NOTE_CODES = {"260": "a", "360": "a", "663": "b", "664": "b", "680": "a", "681": "a"}
"""The subfields of each note that hold a heading."""

_CODED_TAGS = HEADING_TAGS | VARIANT_TAGS | SEE_ALSO_TAGS | LINK_TAGS
CITING_TAGS = frozenset({*_CODED_TAGS, *ATTRIBUTE_CODES, *NOTE_CODES})

# A meeting's or a family's qualifier runs over several subfields, of which $c has the place.
_PLACE_SUBFIELD = re.compile(r"\(?((?:[^()]|\([^()]*\))*?)(?:\)[.,]?|\s*[:;])\s*")
_QUALIFIER_PART = re.compile(r"(?:[^:;()\s]|\([^()]*\))(?:[^:;()]|\([^()]*\))*")
_BETWEEN_PLACES = re.compile(r" and |-")
_BETWEEN_SUBDIVISIONS = re.compile(r"--(?!-)")
# A period outside parentheses, but not that of "St." or of an initial at the start.
_BEFORE_UNIT = re.compile(r"(?<=.{4})\. (?![^()]*\))")
_FULLER_NAME, _ASSOCIATED_PLACE = "q", "370"


class Kind(Enum):
    HEADING = auto()
    """All of a 5XX, a 7XX or an attribute's term."""
    STEM = auto()
    """The leading elements of a longer heading."""
    SUBDIVISION = auto()
    QUALIFIER = auto()
    PHRASE = auto()
    """The heading from which a longer one is made, as `Owls in art` is."""


class Citation(NamedTuple):
    kind: Kind
    parts: tuple[Subfield, ...]
    """What the field says there. In plain text the codes are empty."""
    first: int
    last: int
    """The indexes of its first and last subfields."""
    span: tuple[int, int] | None = None
    """Where it stands within one subfield, unless it is whole subfields."""
    is_fragment: bool = False
    """Whether it may be only a piece of a longer name."""

    @property
    def text(self) -> str:
        """The words, normalized."""
        return normalize(" ".join(value for _, value in self.parts))

    @property
    def start(self) -> tuple[int, float]:
        return self.first, self.span[0] if self.span else 0

    @property
    def end(self) -> tuple[int, float]:
        return self.last, self.span[1] if self.span else float("inf")

    def overlaps(self, other: "Citation") -> bool:
        return self.start < other.end and other.start < self.end


def citations_in(field: Field) -> list[Citation]:
    """What may be citations in a field of an authority record. Of two that overlap, the one that
    says more comes first. The headings that notes name are left to `notes`."""
    if field.tag in _CODED_TAGS:
        return [*_leading(field), *subdivisions_in(field), *qualifiers_in(field), *_phrases(field)]
    codes = ATTRIBUTE_CODES.get(field.tag) or NOTE_CODES.get(field.tag, "")
    found: list[Citation] = []
    for index, (code, value) in enumerate(field.subfields):
        if code in codes:
            found += citations_in_term(field.tag, value, index)
    return found


def subdivisions_in(field: Field) -> list[Citation]:
    """Each run of subdivisions in any field, longest first.

    None starts at a $z that follows another, which is a place within that one.
    """
    subfields, found = field.subfields, []
    for first, (code, _) in enumerate(subfields):
        if code == "z" and first and subfields[first - 1][0] == "z":
            continue
        for last in range(first, len(subfields)):
            if subfields[last][0] not in SUBDIVISION_CODES:
                break
            found.append(Citation(Kind.SUBDIVISION, subfields[first : last + 1], first, last))
    return sorted(found, key=lambda citation: -len(citation.parts))


def qualifiers_in(field: Field) -> list[Citation]:
    """The names in the qualifiers of any heading field: `Boston, Mass.`, and then `Mass.`"""
    found: list[Citation] = []
    for index, span in qualifier_places(field):
        found += names_in_qualifier(field.subfields[index][1], span, index)
    return found + list(_places_of_event(field))


def qualifier_places(field: Field) -> Iterator[tuple[int, tuple[int, int]]]:
    """For each qualifier of a heading field, the index of its subfield and its span there."""
    for index, (code, value) in enumerate(field.subfields):
        if code.isdigit() or code in "iw" + _FULLER_NAME:
            continue
        place = code == "c" and _PLACE_SUBFIELD.fullmatch(value)
        if place:
            yield index, place.span(1)
        elif "(" in value:
            yield from ((index, match.span(1)) for match in PARENTHESES.finditer(value))


def _places_of_event(field: Field) -> Iterator[Citation]:
    """They have the form of a qualifier, but nothing shows where the event's own name ends."""
    for index, (code, value) in enumerate(field.subfields):
        span = code == "a" and event_place(field.tag, value)
        if span:
            yield from _comma_forms(value, *span, index, is_fragment=True)


def _phrases(field: Field) -> Iterator[Citation]:
    for index, (code, value) in enumerate(field.subfields):
        phrase = code == "a" and phrase_in(field.tag, value)
        if phrase:
            yield Citation(Kind.PHRASE, (("", phrase.heading),), index, index, phrase.span)


def _leading(field: Field) -> Iterator[Citation]:
    own = heading_subfields(field)
    if not own or field.tag[1] == "8":
        return
    places = [index for index, pair in enumerate(field.subfields) if pair in own]
    count = len(own)
    for element in reversed(elements(field)):
        if count < len(own):
            yield Citation(Kind.STEM, tuple(own[:count]), places[0], places[count - 1])
        elif field.tag in SEE_ALSO_TAGS or field.tag in LINK_TAGS:
            yield Citation(Kind.HEADING, tuple(own), places[0], places[-1])
        count -= len(element)


def citations_in_term(tag: str, value: str, index: int) -> Iterator[Citation]:
    """The citations in a heading that is given without subfield codes."""

    def cited(kind: Kind, start: int, end: int) -> Citation:
        parts = tuple(("", part) for part in _BETWEEN_SUBDIVISIONS.split(value[start:end]))
        return Citation(kind, parts, index, index, (start, end))

    length = len(value.rstrip(" ,;"))
    breaks = [match.start() for match in _BETWEEN_SUBDIVISIONS.finditer(value)]
    if tag in ATTRIBUTE_CODES:
        yield cited(Kind.HEADING, 0, length)
        ends = breaks + [match.start() for match in _BEFORE_UNIT.finditer(value)]
        for end in sorted(ends, reverse=True):
            yield cited(Kind.STEM, 0, end)
    for start in breaks:
        for end in [length, *reversed(breaks)]:
            if end > start:
                yield cited(Kind.SUBDIVISION, start + 2, end)
    if "(" in value:
        yield from _in_parentheses(value, (0, length), index)
    elif tag == _ASSOCIATED_PLACE:
        # Until 2014 a place was given here as it is in a qualifier.
        yield from names_in_qualifier(value, (0, length), index)


def _in_parentheses(value: str, span: tuple[int, int], index: int) -> Iterator[Citation]:
    for match in PARENTHESES.finditer(value, *span):
        yield from names_in_qualifier(value, match.span(1), index)


def names_in_qualifier(value: str, span: tuple[int, int], index: int) -> Iterator[Citation]:
    """The names in the text of one qualifier."""
    for part in _QUALIFIER_PART.finditer(value, *span):
        text = part[0].rstrip()
        start, end = part.start(), part.start() + len(text)
        if text[0].isdigit():
            continue
        if "(" in text:
            yield _in_qualifier(value, start, end, index)
            yield from _in_parentheses(value, (start, end), index)
        else:
            yield from _comma_forms(value, start, end, index, is_fragment=False)
            yield from _two_places(value, start, end, index)
        # A subordinate body starts with the name of its parent.
        for unit in reversed([*_BEFORE_UNIT.finditer(text)]):
            yield _in_qualifier(value, start, start + unit.start(), index, is_fragment=True)


def _two_places(value: str, start: int, end: int, index: int) -> Iterator[Citation]:
    """Each side of `N.Y. and N.J.` or `Colo.-Mexico`, but not of `Trinidad and Tobago`."""
    between = _BETWEEN_PLACES.search(value, start, end)
    if not between or larger_place_headings(value[start:end].rpartition(", ")[2]):
        return
    left, right = (start, between.start()), (between.end(), end)
    for side, (other_start, other_end) in ((left, right), (right, left)):
        is_place = larger_place_headings(value[other_start:other_end])
        yield from _comma_forms(value, *side, index, is_fragment=not is_place)


def _in_qualifier(
    value: str, start: int, end: int, index: int, *, is_fragment: bool = False
) -> Citation:
    parts = (("", value[start:end]),)
    return Citation(Kind.QUALIFIER, parts, index, index, (start, end), is_fragment)


def _comma_forms(
    value: str, start: int, end: int, index: int, *, is_fragment: bool
) -> Iterator[Citation]:
    while start < end:
        yield _in_qualifier(value, start, end, index, is_fragment=is_fragment)
        comma = value.find(", ", start, end)
        if comma < 0:
            break
        start = comma + 2

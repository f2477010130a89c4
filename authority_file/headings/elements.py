"""A heading's parts and its printed form."""

import unicodedata
from functools import cache, lru_cache
from itertools import pairwise

from authority_file.headings.naco import naco_key
from authority_file.marc.record import Field, Subfield

SUBDIVISION_CODES = "vxyz"
_CONTROL_CODES = frozenset("0123456789wi")
_TITLE_PARTS = "fhklmnoprs"
_NON_SORT_MARKS = {0x98: None, 0x9C: None}

PERSON, BODY, MEETING, TITLE, TOPIC, PLACE, GENRE = "00", "10", "11", "30", "50", "51", "55"
"""The last two digits of a tag."""


def heading_subfields(field: Field) -> list[Subfield]:
    """The subfields that are the heading itself: no control subfields and no relators."""
    relator = "j" if field.tag[1:] == MEETING else "e"
    return [
        pair for pair in field.subfields if pair[0] not in _CONTROL_CODES and pair[0] != relator
    ]


def as_heading(tracing: Field) -> Field:
    """A 4XX or 5XX as the 1XX that it names."""
    return Field("1" + tracing.tag[1:], tracing.indicators, tuple(heading_subfields(tracing)))


def display(field: Field) -> str:
    """The heading as a catalog prints it, composed (NFC), with subdivisions joined by `--`."""
    text = ""
    for code, value in heading_subfields(field):
        value = value.strip()
        if value and text:
            text += "--" if code in SUBDIVISION_CODES else " "
        text += value
    if text.isascii():
        if text.isprintable():
            return text
        return " ".join(text.split())
    return " ".join(unicodedata.normalize("NFC", text.translate(_NON_SORT_MARKS)).split())


def elements(field: Field) -> list[list[Subfield]]:
    """The whole elements of a heading, in order.

    A personal name with its dates and additions is one element. Each subordinate body, title, part
    of a title and subdivision is another, and so is a meeting's number, date and place together.
    """
    subfields = heading_subfields(field)
    bounds = [*_starts(field, subfields), len(subfields)]
    return [subfields[start:end] for start, end in pairwise(bounds)]


def _starts(field: Field, subfields: list[Subfield]) -> tuple[int, ...]:
    """The index at which each element starts among a field's `heading_subfields`."""
    return _starts_of_codes(field.tag[1:], tuple([code for code, _ in subfields]))


@lru_cache(maxsize=1024)
def _starts_of_codes(kind: str, codes: tuple[str, ...]) -> tuple[int, ...]:
    in_title = kind == TITLE
    found = []
    for index, code in enumerate(codes):
        if not index or code in SUBDIVISION_CODES or code in "tk":
            starts = True
        elif in_title:
            starts = code in _TITLE_PARTS
        elif kind in (BODY, MEETING):
            in_additions = codes[index - 1] in "ndc"
            starts = code in "be" or (code in "ndc" and not in_additions)
        else:
            starts = False
        in_title = in_title or code in "tk"
        if starts:
            found.append(index)
    return tuple(found)


def stems(field: Field) -> list[Field]:
    """The shorter headings that lead this one, shortest first, with their punctuation as it is."""
    subfields = heading_subfields(field)
    return [field.with_subfields(subfields[:end]) for end in _starts(field, subfields)[1:]]


def stem_keys(field: Field) -> list[str]:
    """The NACO keys of `stems`."""
    return [naco_key(stem) for stem in stems(field)]


def is_person(field: Field) -> bool:
    """Whether the heading is entered under a person. An X00 can also be a family."""
    return field.tag[1:] == PERSON and not is_family(field)


def is_family(field: Field) -> bool:
    """Whether an X00 is entered under a family's name."""
    return field.indicators[:1] == "3"


def is_in_direct_order(field: Field) -> bool:
    """Whether an X00 is entered under a forename."""
    return field.indicators[:1] == "0"


def is_under_jurisdiction(field: Field) -> bool:
    """Whether an X10 is entered under a government."""
    return field.indicators[:1] == "1"


def is_name_or_title(field: Field) -> bool:
    """Whether the tag is an X0X, X1X or X3X, and not a topic's, a place's or a subdivision's."""
    return field.tag[1] in "013"


def is_non_latin(field: Field) -> bool:
    """Whether the heading has letters of another script. Romanization's modifier letters do not."""
    return any(
        not value.isascii() and any(map(_is_non_latin_letter, value))
        for _, value in heading_subfields(field)
    )


def is_unevaluated(field: Field) -> bool:
    """Whether a tracing is a non-Latin variant whose $7 does not give its language and script."""
    is_tagged = any("bcp47" in value for value in field.values("7"))
    return field.tag[0] == "4" and not is_tagged and is_non_latin(field)


@cache
def _is_non_latin_letter(character: str) -> bool:
    if unicodedata.category(character) not in ("Lu", "Ll", "Lt", "Lo") or character in "µℓ":
        return False
    base = unicodedata.normalize("NFKD", character)[0]
    return not unicodedata.name(base, "").startswith("LATIN")

"""Qualifiers, and the places that they name (AACR2 23.4, 24.4C)."""

import re
import unicodedata
from functools import cache

from authority_file.headings.word_lists import word_file

PARENTHESES = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)")
"""Its group is what stands inside, which may have parentheses of its own."""
_QUALIFIER = re.compile(rf"\s*{PARENTHESES.pattern}\.?\s*$")
_PART_SEPARATOR = re.compile(r"\s+:\s*|\s*;\s+")


def split_qualifier(text: str) -> tuple[str, str]:
    """A name and what stands in parentheses at its end, which may be nothing."""
    match = _QUALIFIER.search(text)
    if match:
        return (text[: match.start()], match[1])
    return (text.strip(), "")


def qualifier_parts(qualifier: str) -> list[str]:
    """The parts of a qualifier: `Firm : Boston, Mass.` gives `Firm` and `Boston, Mass.`"""
    return [part.strip() for part in _PART_SEPARATOR.split(qualifier) if part.strip()]


def larger_place_headings(name: str) -> tuple[str, ...]:
    """The headings that a country or state in a qualifier may stand for, likeliest first.

    `Mass.` gives `Massachusetts`; `Korea` gives it with and without `(South)` and `(North)`. Any
    other word gives nothing.
    """
    return _larger_places().get(_spelling(name), ())


def place_headings(part: str) -> list[str]:
    """The headings of the places in one part of a qualifier, smallest first.

    `Boston, Mass.` gives `Boston (Mass.)` and `Massachusetts`. A part that does not end in a known
    country or state gives nothing. What comes before that is taken for a place, though it may be an
    institution.
    """
    names = [name.strip() for name in part.split(",")]
    larger = larger_place_headings(names[-1])
    if not larger or not all(names):
        return []
    local = [f"{name} ({', '.join(names[n:])})" for n, name in enumerate(names[:-1], start=1)]
    return [*local, larger[0]]


def abbreviation_of(heading: str) -> str:
    """How a qualifier abbreviates a country or state, or an empty string."""
    return _abbreviations().get(heading, "")


def qualifier_spellings(heading: str) -> list[str]:
    """Every abbreviation that stands for a country or state, the obsolete ones too."""
    return [short for short, full in _abbreviated().items() if full == heading]


def is_designation(qualifier: str) -> bool:
    """Whether a place's qualifier tells what it is, or which of two, and not where it lies."""
    return qualifier in word_file("places")["designations"] or qualifier[:1].isdigit()


def is_country(heading: str) -> bool:
    return _spelling(heading) in _countries()


def _spelling(name: str) -> str:
    # Case and periods count: Miss. and Man. are places, and Miss and man are not.
    decomposed = unicodedata.normalize("NFD", name)
    return "".join(c for c in decomposed if not c.isspace() and not unicodedata.combining(c))


@cache
def _abbreviated() -> dict[str, str]:
    places = word_file("places")
    return {**places["abbreviated-countries"], **places["abbreviated-states"]}


@cache
def _larger_places() -> dict[str, tuple[str, ...]]:
    places = word_file("places")
    abbreviated = _abbreviated()
    headings = {split_qualifier(full)[0]: [full] for full in abbreviated.values()}
    # Spelled out, these are more often the cities.
    del headings["New York"], headings["Washington"]
    headings |= {short: [full] for short, full in abbreviated.items()}
    headings |= {name: [name] for name in places["countries"] + places["states"]}
    headings |= {name: [f"{name} (England)"] for name in places["counties"]}
    headings |= places["additions"]
    return {_spelling(name): tuple(found) for name, found in headings.items()}


@cache
def _abbreviations() -> dict[str, str]:
    places = word_file("places")
    abbreviated = _abbreviated()
    # The state of Georgia is abbreviated, and the country is not.
    spelled_out = {*places["countries"], *places["states"]} - {"Georgia"}
    return {full: short for short, full in reversed(abbreviated.items()) if full not in spelled_out}


@cache
def _countries() -> frozenset[str]:
    places = word_file("places")
    names = [*places["countries"], *places["abbreviated-countries"].values()]
    names += [heading for headings in places["additions"].values() for heading in headings]
    # Without its addition, Georgia is the state.
    return frozenset(map(_spelling, names)) - {"Georgia"}

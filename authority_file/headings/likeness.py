"""Whether two headings that do not match may still be for the same person, body or topic."""

import re

from rapidfuzz.distance import OSA

from authority_file.headings.elements import PERSON, display, elements
from authority_file.headings.naco import normalize
from authority_file.headings.personal_names import abbreviates, forename_words, personal_name
from authority_file.headings.places import split_qualifier
from authority_file.marc.record import Field

_LETTERS_FOR_A_SLIP = (5, 14)
"""Words this long may differ by one letter, and by two. Iran is not Iraq."""
_BIRTH_YEAR = re.compile(r"^\D*(\d+)\??-")
_LINKING_WORDS = frozenset({"OF", "THE", "DA", "DE", "DI", "VAN", "VON", "SAINT"})


def are_alike(one: Field, other: Field) -> bool:
    if one.tag[1:] == PERSON:
        if len(elements(one)) != len(elements(other)):
            return False
        if len(elements(one)) == 1:
            return _may_be_one_person(one, other)
    first, second = _qualifier_words(one), _qualifier_words(other)
    return not _differ(first, second) and _read_alike(bare_words(one), bare_words(other))


def bare_words(field: Field) -> str:
    """The heading without its qualifier, normalized."""
    name, _ = split_qualifier(display(field))
    return normalize(name).replace("&", "AND")


def _may_be_one_person(one: Field, other: Field) -> bool:
    if any(map(_differ, _marks(one), _marks(other))):
        return False
    first, second = personal_name(one), personal_name(other)
    if normalize(first.surname) != normalize(second.surname):
        return _read_alike(normalize(one.get("a")), normalize(other.get("a")))
    ours, theirs = (forename_words(name.fuller_form or name.forenames) for name in (first, second))
    if not ours and not theirs:
        return not _differ(_byname(one), _byname(other))
    return bool(ours) == bool(theirs) and all(
        abbreviates(a, b) or abbreviates(b, a) or _read_alike(normalize(a), normalize(b))
        for a, b in zip(ours, theirs, strict=False)
    )


def _differ(one: set[str], other: set[str]) -> bool:
    """Whether both say something, and nothing in common."""
    return bool(one and other) and one.isdisjoint(other)


def _marks(name: Field) -> list[set[str]]:
    """What tells namesakes apart: the year of birth, and a ruler's number."""
    return [set(_BIRTH_YEAR.findall(name.get("d"))), set(normalize(name.get("b")).split()[:1])]


def _byname(name: Field) -> set[str]:
    """The words that stand for a surname: Paul, the Deacon."""
    return set(normalize(" ".join(name.values("c"))).split()) - _LINKING_WORDS


def _read_alike(one: str, other: str) -> bool:
    """Whether two texts have the same words in any order, but for plurals and a slip."""
    first, second = ([word.removesuffix("S") for word in text.split()] for text in (one, other))
    only_first = "".join(word for word in first if word not in second)
    only_second = "".join(word for word in second if word not in first)
    if re.findall(r"\d+", only_first) != re.findall(r"\d+", only_second):
        return False
    letters = max(len(only_first), len(only_second))
    slips = sum(letters >= least for least in _LETTERS_FOR_A_SLIP)
    return OSA.distance(only_first, only_second) <= slips


def _qualifier_words(field: Field) -> set[str]:
    _, qualifier = split_qualifier(display(field))
    return set(normalize(qualifier).split())

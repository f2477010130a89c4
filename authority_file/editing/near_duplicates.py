"""Records that may be for the same person, body or topic as a new heading."""

import re
from difflib import SequenceMatcher

from authority_file.headings.authority import Authority
from authority_file.headings.elements import PERSON, display, elements
from authority_file.headings.naco import naco_key, normalize
from authority_file.headings.personal_names import abbreviates, forename_words, personal_name
from authority_file.headings.places import split_qualifier
from authority_file.headings.pools import may_point_to
from authority_file.headings.stems import can_lead
from authority_file.marc.record import Field
from authority_file.store.catalog import Catalog
from authority_file.store.lookup import search

_LEAST_LIKENESS = 0.8
_MOST_CANDIDATES = 2_000
_LETTERS_SOUGHT = 4


def near_duplicates(authority: Authority, catalog: Catalog) -> list[tuple[Authority, Field]]:
    """Each record that is alike, with its heading or variant that is. Conflicts are left out."""
    heading, found = authority.heading, {}
    for words in _searches(heading):
        for other, _ in search(catalog, words, _MOST_CANDIDATES):
            if other.path == authority.path or not may_point_to(authority.pool, other.pool):
                continue
            for form in (other.heading, *(tracing.field for tracing in other.variants)):
                is_conflict = other.pool == authority.pool and naco_key(form) == authority.key
                if is_conflict:
                    break
                if can_lead(heading, form) and _are_alike(heading, form):
                    found[other.path] = (other, form)
                    break
    return list(found.values())


def _searches(heading: Field) -> list[str]:
    """Two searches by the starts of a heading's words, so that a slip in one spoils only one."""
    if heading.tag[1:] == PERSON:
        name = personal_name(heading)
        surname, forenames = normalize(name.surname), normalize(name.forenames)
        return [f"{surname} {forenames[:1]}", f"{surname[:2]} {forenames.partition(' ')[0]}"]
    words = [word[:_LETTERS_SOUGHT] for word in _bare(heading).split()]
    odd, even = " ".join(words[::2]), " ".join(words[1::2])
    return list(dict.fromkeys([odd, even]))


def _are_alike(one: Field, other: Field) -> bool:
    if len(elements(one)) != len(elements(other)) and one.tag[1:] == PERSON:
        return False
    if one.tag[1:] == PERSON and len(elements(one)) == 1:
        return _may_be_one_person(one, other)
    first, second = _qualifier_words(one), _qualifier_words(other)
    are_told_apart = first and second and first.isdisjoint(second)
    return not are_told_apart and _read_alike(_bare(one), _bare(other))


def _may_be_one_person(one: Field, other: Field) -> bool:
    born, other_born = _birth_year(one), _birth_year(other)
    if born and other_born and born != other_born:
        return False
    first, second = personal_name(one), personal_name(other)
    if normalize(first.surname) != normalize(second.surname):
        return _read_alike(normalize(one.get("a")), normalize(other.get("a")))
    ours, theirs = (forename_words(name.fuller_form or name.forenames) for name in (first, second))
    return bool(ours) == bool(theirs) and all(
        abbreviates(a, b) or abbreviates(b, a) or _read_alike(normalize(a), normalize(b))
        for a, b in zip(ours, theirs, strict=False)
    )


def _birth_year(name: Field) -> str | None:
    found = re.match(r"\D*(\d+)\??-", name.get("d"))
    return found and found[1]


def _read_alike(one: str, other: str) -> bool:
    """Whether two texts have the same words in any order, but for plurals and a slip."""
    first, second = ([word.removesuffix("S") for word in text.split()] for text in (one, other))
    only_first = "".join(word for word in first if word not in second)
    only_second = "".join(word for word in second if word not in first)
    if re.findall(r"\d+", only_first) != re.findall(r"\d+", only_second):
        return False
    return SequenceMatcher(None, only_first, only_second).ratio() >= _LEAST_LIKENESS


def _bare(field: Field) -> str:
    name, _ = split_qualifier(display(field))
    return normalize(name).replace("&", "AND")


def _qualifier_words(field: Field) -> set[str]:
    _, qualifier = split_qualifier(display(field))
    return set(normalize(qualifier).split())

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
    """Each such record, with its heading or variant that is alike. A conflict is not among them."""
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
    """The starts of some of its words, so that a slip in any one word still finds it."""
    if heading.tag[1:] == PERSON:
        name = personal_name(heading)
        surname, forenames = normalize(name.surname), normalize(name.forenames)
        return [f"{surname} {forenames[:1]}", f"{surname[:2]} {forenames.partition(' ')[0]}"]
    words = [word[:_LETTERS_SOUGHT] for word in _bare(heading).split()]
    return list(dict.fromkeys(" ".join(words[start::2]) for start in (0, 1)))


def _are_alike(one: Field, other: Field) -> bool:
    if len(elements(one)) != len(elements(other)) and one.tag[1:] == PERSON:
        return False
    if one.tag[1:] == PERSON and len(elements(one)) == 1:
        return _may_be_one_person(one, other)
    first, second = _qualifier_words(one), _qualifier_words(other)
    are_told_apart = first and second and first.isdisjoint(second)
    return not are_told_apart and _read_alike(_bare(one), _bare(other))


def _may_be_one_person(one: Field, other: Field) -> bool:
    births = [re.match(r"\D*(\d+)\??-", field.get("d")) for field in (one, other)]
    if births[0] and births[1] and births[0][1] != births[1][1]:
        return False
    first, second = personal_name(one), personal_name(other)
    if normalize(first.surname) != normalize(second.surname):
        return _read_alike(normalize(one.get("a")), normalize(other.get("a")))
    forenames = [forename_words(name.fuller_form or name.forenames) for name in (first, second)]
    return bool(forenames[0]) == bool(forenames[1]) and all(
        abbreviates(a, b) or abbreviates(b, a) or _read_alike(normalize(a), normalize(b))
        for a, b in zip(*forenames, strict=False)
    )


def _read_alike(one: str, other: str) -> bool:
    """Whether they have the same words in any order, but for plurals and a slip in spelling."""
    words = [[word.removesuffix("S") for word in text.split()] for text in (one, other)]
    own = ["".join(w for w in words[n] if w not in words[1 - n]) for n in (0, 1)]
    if re.findall(r"\d+", own[0]) != re.findall(r"\d+", own[1]):
        return False
    return SequenceMatcher(None, own[0], own[1]).ratio() >= _LEAST_LIKENESS


def _bare(field: Field) -> str:
    return normalize(split_qualifier(display(field))[0]).replace("&", "AND")


def _qualifier_words(field: Field) -> set[str]:
    return set(normalize(split_qualifier(display(field))[1]).split())

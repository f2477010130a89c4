"""The likeliest language of a heading, from its words, its letters and its place."""

import unicodedata
from collections import Counter, defaultdict
from functools import cache

from authority_file.headings.authority import Authority
from authority_file.headings.places import (
    is_country,
    place_headings,
    qualifier_parts,
    split_qualifier,
)
from authority_file.headings.suggestions.text import split_words
from authority_file.headings.word_lists import fold, is_listed, word_file

ENGLISH = "eng"
# A word of the name says more than a letter does, which may be in a surname, or than a place.
_WEIGHTS = {"words": 4, "prepositions": 3, "articles": 2, "and": 2}
_ENDING, _NUMBER, _PLACE, _LETTER = 3, 2, 2, 1


def language_of(name: str, authority: Authority | None = None) -> str:
    """A name's MARC language code. With no sign of another language, it is English."""
    scores: Counter[str] = Counter()
    for word in split_words(name):
        # A capital letter alone is an initial, and "no." is not Portuguese.
        if (len(word) > 2 or not word.isupper()) and word != "no.":
            scores.update(_signs().get(fold(word), {}))
    text = unicodedata.normalize("NFC", name.lower())
    words = [word.strip('.,:;"') for word in text.split()]
    places: set[str] = set()
    used = []
    if authority:
        places, used = _larger_places(authority), authority.record.values("377", "a")
    languages = word_file("languages")
    for code, language in languages.items():
        endings = tuple(language.get("endings", ()))
        scores[code] += _ENDING * any(word.endswith(endings) for word in words if len(word) > 6)
        scores[code] += _LETTER * any(letter in text for letter in language.get("letters", ()))
        scores[code] += _PLACE * (code in used or not places.isdisjoint(language.get("places", ())))
    return max(languages, key=scores.__getitem__)


def is_english(name: str) -> bool:
    """Whether the words show a name to be English, and not just the want of any other sign."""
    has_sign = any(ENGLISH in _signs().get(fold(word), {}) for word in name.split() if word[1:])
    return has_sign and language_of(name) == ENGLISH


def is_function_word(word: str) -> bool:
    """Whether a word is an article or preposition in any language. One in capitals is neither."""
    return not word.isupper() and fold(word) in _function_words()


def _larger_places(authority: Authority) -> set[str]:
    parts = qualifier_parts(split_qualifier(authority.heading.get("a"))[1])
    parts += [split_qualifier(p)[1] or p for p in authority.record.values("370", "cef")]
    found = {headings[-1] for headings in map(place_headings, parts) if headings}
    # The states, provinces and counties that qualify places speak English, but for Québec.
    named = {place for each in word_file("languages").values() for place in each.get("places", ())}
    return {place if is_country(place) or place in named else "England" for place in found}


@cache
def _signs() -> dict[str, dict[str, int]]:
    signs: dict[str, dict[str, int]] = defaultdict(dict)
    for code, language in word_file("languages").items():
        for key, weight in _WEIGHTS.items():
            words = [language[key]] if key == "and" else language.get(key, ())
            for word in words:
                signs[fold(word)].setdefault(code, weight)
    for code, lists in word_file("numbers").items():
        for word in lists["cardinals"][1:]:
            if not is_listed(word, "bodies", "not-numbers"):
                signs[fold(word)].setdefault(code, _NUMBER)
    # A word that English shares, such as "a", does not count against it.
    for weights in signs.values():
        if ENGLISH in weights:
            weights[ENGLISH] = max(weights.values())
    return signs


@cache
def _function_words() -> frozenset[str]:
    return frozenset(
        fold(word)
        for language in word_file("languages").values()
        for word in language.get("articles", []) + language.get("prepositions", [])
    )

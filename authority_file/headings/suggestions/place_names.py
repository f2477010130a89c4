"""References to a place (LCRI 26.3A3)."""

import re
from collections.abc import Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.elements import is_non_latin
from authority_file.headings.places import larger_place_headings
from authority_file.headings.suggestions.likeness import is_alike
from authority_file.headings.suggestions.sources import cited_phrases
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.headings.suggestions.text import (
    capitalized,
    is_capitalized,
    name_and_qualifier,
    qualified,
)
from authority_file.headings.word_lists import fold, word_file
from authority_file.marc.record import Field

_VARIANT_LABELS = ("variant", "variants", "variant name", "variant names")
_NOT_IN_A_NAME = re.compile(r'[0-9()"/:=]|\.$')


def place_references(authority: Authority) -> Iterator[Suggestion]:
    name, qualifier = name_and_qualifier(authority.heading.get("a"))
    for article in word_file("places")["articles"]:
        start = article if article[-1] in "'-" else f"{article} "
        rest = name[len(start) :].strip()
        if rest and name.lower().startswith(start.lower()):
            reason = "Without the article (LCRI 26.3A3)."
            yield Suggestion(_place(capitalized(rest), qualifier), reason, "without-article")
    for variant in _cited_variants(authority, name):
        # The larger place may follow a variant, as it does the name.
        is_larger = larger_place_headings(variant) or f" {fold(variant)} " in f" {fold(qualifier)} "
        if not is_larger and not is_non_latin(_place(variant, "")):
            reason = "A variant name or spelling that a 670 cites."
            yield Suggestion(_place(variant, qualifier), reason, "cited-place")


def _cited_variants(authority: Authority, name: str) -> Iterator[str]:
    """What a gazetteer calls a variant, and other spellings of the name."""
    for phrase in cited_phrases(authority.record):
        for piece in map(str.strip, phrase.text.split(",")):
            words = piece.split()
            if not words or _NOT_IN_A_NAME.search(piece):
                continue
            is_name = is_capitalized(words[0]) and is_capitalized(words[-1])
            is_respelling = len(words) == len(name.split()) and is_alike(piece, name)
            is_variant = phrase.label in _VARIANT_LABELS or is_respelling
            if is_name and is_variant and not piece.isupper():
                yield piece


def _place(name: str, qualifier: str) -> Field:
    return Field("451", "  ", (("a", qualified(name, qualifier)),))

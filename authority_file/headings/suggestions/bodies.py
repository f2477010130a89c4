"""References to a corporate body or a place (LCRI 26.3)."""

import re
from collections.abc import Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.elements import is_under_jurisdiction
from authority_file.headings.suggestions.inversions import agency_inversions
from authority_file.headings.suggestions.languages import ENGLISH, is_function_word, language_of
from authority_file.headings.suggestions.locations import location_references
from authority_file.headings.suggestions.namesakes import shorter_names
from authority_file.headings.suggestions.sources import cited_phrases
from authority_file.headings.suggestions.spellings import is_initialism
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.headings.suggestions.text import (
    capitalized,
    has_term,
    inverted,
    name_and_qualifier,
    qualified,
    split_words,
)
from authority_file.headings.word_lists import fold, is_listed, word_file
from authority_file.marc.record import Field


def body_references(authority: Authority) -> Iterator[Suggestion]:
    heading = authority.heading
    yield from agency_inversions(authority)
    yield from _cited_initialisms(authority)
    if heading.has("bndc") or is_under_jurisdiction(heading):
        return
    name, qualifier = name_and_qualifier(heading.get("a"))
    for shorter in shorter_names(name, authority):
        reason = "Without the person's title, forenames or initials (LCRI 26.3A3)."
        yield Suggestion(_body(shorter, qualifier), reason, "without-forenames")
    words = split_words(name)
    if _starts_with_royal_term(words, authority):
        reason = "Inverted from the term of royal privilege (LCRI 26.3A3)."
        yield Suggestion(_body(inverted(words, 1), qualifier), reason, "royal-privilege")
    yield from location_references(authority)


def place_references(heading: Field) -> Iterator[Suggestion]:
    name, qualifier = name_and_qualifier(heading.get("a"))
    for article in word_file("places")["articles"]:
        start = article if article[-1] in "'-" else f"{article} "
        rest = name[len(start) :].strip()
        if rest and name.lower().startswith(start.lower()):
            field = Field("451", "  ", (("a", qualified(capitalized(rest), qualifier)),))
            yield Suggestion(field, "Without the article (LCRI 26.3A3).", "without-article")


def _body(name: str, qualifier: str) -> Field:
    return Field("410", "2 ", (("a", qualified(name, qualifier)),))


def _starts_with_royal_term(words: list[str], authority: Authority) -> bool:
    if (
        len(words) < 2
        or not is_listed(words[0], "bodies", "royal")
        or (words[1].islower() and is_function_word(words[1]))
    ):
        return False
    if words[1] in ("&", "and") or not is_listed(words[0], "bodies", "ambiguous-royal"):
        return words[1] not in ("&", "and")
    if "Musical group" in authority.heading.get("a"):
        return False
    is_kind = has_term(words[1], "institutions", "private", "churches")
    return is_kind or language_of(" ".join(words), authority) != ENGLISH


def _cited_initialisms(authority: Authority) -> Iterator[Suggestion]:
    """An initialism in a 670 that is made of the first letters of the body's own name."""
    name = name_and_qualifier(authority.heading.values("ab")[-1])[0]
    words = [word for word in split_words(name.replace("-", " ")) if fold(word)]
    # Each word gives its letter; a small word or a term of incorporation need not.
    pattern = ""
    for word in words:
        pattern += re.escape(fold(word)[0])
        if _is_minor(word):
            pattern += "?"
    for phrase in cited_phrases(authority.record):
        for word in re.split(r"[\s(),]+", phrase.text):
            letters = fold(word).replace(" ", "")
            if is_initialism(word) and len(letters) > 2 and re.fullmatch(pattern, letters):
                reason = "The initialism that a 670 cites (LCRI 26.3B-C)."
                yield Suggestion(_body(word, ""), reason, "cited-initialism")


def _is_minor(word: str) -> bool:
    is_short = word.islower() and len(word) < 4
    return is_short or is_function_word(word) or is_listed(word, "bodies", "incorporation")

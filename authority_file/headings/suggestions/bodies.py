"""References to a corporate body or a place (LCRI 26.3)."""

import re
from collections.abc import Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.elements import heading_subfields, is_under_jurisdiction, stem_keys
from authority_file.headings.places import larger_place_headings
from authority_file.headings.punctuation import with_period, without_final_mark
from authority_file.headings.suggestions.inversions import agency_inversions
from authority_file.headings.suggestions.languages import ENGLISH, is_function_word, language_of
from authority_file.headings.suggestions.locations import location_references
from authority_file.headings.suggestions.namesakes import shorter_names
from authority_file.headings.suggestions.sources import Phrase, cited_phrases
from authority_file.headings.suggestions.spellings import is_initialism
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.headings.suggestions.text import (
    has_term,
    inverted,
    is_capitalized,
    name_and_qualifier,
    qualified,
    split_words,
)
from authority_file.headings.tracing import PARENT
from authority_file.headings.word_lists import fold, is_listed
from authority_file.marc.record import Field


def body_references(authority: Authority) -> Iterator[Suggestion]:
    heading = authority.heading
    yield from _under_superiors(authority)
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


def _under_superiors(authority: Authority) -> Iterator[Suggestion]:
    """The body as a subheading of each superior in a 510 that its heading does not name."""
    heading = authority.heading
    if heading.has("ndc"):
        return
    named = {authority.key, *stem_keys(heading)}
    unit, qualifier = name_and_qualifier(heading.values("ab")[-1])
    # Under its superior, a body needs no qualifier of the kind that sets a name apart.
    if heading.has("b"):
        unit = qualified(unit, qualifier)
    for tracing in authority.see_alsos:
        field = tracing.field
        is_superior = (
            tracing.designator == "hierarchical superior" or tracing.relationship == PARENT
        )
        is_body = field.tag == "510" and field.has("a") and not field.has("tkndc")
        if is_superior and is_body and tracing.key not in named:
            levels = [(c, with_period(without_final_mark(v))) for c, v in heading_subfields(field)]
            reference = Field(
                "410", field.indicators, (*levels, ("b", _without_superior(unit, field)))
            )
            reason = "Under the higher body that a 510 names."
            yield Suggestion(reference, reason, "under-superior")


def _without_superior(unit: str, superior: Field) -> str:
    """A subheading does not repeat the name above it: `Harvard University. $b Press`."""
    rest = unit.removeprefix(name_and_qualifier(superior.values("ab")[-1])[0] + " ")
    if is_capitalized(rest.partition(" ")[0]):
        return rest
    return unit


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
    """An initialism in a 670 that stands alone, or has the first letters of the body's name."""
    heading = authority.heading
    name = name_and_qualifier(heading.values("ab")[-1])[0]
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
            is_own = re.fullmatch(pattern, letters) or _stands_alone(word, phrase, heading)
            if is_initialism(word) and len(letters) > 2 and is_own:
                reason = "The initialism that a 670 cites (LCRI 26.3B-C)."
                yield Suggestion(_body(word, ""), reason, "cited-initialism")


def _stands_alone(word: str, phrase: Phrase, heading: Field) -> bool:
    """Whether a note gives just this word, and it is no country, legal form or higher body."""
    if word != phrase.text or phrase.label or is_listed(word, "bodies", "incorporation"):
        return False
    is_place = larger_place_headings(word) or word.replace(".", "") in ("USA", "UAE", "USSR")
    higher = fold(" ".join(heading.values("ab")[:-1])).split()
    return not is_place and fold(word) not in higher


def _is_minor(word: str) -> bool:
    is_short = word.islower() and len(word) < 4
    return is_short or is_function_word(word) or is_listed(word, "bodies", "incorporation")

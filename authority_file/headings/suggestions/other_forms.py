"""References from the other way of writing a word near the start of a name or title."""

from collections.abc import Iterable, Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.suggestions.languages import language_of
from authority_file.headings.suggestions.numbers import figures_for_words, words_for_figures
from authority_file.headings.suggestions.spellings import (
    Respelling,
    and_for_symbol,
    full_for_abbreviation,
    is_initialism,
    respelled,
)
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.headings.suggestions.text import name_and_qualifier
from authority_file.marc.record import Field


def spelling_references(authority: Authority, *, is_title: bool) -> Iterator[Suggestion]:
    heading = authority.heading
    texts = heading.values("tp") if heading.has("t") else heading.values("abep")
    language = language_of(" ".join(name_and_qualifier(text)[0] for text in texts), authority)
    rule = "LCRI 21.30J" if is_title else "LCRI 26.3A6"
    forms = [
        (and_for_symbol, 'With the word for "and" in place of the symbol', "ampersand"),
        (full_for_abbreviation, "With the abbreviation spelled out", "abbreviation"),
    ]
    if is_title:
        forms.append((words_for_figures, "With the number spelled out", "number"))
        forms.append((figures_for_words, "With the number in arabic figures", "number"))
    for respelling, reason, kind in forms:
        for field in respelled(heading, respelling(language)):
            yield Suggestion(field, f"{reason} ({rule}).", kind)


def initialism_references(fields: Iterable[Field], respell: Respelling) -> Iterator[Suggestion]:
    """The other form of these fields' initialisms. One alone takes no qualifier (LCRI 26.1)."""
    for source in fields:
        for field in respelled(source, respell):
            name = name_and_qualifier(field.get("a"))[0]
            words = name.replace("-", " ").split()
            is_alone = not field.has("betp") and all(map(is_initialism, words))
            reference = field.with_subfields([("a", name)]) if is_alone else field
            reason = "The initialism in its other form, with or without periods (LCRI 26.3B-C)."
            yield Suggestion(reference, reason, "initialism")

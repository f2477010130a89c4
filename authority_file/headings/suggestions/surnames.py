"""A personal name entered under each of its other elements, and written as a 400."""

from collections.abc import Iterator

from authority_file.headings.personal_names import (
    ELEMENT,
    PREFIX,
    PersonalName,
    SurnameWord,
    is_connective,
    is_prefix,
    surname_words,
    without_end_punctuation,
)
from authority_file.headings.suggestions.text import capitalized, join_words
from authority_file.headings.word_lists import fold, is_listed
from authority_file.marc.record import Field


def other_entries(name: PersonalName) -> Iterator[tuple[SurnameWord, PersonalName]]:
    """Each element and separate prefix that the name is not entered under, with that entry."""
    forenames, leading = _split_forenames(name)
    words = surname_words(join_words([*leading, name.surname]).replace("- ", "-"))
    own = len(words) - len(surname_words(name.surname))
    for place, word in enumerate(words):
        is_article = word.role == PREFIX and word.text.endswith("-")
        if place == own or word.role not in (ELEMENT, PREFIX) or is_article:
            continue
        moved = [_after_forenames(other) for other in words[:place]]
        fuller = name.fuller_form
        if fuller and forenames:
            fuller = _fuller_form(fuller, words[:place])
        surname = capitalized("".join(other.text for other in words[place:]))
        yield word, PersonalName(surname, f"{forenames} {''.join(moved)}".strip(), "", fuller)


def entry_word(name: PersonalName) -> str:
    """The first element of the surname that is no prefix, folded."""
    words = surname_words(name.surname)
    return next((fold(word.bare) for word in words if word.role != PREFIX), "")


def as_reference(name: PersonalName, heading: Field, *, direct: bool = False) -> Field:
    """A 400 with the heading's titles and dates, in the heading's order (LCRI 26.1)."""
    text = f"{name.surname}, {name.after_comma}" if name.after_comma else name.surname
    fuller = [("q", f"({name.fuller_form})")] if name.fuller_form else []
    subfields = [("a", text)]
    if not heading.has("q"):
        subfields += fuller
    for code, value in heading.subfields:
        if code == "q":
            subfields += fuller
        elif code in "bcd" and fold(value) not in ("", "pseud"):
            subfields.append((code, without_end_punctuation(value)))
    for place, (code, value) in enumerate(subfields[1:]):
        if code in "cd" and not value.startswith("("):
            code_before, value_before = subfields[place]
            subfields[place] = (code_before, value_before + ",")
    return Field("400", "0 " if direct else "1 ", tuple(subfields))


def _split_forenames(name: PersonalName) -> tuple[str, list[str]]:
    """Take from after the comma what belongs to the surname: `Jailson` and `de Souza e`."""
    forenames, leading = name.forenames.split(), name.prefixes.split()
    if len(forenames) > 2 and is_connective(forenames[-1]):
        forenames, leading = forenames[:-2], forenames[-2:] + leading
    elif len(forenames) > 1 and (
        forenames[-1].endswith("-") or is_listed(forenames[-1], "persons", "portuguese")
    ):
        leading.insert(0, forenames.pop())
    while len(forenames) > 1 and forenames[-1].islower() and is_prefix(forenames[-1]):
        leading.insert(0, forenames.pop())
    return " ".join(forenames), leading


def _after_forenames(word: SurnameWord) -> str:
    if word.role == PREFIX and not is_listed(word.bare, "persons", "capitalized"):
        if word.text[1:2].isupper():
            return word.text
        return word.text.lower()
    return word.text


def _fuller_form(fuller: str, moved: list[SurnameWord]) -> str:
    """$q repeats the surnames that now follow the forenames, but not a prefix that ends them."""
    known = set(fold(fuller).split())
    while moved and (moved[-1].role != ELEMENT or fold(moved[-1].bare) in known):
        moved = moved[:-1]
    return f"{fuller} {''.join(map(_after_forenames, moved))}".strip()

"""The marks at the end of a heading and between its subfields (LC-PCC PS 1.7.1).

An authority record's heading has no closing period, unless that belongs to its last word.
"""

import re
from functools import cache

from authority_file.headings.elements import SUBDIVISION_CODES, heading_subfields
from authority_file.headings.personal_names import is_initial
from authority_file.headings.word_lists import fold, word_file, word_set
from authority_file.marc.record import Field

_BETWEEN_WORDS = re.compile(r"[\s(\[/\"“-]")
_ROMAN_NUMERAL = re.compile(r"[IVXLC]{2,}\.")
# Text that ends in one of these takes no further period.
_CLOSED = (".", "?", "!", "-", '."')


def has_closing_period(text: str) -> bool:
    """Whether text ends in a period that belongs to no abbreviation, initial or ordinal."""
    text = text.rstrip()
    if not text.endswith(".") or text.endswith("..."):
        return False
    word = last_word(text)
    before = word[-2:-1]
    if before in ("", ".", ")", "]", "?", "!"):
        return True
    if before.isdigit():
        # "Armee, 6." is the sixth, but "no. 6." and "1910." are closed.
        return not re.search(r"(^|[,(] ?)\d{1,3}\.$", text)
    return not is_abbreviation(word)


def last_word(text: str) -> str:
    return _BETWEEN_WORDS.split(text.rstrip())[-1]


def is_abbreviation(word: str) -> bool:
    """Whether a word that is given with a final period is known or bound to need it."""
    letters = fold(word)
    if "." in word[:-1] or is_initial(word) or letters in _abbreviations():
        return True
    if word.isupper():
        return len(letters) < 3 and not _ROMAN_NUMERAL.fullmatch(word)
    return letters.isascii() and letters.isalpha() and not set(letters) & set("aeiouy")


def with_period(text: str) -> str:
    if text.endswith(_CLOSED):
        return text
    return text + "."


def without_final_mark(text: str) -> str:
    """Drop the comma, colon, semicolon or period that only closes a subfield."""
    text = text.rstrip(" ,;:")
    if has_closing_period(text):
        return text[:-1].rstrip()
    return text


def without_closing_period(field: Field) -> Field:
    """The field without a period that only closes its heading. Control subfields may follow it."""
    subfields = list(field.subfields)
    own = heading_subfields(field)
    if not own:
        return field
    code, value = own[-1]
    place = len(subfields) - 1
    while subfields[place] != (code, value):
        place -= 1
    while has_closing_period(value):
        value = value.rstrip()[:-1].rstrip()
    subfields[place] = (code, value)
    return field.with_subfields(subfields)


def with_dates(field: Field, dates: str, *, punctuated: bool = True) -> Field:
    """A personal name with a $d added after the name, and the marks on either side of it."""
    subfields = list(field.subfields)
    place = 0
    for index, (code, value) in enumerate(subfields):
        if code in "tk" + SUBDIVISION_CODES or (code == "c" and value.startswith("(Spirit")):
            break
        if code in "abcq":
            place = index + 1
    dates = without_final_mark(dates)
    if not punctuated:
        subfields.insert(place, ("d", dates))
        return field.with_subfields(subfields)
    following = subfields[place][0] if place < len(subfields) else " "
    if following in "tk":
        dates = with_period(dates)
    elif following in "ej" and not dates.endswith("-"):
        dates += ","
    if place:
        code, value = subfields[place - 1]
        subfields[place - 1] = (code, without_final_mark(value) + ",")
    subfields.insert(place, ("d", dates))
    return field.with_subfields(subfields)


@cache
def _abbreviations() -> frozenset[str]:
    places = word_file("places")
    others = [
        *places["abbreviated-countries"],
        *places["abbreviated-states"],
        *word_file("bodies")["incorporation"],
        *word_file("bodies")["royal"],
        *word_file("persons")["titles"],
        *word_file("persons")["suffixes"],
    ]
    return frozenset(fold(word.split()[-1]) for word in others if word.endswith(".")).union(
        word_set("persons", "shortened"),
        word_set("bodies", "shortened"),
        *[word_set("abbreviations", key) for key in word_file("abbreviations")],
    )

"""Whether a final period may belong to its word, though no list has the word as an abbreviation."""

import re
from functools import cache

from authority_file.checks import Field
from authority_file.checks.headings import (
    PERSON,
    PLACE,
    SUBDIVISION_CODES,
    has_closing_period,
    heading_subfields,
    is_name_or_title,
    last_word,
)
from authority_file.checks.names import fold, word_set

_SHORT = 4
# Where the words and forenames of European languages are cut, and hardly any ends.
_CUT = re.compile(
    r"(?:[bcdfgkmpt]l|[bcdfgknt]r|[^aeiouy]olog|ograf|wiss|gesch|forsch|wirtsch|sellsch|verw|abt"
    r"|[^aeiouy][jv]|lh|dk|[hm]d|[bg]t)$"
)
_WHOLE_ENDING = re.compile(r"(?:[aeiouys]|ion|ing|ment|ung|schaft|ism|um|er|en|ic)$")
_ROMAN_NUMERAL = re.compile("[IVXL]+")
# Whole words that start a longer one in the lists of bodies, or end in no telling way.
_COMMON = frozenset({"labor", "land", "organ", "project", "secret", "works"})


def may_end_in_abbreviation(field: Field) -> bool:
    """Whether taking a heading's closing period off could damage its last word."""
    own = heading_subfields(field)
    if not own or not has_closing_period(own[-1][1]):
        return False
    code, value = own[-1]
    word = last_word(value).rstrip(".")
    if not word or word[-1] in "0123456789)]?!" or _ROMAN_NUMERAL.fullmatch(word):
        return False
    # One unlisted abbreviation makes another likely: Österr. Ges. für Volksk.
    if any(has_closing_period(other) for other in value.split()[:-1]):
        return True
    letters = fold(word)
    if code in SUBDIVISION_CODES or not (is_name_or_title(field) or field.tag[1:] == PLACE):
        return False  # subjects are spelt out
    if field.tag[1:] != PERSON or field.has("t"):
        return _may_be_cut_word(letters)
    # Titles and degrees are abbreviated in every language: JUDr., Pbro., Atty.
    return code != "a" or _may_be_cut_forename(letters)


def _may_be_cut_forename(letters: str) -> bool:
    forenames = word_set("persons", "forenames")
    if _starts_one_of(letters, forenames):
        return True
    return letters not in forenames and (len(letters) <= _SHORT or bool(_CUT.search(letters)))


def _may_be_cut_word(letters: str) -> bool:
    if letters in _whole_words():
        return False
    if len(letters) <= _SHORT or _CUT.search(letters) or not _WHOLE_ENDING.search(letters):
        return True
    return _starts_one_of(letters, _whole_words())


def _starts_one_of(letters: str, words: frozenset[str]) -> bool:
    """An abbreviation loses more than an ending."""
    return any(word.startswith(letters) and len(word) > len(letters) + 2 for word in words)


@cache
def _whole_words() -> frozenset[str]:
    kinds = ("agencies", "churches", "general", "institutions", "kinds", "meetings", "private")
    return _COMMON.union(*[word_set("bodies", kind) for kind in kinds])

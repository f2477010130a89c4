"""Comparing how two headings are written."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import SequenceMatcher

from authority_file.headings.elements import display
from authority_file.headings.naco import normalize
from authority_file.marc.record import Field, Subfield

# MARC-8 has a ligature or a double tilde in two halves, and Unicode also has each in one piece.
_NO_SPELLING = re.compile("[^\\w\u0300-\u035f]")
_ABOUT_DATES = frozenset({"B", "D", "CA", "FL", "CENT"})
_NEARLY_THE_SAME, _ALIKE = 0.85, 0.7


def spelling(subfields: Iterable[Subfield]) -> str:
    """The letters with their capitals and diacritics, and no punctuation."""
    text = "".join(value for _, value in subfields)
    return _NO_SPELLING.sub("", unicodedata.normalize("NFD", text))


def words_of(field: Field) -> list[str]:
    return normalize(display(field)).split()


def is_fuller_form(new: Field, old: Field) -> bool:
    """Whether a heading only adds to another, spells out its words, or mends a slip in it."""
    new_words = words_of(new)
    old_words = [word for word in words_of(old) if word not in _ABOUT_DATES or not old.has("d")]
    if not old_words or not new_words:
        return False
    if any(word.isdigit() and word not in new_words for word in old_words):
        return False
    is_spelled_out = all(any(full.startswith(word) for full in new_words) for word in old_words)
    if is_spelled_out and old_words[0] == new_words[0]:
        return True
    return (
        SequenceMatcher(None, " ".join(old_words), " ".join(new_words)).ratio() >= _NEARLY_THE_SAME
    )


def is_large_change(old: Field, new: Field) -> bool:
    """Whether a title comes or goes, or the headings share neither most words nor most letters."""
    if old.has("t") != new.has("t"):
        return True
    was, now = words_of(old), words_of(new)
    if 2 * len(set(was) & set(now)) >= min(len(was), len(now)):
        return False
    letters = SequenceMatcher(None, "".join(was), "".join(now))
    return letters.quick_ratio() < _ALIKE or letters.ratio() < _ALIKE

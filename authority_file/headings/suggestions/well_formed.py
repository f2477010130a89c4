"""The last test of every suggestion: whether it could stand in a record as it is."""

import re
import unicodedata

from authority_file.headings.elements import is_in_direct_order
from authority_file.headings.personal_names import (
    PersonalName,
    is_connective,
    is_initial,
    is_prefix,
    personal_name,
)
from authority_file.headings.suggestions.name_words import is_addition, is_suffix, is_title
from authority_file.headings.word_lists import fold
from authority_file.marc.record import Field

_INDICATORS = {
    "400": re.compile("[013] "),
    "410": re.compile("[012] "),
    "411": re.compile("[012] "),
    "430": re.compile(" [0-9]"),
    "451": re.compile("  "),
}
_STRAY_MARK = re.compile(
    r"""
    ^[\s,.;:=/&+)\]] | \s\s | \s$     # at the start, or a blank too many
    | \s[,.] | [^-]\s\) | \(\s | \(\) # parted from its word, but for 1897- )
    | [,;:]\s*[,;:.] | \.\. | \s-\w   # doubled, or left by a word that has moved
    """,
    re.VERBOSE,
)
_LOOSE_END = re.compile(r"(?:[,;:=/]|\s[&+-])$")
_INNERMOST_PAIR = re.compile(r"\([^][()]*\)|\[[^][()]*\]")
_NOT_IN_A_NAME = re.compile(r"[0-9()\[\]/&+;:=]|,.*,|(?:^|\s)-")


def is_well_formed(field: Field, heading: Field) -> bool:
    """Whether a reference to this heading is whole. It says nothing of its being wanted."""
    indicators = _INDICATORS.get(field.tag)
    if not indicators or not indicators.fullmatch(field.indicators):
        return False
    codes = [code for code, _ in field.subfields]
    if codes[:1] != ["a"] or codes.count("a") > 1:
        return False
    if not all(_is_whole(code, value) for code, value in field.subfields):
        return False
    text = " ".join(value for _, value in field.subfields)
    if _LOOSE_END.search(text) or not _is_balanced(text):
        return False
    return field.tag != "400" or field.has("t") or _is_personal_name(field, heading)


def _is_whole(code: str, value: str) -> bool:
    if not any(map(str.isalnum, value)):
        return False
    # Control characters are what is left of text that was encoded twice.
    if any(unicodedata.category(each) == "Cc" for each in value):
        return False
    # Only dates may start with a hyphen: -1383.
    return not _STRAY_MARK.search(value) and (code == "d" or not value.startswith("-"))


def _is_balanced(text: str) -> bool:
    rest, pairs = text, 1
    while pairs:
        rest, pairs = _INNERMOST_PAIR.subn("", rest)
    return set(rest).isdisjoint("()[]") and text.count('"') % 2 == 0


def _is_personal_name(field: Field, heading: Field) -> bool:
    name, text = personal_name(field), field.get("a").rstrip(",")
    if is_in_direct_order(field):
        if "Author of" in text:
            return True
        if name.after_comma:
            return False
    elif field.has("b"):
        return False
    surname = name.surname.split()
    if not surname or _NOT_IN_A_NAME.search(text):
        return False
    # A prefix or a connective has lost the word that it goes with.
    last = surname[-1]
    if is_connective(surname[0]) or is_connective(last) or (last.islower() and is_prefix(last)):
        return False
    return not _has_foreign_word(name, field, heading)


def _has_foreign_word(name: PersonalName, field: Field, heading: Field) -> bool:
    """Whether a word that the heading's name lacks is a title or an addition, or repeats one."""
    own = set(fold(" ".join(heading.values("aq"))).split())
    surname = [word for word in name.surname.split() if not own.issuperset(fold(word).split())]
    forenames = [word for word in name.forenames.split() if not own.issuperset(fold(word).split())]
    additions = fold(" ".join(field.values("bc"))).split()
    if any(fold(word) in additions or is_suffix(word) for word in surname + forenames):
        return True
    # One initial may stand for a second surname; two are a degree or an order.
    has_letters = not is_in_direct_order(field) and sum(map(is_initial, surname)) > 1
    return has_letters or any(map(is_addition, surname)) or any(map(is_title, forenames))

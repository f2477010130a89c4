"""Ampersands, abbreviations and initialisms near the start of a name, in their other form."""

import re
from collections.abc import Callable, Iterator

from authority_file.headings.elements import TITLE, heading_subfields
from authority_file.headings.punctuation import without_final_mark
from authority_file.headings.suggestions.text import (
    has_term,
    is_capitalized,
    name_and_qualifier,
    qualified,
)
from authority_file.headings.word_lists import fold, is_listed, word_file
from authority_file.marc.record import Field

Respelling = Callable[[list[str], int], str]
"""Gives the word at a place among a name's words, changed or as it is."""

FIRST_WORDS = 5
_LONG_WORD = 5
ROMAN_NUMERAL = re.compile(r"(?=[IVX])X{0,3}(IX|IV|V?I{0,3})")
_MARKS = r"\u0300-\u036f\ufe20-\ufe2f"
_CAPITAL = rf"(?:[{''.join(filter(str.isupper, map(chr, range(0x250))))}][\u0300-\u036f]*)"
_INITIALISM = re.compile(
    rf"(?<![\w.&'’{_MARKS}])(?:{_CAPITAL}{{2,10}}|(?:{_CAPITAL}\.)+{_CAPITAL}\.?)"
    rf"(?![\w&{_MARKS}]|\.\w)"
)
_JOINED_SYMBOL = re.compile(r"(?<=\w)&(?=\w)|(?<=[^\W\d])\+(?=[^\W\d])")
_ABBREVIATION = re.compile(r"([^\W\d]+\.lli|[^\W\d]+\.?)(-.+|,?)")
_STREET_NAMES = ("churches", "institutions", "kinds", "private")


def respelled(field: Field, respell: Respelling) -> Iterator[Field]:
    """The field as a reference with its first five words respelled, if that changes it.

    The words count from the start of the title, or of a name that has none. Only the last unit of
    a name changes, since a higher body has its own record.
    """
    subfields = heading_subfields(field)
    codes = [code for code, _ in subfields]
    is_title = "t" in codes or field.tag[1:] == TITLE
    first = codes.index("t") if "t" in codes else 0
    name_codes = "atp" if is_title else "abe"
    named = [n for n in range(first, len(codes)) if codes[n] in name_codes]
    count, changed = 0, list(subfields)
    for place in named:
        code, value = subfields[place]
        name, qualifier = name_and_qualifier(value)
        words = name.split()
        if is_title or place == named[-1]:
            new = [respell(words, n) if count + n < FIRST_WORDS else w for n, w in enumerate(words)]
            if new != words:
                text = qualified(" ".join(new), qualifier)
                end = value.rstrip()[-1]
                if place < len(codes) - 1 and end in ",.;:" and not text.endswith(end):
                    text += end
                changed[place] = (code, text)
        count += len(words)
    if changed != subfields:
        code, value = changed[-1]
        changed[-1] = (code, without_final_mark(value))
        yield Field("4" + field.tag[1:], field.indicators, tuple(changed))


def and_for_symbol(language: str) -> Respelling:
    def respell(words: list[str], place: int) -> str:
        word = words[place]
        conjunction: str = word_file("languages")[language]["and"]
        if word not in ("&", "+") or place in (0, len(words) - 1):
            return _JOINED_SYMBOL.sub(f" {conjunction} ", word)
        before_i = re.match("h?i(?![ae])", fold(words[place + 1]))
        if language == "spa" and before_i:
            return "e"
        return conjunction

    return respell


def full_for_abbreviation(language: str) -> Respelling:
    languages = word_file("languages")
    full_forms: dict[str, str] = languages[language].get("abbreviations", {})

    def respell(words: list[str], place: int) -> str:
        match = _ABBREVIATION.fullmatch(words[place])
        if not match:
            return words[place]
        short, rest = match.groups()
        following = rest.lstrip("-,") or " ".join(words[place + 1 : place + 2])
        # British and French usage give a contraction no period.
        full = full_forms.get(short) or (len(short) > 1 and full_forms.get(f"{short}."))
        # Before a kind of body, St. is a street and R. is royal; elsewhere R. is an initial.
        before_kind = has_term(following, *_STREET_NAMES)
        is_street = fold(short) == "st" and (
            not is_capitalized(following) or (place and before_kind)
        )
        if not full or is_street or short == "SS" or (len(fold(short)) == 1 and not before_kind):
            return words[place]
        return full + rest

    return respell


def without_periods(words: list[str], place: int) -> str:
    return _with_initialisms(words, place, lambda text: text.replace(".", ""))


def with_periods(words: list[str], place: int) -> str:
    # Where long words are in capitals too, capitals show no initialism.
    is_shouted = " ".join(words).isupper() and any(len(word) > _LONG_WORD for word in words)
    if is_shouted and len(words) > 1:
        return words[place]
    return _with_initialisms(words, place, lambda text: re.sub(rf"({_CAPITAL})\.?", r"\1.", text))


def _with_initialisms(words: list[str], place: int, rewrite: Callable[[str], str]) -> str:
    def turn(match: re.Match[str]) -> str:
        text = match[0]
        if not is_initialism(text) or (place and is_listed(text, "bodies", "incorporation")):
            return text
        return rewrite(text)

    return _INITIALISM.sub(turn, words[place])


def is_initialism(word: str) -> bool:
    return bool(_INITIALISM.fullmatch(word)) and not ROMAN_NUMERAL.fullmatch(word)


def is_only_initials(field: Field) -> bool:
    """Whether a heading is an initialism with nothing to qualify it."""
    letters = re.sub(r"\. ?|[,-]", "", field.get("a")).strip()
    return len(heading_subfields(field)) == 1 and is_initialism(letters)

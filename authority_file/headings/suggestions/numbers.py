"""Numbers in a title, in figures and in words (after LCRI 21.30J)."""

import re
from functools import cache

from authority_file.headings.suggestions.languages import ENGLISH
from authority_file.headings.suggestions.spellings import ROMAN_NUMERAL, Respelling
from authority_file.headings.suggestions.text import capitalized
from authority_file.headings.word_lists import fold, is_listed, word_file

_VALUES = (*range(1, 20), *range(20, 101, 10), 1000)
_FIGURES = re.compile(
    r"([1-9][0-9]{0,3}|[IVX]{2,}|[IVX](?=th|e\b))(st|nd|rd|th|e|ème)?([,:]?|-[^\W\d].*)"
)
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10}
_MONTH = re.compile(
    r"Jan(uary)?|Feb(ruary)?|March|April|May|June|July|Aug(ust)?|Sept(ember)?|Oct(ober)?"
    r"|(Nov|Dec)(ember)?"
)


def words_for_figures(language: str) -> Respelling:
    def respell(words: list[str], place: int) -> str:
        match = _FIGURES.fullmatch(words[place])
        if not match or _is_designation(words, place):
            return words[place]
        is_ordinal = bool(match[2]) or _counts_centuries(words, place)
        spelled = _spellings(language).get((_value(match[1]), is_ordinal))
        if not spelled or (match[1].isalpha() and not is_ordinal and place):
            return words[place]
        if place == 0:
            spelled = capitalized(spelled)
        return spelled + match[3]

    return respell


def figures_for_words(language: str) -> Respelling:
    """Arabic figures for a roman numeral or a number in words."""

    def respell(words: list[str], place: int) -> str:
        word = words[place]
        if _is_designation(words, place):
            return word
        match = _FIGURES.fullmatch(word)
        if match and ROMAN_NUMERAL.fullmatch(match[1]):
            value = _value(match[1])
            suffix = match[2] or ""
            if not suffix and _counts_centuries(words, place):
                suffix = _suffix(value, language)
            return f"{value}{suffix}{match[3]}"
        numbers = _numbers(language)
        pair = fold(" ".join(words[place : place + 2])).split()
        is_part = any(
            fold(w) in numbers
            for w in words[max(place - 1, 0) : place] + words[place + 1 : place + 2]
        )
        if is_part or not {"hundred", "thousand", "million"}.isdisjoint(pair):
            return word
        head, hyphen, tail = word.rpartition("-")
        for text, rest in (
            (word.rstrip(",:"), word[len(word.rstrip(",:")) :]),
            (head, hyphen + tail),
        ):
            figures = numbers.get(fold(text))
            if figures and not text.endswith(("?", "!", ".")):
                return figures + rest
        return word

    return respell


def _is_designation(words: list[str], place: int) -> bool:
    """Numbering (no. 5, op. 73) and a day of the month are read as they are written."""
    is_numbering = any(word.endswith(".") for word in words[:place][-1:])
    is_numbering |= any(word in ("no.", "op.") for word in words[:place])
    near = words[max(place - 1, 0) : place + 2]
    return is_numbering or any(_MONTH.fullmatch(word.rstrip(".,")) for word in near)


def _counts_centuries(words: list[str], place: int) -> bool:
    """Whether a number is a century's, and so an ordinal: `XX century`."""
    return fold("".join(words[place + 1 : place + 2])) in ("century", "siecle")


def _value(figures: str) -> int:
    if figures.isdigit():
        return int(figures)
    digits = [_ROMAN_DIGITS[letter] for letter in figures]
    return sum(-d if d < after else d for d, after in zip(digits, [*digits[1:], 0], strict=True))


@cache
def _spellings(language: str) -> dict[tuple[int, bool], str]:
    """The words for each number, by its value and whether it is an ordinal."""
    lists = word_file("numbers").get(language, {})
    found = {
        (value, key == "ordinals"): word
        for key, words in lists.items()
        for value, word in zip(_VALUES, words, strict=True)
    }
    if language == ENGLISH:
        for (unit, is_ordinal), word in list(found.items()):
            if unit < 10:
                for tens in range(20, 100, 10):
                    found[tens + unit, is_ordinal] = f"{found[tens, False]}-{word}"
                found[unit * 100, False] = f"{found[unit, False]} hundred"
        for (rest, is_ordinal), word in list(found.items()):
            if rest < 100:
                for hundreds in range(100, 1000, 100):
                    found[hundreds + rest, is_ordinal] = f"{found[hundreds, False]} {word}"
        found[1001, False] = f"{found[1000, False]} one"
    return found


@cache
def _numbers(language: str) -> dict[str, str]:
    """The figures for each word, but for one, first and second, which are seldom just numbers."""
    figures = {}
    for (value, is_ordinal), word in _spellings(language).items():
        if value == 1 or is_listed(word, "bodies", "not-numbers"):
            continue
        if not is_ordinal:
            figures[fold(word)] = str(value)
        elif value > 2:
            figures[fold(word)] = f"{value}{_suffix(value, language)}"
    return figures


def _suffix(value: int, language: str) -> str:
    if language != ENGLISH:
        return "e"
    if value % 100 in (11, 12, 13):
        return "th"
    return {1: "st", 2: "nd", 3: "rd"}.get(value % 10, "th")

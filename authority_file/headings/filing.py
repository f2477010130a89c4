"""A heading's place in a list: word by word, numbers by value, periods in order of time."""

import re

from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.headings.naco import DELIMITER

# In filing order, all before a blank.
_BEFORE_SUBDIVISION, _BEFORE_SUBFIELD, _COMMA = "\x01", "\x02", "\x03"
_PERIOD = "\x04"
_DIGIT = re.compile("[0-9]")
_NUMBER = r"[0-9]{1,3}(?:,[0-9]{3})+\b|[0-9]+"
_ROMAN = {"I": 1, "V": 5, "X": 10, "L": 50}
_NUMERAL = re.compile("(?=.)L?X{0,3}(?:IX|IV|V?I{0,3})|XL(?:IX|IV|V?I{0,3})")
_YEAR = r"\b([0-9]+)(ST|ND|RD|TH)?S?\b"
_FAR = 50_000
"""More years than any period lies from the start of the era."""


def filing_key(key: str) -> str:
    """Turn a NACO key into a string that sorts as a catalog files.

    A heading comes first, then its periods, its other subdivisions, and longer headings that start
    with its words; a surname comes before a longer name that starts with it (`Smith, John`,
    `Smith College`).
    """
    text = ""
    for part in key.split(DELIMITER)[1:]:
        code, value = part[:1], part[1:]
        text += _BEFORE_SUBDIVISION if code in SUBDIVISION_CODES else _BEFORE_SUBFIELD
        if code == "b" and _NUMERAL.fullmatch(value):
            value = str(_from_roman(value))
        if _DIGIT.search(value):
            if code == "y":
                text += _in_time(value)
            value = re.sub(_NUMBER, _by_value, value)
        text += value
    text = text[1:].replace(" ,", ",").replace(", ", ",")
    return text.replace(",", _COMMA)


def _by_value(number: re.Match[str]) -> str:
    digits = number[0].replace(",", "").lstrip("0")
    return f"{len(digits):02}{digits}"


def _from_roman(numeral: str) -> int:
    values = [_ROMAN[letter] for letter in numeral]
    pairs = zip(values, [*values[1:], 0], strict=True)
    return sum(-value if value < following else value for value, following in pairs)


def _in_time(period: str) -> str:
    """The earlier period first. Of two that start together, an open one, then the shorter."""
    spans = _spans(period)
    if not spans:
        return ""
    start, end = spans[0][0], max(last for _, last in spans)
    if re.search(r"\b(?:TO|BEFORE) (?:CA )?[0-9]", period) and len(spans) == 1:
        start = -_FAR
    return f"{_PERIOD}{_FAR + start:06}{_FAR + end:06}"


def _spans(period: str) -> list[tuple[int, int]]:
    """The first and last year of each year or century that a period names."""
    spans = []
    for match in re.finditer(_YEAR, period):
        number, after = int(match[1][:5]), period[match.end() :]
        if not match[2]:
            first = last = number
        elif "CENT" in after:
            first, last = (number - 1) * 100, number * 100 - 1
        else:
            continue  # an ordinal in the name of a war or a dynasty
        if re.search(r"\bB ?C(?: ?E)?\b", after):
            first, last = -last, -first
        spans.append((max(first, -_FAR), min(last, _FAR)))
    return spans

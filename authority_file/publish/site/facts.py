"""A record's dates, places, occupations and sources in words."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from authority_file.headings.life_dates import MONTHS
from authority_file.marc import code_lists
from authority_file.marc.coded_dates import day_of, is_day
from authority_file.marc.record import Field, Record

# In the order in which they are shown. MARC 21 Format for Authority Data, 046 and 3XX.
_LABELS = {
    ("378", "q"): "Fuller form",
    ("046", "f"): "Born",
    ("370", "a"): "Place of birth",
    ("046", "g"): "Died",
    ("370", "b"): "Place of death",
    ("046", "q"): "Established",
    ("046", "r"): "Ended",
    ("046", "k"): "Created",
    ("046", "l"): "Completed",
    ("046", "o"): "Contents from",
    ("046", "p"): "Contents until",
    ("046", "s"): "Active from",
    ("046", "t"): "Active until",
    ("370", "c"): "Country",
    ("370", "e"): "Residence or seat",
    ("370", "f"): "Other place",
    ("370", "g"): "Place of origin",
    ("368", "a"): "Type of body",
    ("368", "b"): "Type of jurisdiction",
    ("368", "c"): "Designation",
    ("368", "d"): "Title",
    ("374", "a"): "Occupation",
    ("372", "a"): "Field of activity",
    ("373", "a"): "Associated group",
    ("376", "a"): "Type of family",
    ("376", "b"): "Prominent member",
    ("376", "c"): "Hereditary title",
    ("377", "a"): "Language",
    ("377", "l"): "Language",
    ("336", "a"): "Content",
    ("380", "a"): "Form of work",
    ("381", "a"): "Distinguished by",
    ("382", "a"): "Medium",
    ("383", "a"): "Serial number",
    ("383", "b"): "Opus",
    ("383", "c"): "Thematic index",
    ("384", "a"): "Key",
    ("385", "a"): "Audience",
    ("386", "a"): "Creators",
}
_TAGS = {tag for tag, _ in _LABELS}
_ORDER = list(dict.fromkeys(_LABELS.values()))
_DOUBTS = {"~": "about {}", "?": "probably {}", "%": "perhaps about {}"}
_WEB_ADDRESS = re.compile(r"https?://\S+")


class Source(NamedTuple):
    citation: str
    found: str
    """What was found there."""
    address: str
    is_empty: bool
    """Whether it was searched in vain: a 675."""


def facts(record: Record) -> dict[str, list[str]]:
    """Each label with what the record says under it."""
    found: dict[str, list[str]] = {}
    for field in record.fields:
        if field.tag not in _TAGS:
            continue
        for code, value in field.subfields:
            label = _LABELS.get((field.tag, code))
            if label and value.strip():
                found.setdefault(label, []).append(_in_words(field, code, value.strip()))
    return {label: list(dict.fromkeys(found[label])) for label in sorted(found, key=_ORDER.index)}


def sources(record: Record) -> Iterator[Source]:
    for field in record.tagged("670", "675"):
        if field.tag == "675":
            yield from (Source(text.rstrip(" ;"), "", "", True) for text in field.values("a"))
            continue
        # Only these schemes: a record must not be able to put a script behind a link.
        address = next(filter(_WEB_ADDRESS.fullmatch, field.values("u")), "")
        yield Source(" ".join(field.values("a")), " ".join(field.values("b")), address, False)


def date_in_words(coded: str) -> str:
    """`1835-11-30` as `November 30, 1835`. What is not understood stays as it is coded."""
    if coded[-1:] in _DOUBTS:
        return _DOUBTS[coded[-1]].format(date_in_words(coded[:-1]))
    if re.fullmatch(r"\[[^.\[\]]+\]", coded):
        return " or ".join(date_in_words(date.strip()) for date in coded[1:-1].split(","))
    if re.fullmatch(r"-\d{4}|0000", coded, re.ASCII):
        return f"{1 - int(coded)} B.C."  # ISO 8601 has a year 0.
    if re.fullmatch(r"\d\d(XX)?", coded, re.ASCII):
        return f"the {int(coded[:2])}00s".replace("the 000s", "the first century")
    parts = day_of(coded)
    if not parts or not is_day(*parts):
        return coded
    year, *rest = parts
    if not rest:
        return str(year)
    month, *day = rest
    return " ".join([MONTHS[month - 1], *(f"{number}," for number in day), str(year)])


def _in_words(field: Field, code: str, value: str) -> str:
    if field.tag == "046":
        return date_in_words(value)
    if (field.tag, code) == ("377", "a") and not field.has("2"):
        return code_lists.languages().get(value, value)
    start, end = field.get("s"), field.get("t")
    if field.tag < "377" and (start or end):
        return f"{value} ({start}–{end})"
    return value

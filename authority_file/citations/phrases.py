"""Subject headings that have another heading among their words, by LCSH's set patterns."""

import re
from typing import NamedTuple

from authority_file.headings.elements import PLACE, TOPIC
from authority_file.headings.places import split_qualifier

_THEME = re.compile(
    r"(.+?),? in (?:art|literature|motion pictures|mass media|popular culture|music|the Bible)"
)
_DIRECTION = re.compile(r"(.+), (?:Central|(?:North|South)(?:east|west)?ern|Eastern|Western)")
_AREA = re.compile(r"(.+?) (Region|Metropolitan Area|Suburban Area)( \([^()]+\))?")
_EVENT = re.compile(r"[^,()]+, ([^\d()]+), \d{1,4}(?:-\d{0,4})?(?: B\.C\.| A\.D\.)?\.?")


class Phrase(NamedTuple):
    heading: str
    """The heading that it is made from."""
    span: tuple[int, int]
    """The words that change with that."""


def phrase_in(tag: str, value: str) -> Phrase | None:
    """In a $a: `Owls in art`, `Italy, Northern` or `Boston Region (Mass.)`."""
    if tag[1:] not in (TOPIC, PLACE):
        return None
    made = " in " in value and _THEME.fullmatch(value)
    if not made and tag[1:] == PLACE:
        area = _AREA.fullmatch(value)
        if area:
            return Phrase(area[1] + (area[3] or ""), area.span())
        made = _DIRECTION.fullmatch(value)
    return Phrase(made[1], made.span(1)) if made else None


def rephrased(value: str, heading: str) -> str:
    """What is to stand in the span of the phrase in this $a, if it is made from another heading."""
    area = _AREA.fullmatch(value)
    if not area:
        return heading
    name, qualifier = split_qualifier(heading)
    return f"{name} {area[2]} ({qualifier})" if qualifier else f"{name} {area[2]}"


def event_place(tag: str, value: str) -> tuple[int, int] | None:
    """In a $a, the span that ends in the place of `Trenton Six Trial, Trenton, N.J., 1948-1951`."""
    event = tag[1:] == TOPIC and "," in value and _EVENT.fullmatch(value)
    return event.span(1) if event else None

"""The phrases that source notes quote: `t.p. (Rick Jackson) p. 2 (b. 1940; née Butts)`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from authority_file.headings.word_lists import fold, word_set
from authority_file.marc.record import Record

_QUOTATION = re.compile(r"([^()]*)\(((?:[^()]|\([^()]*\))*)\)")
_BRACKETED = re.compile(r"\s*\[[^][]*\]")
_TITLE_PAGE = re.compile(r"(t\.\s?p\.|title page)\s*$")
_LABELS = ("other-name-labels", "birth-labels", "labels")
_LONGEST_LABEL = 3


class Phrase(NamedTuple):
    text: str
    label: str
    """What introduces it, folded: `usage`, `nee`."""
    is_first: bool
    """Whether it opens its parentheses, where a note gives the name."""
    is_on_title_page: bool


def cited_phrases(record: Record) -> Iterator[Phrase]:
    for note in record.values("670", "b"):
        for location, quoted in _QUOTATION.findall(note):
            on_title_page = bool(_TITLE_PAGE.search(location))
            for place, part in enumerate(_BRACKETED.sub("", quoted).split(";")):
                # A name in another script comes first, then its romanization.
                label, text = _split_label(part)
                yield Phrase(text.rpartition("=")[2].strip(), label, not place, on_title_page)


def _split_label(part: str) -> tuple[str, str]:
    label, colon, text = part.partition(":")
    if colon:
        # LC notes where it found a heading: "hdg. on IaU rept.:"
        return fold(label).partition(" on ")[0], text
    words = part.split()
    for size in range(_LONGEST_LABEL, 0, -1):
        start = " ".join(words[:size])
        label = fold(start)
        # With a capital, B. is an initial.
        if start not in ("B", "B.") and any(label in word_set("persons", key) for key in _LABELS):
            return label, " ".join(words[size:])
    return "", part

"""The mark that ends a flipped heading (LC-PCC PS 1.7.1)."""

from authority_file.headings.elements import MEETING, SUBDIVISION_CODES
from authority_file.headings.punctuation import has_closing_period, with_period
from authority_file.marc.record import Record

OPEN_TAGS = ("240", "440")
"""These take no closing period."""

_CATALOGING_FORM = slice(18, 19)
_PUNCTUATION_OMITTED = ("c", "n")


def is_punctuated(record: Record) -> bool:
    """Whether the record's fields are closed, going by leader/18 and by the end of its title."""
    title = "".join(record.values("245", "abcfghknps")).rstrip()
    return record.leader[_CATALOGING_FORM] not in _PUNCTUATION_OMITTED and not title[-1:].isalnum()


def relator_code(tag: str) -> str:
    return "j" if tag[1:] == MEETING else "e"


def ended(value: str, old: str, follower: str, tag: str, *, punctuated: bool) -> str:
    """A heading's last subfield with the mark that the old one had, or had no need of.

    `follower` is the code of the next subfield that holds text, if there is one.
    """
    if has_closing_period(value):
        value = value[:-1]
    old = old.rstrip()
    mark = old.removeprefix(old.rstrip(",;:/= "))
    if mark:
        return _with_mark(value, mark)
    is_subject = tag.startswith("6")
    if old[-1].isalnum() or (is_subject and follower and follower in SUBDIVISION_CODES):
        return value
    if not has_closing_period(old):
        # The old heading ended in a mark of its own, which hid whatever was due after it.
        if not punctuated or (tag in OPEN_TAGS and not follower):
            return value
        is_before_issn = follower == "x"
        if follower == relator_code(tag) or is_before_issn:
            return _with_mark(value, ",")
        if follower == "v":
            return value + " ;"
    if value.endswith(")") and not follower:
        return value
    return with_period(value)


def _with_mark(value: str, mark: str) -> str:
    """An open date takes no comma."""
    if mark == "," and value.endswith(("-", ",")):
        return value
    return value + mark

"""Putting another heading in the place of a field's leading elements."""

from collections.abc import Sequence

from authority_file.headings.elements import (
    BODY,
    GENRE,
    MEETING,
    PERSON,
    PLACE,
    SUBDIVISION_CODES,
    TITLE,
    heading_subfields,
    is_under_jurisdiction,
)
from authority_file.headings.punctuation import with_period, without_closing_period
from authority_file.marc.record import Field, Subfield

_SUBORDINATE_UNIT = {BODY: "b", MEETING: "e"}
_MARK_BEFORE = {"m": ",", "r": ",", "o": ";"}


def can_lead(heading: Field, field: Field) -> bool:
    """Whether the tags allow the field to be built on the heading. A 151 leads `110 1#`."""
    kinds = heading.tag[1:], field.tag[1:]
    if kinds == (PLACE, BODY):
        return is_under_jurisdiction(field)
    if kinds == (BODY, PLACE):
        return is_under_jurisdiction(heading)
    return heading.tag[1:] == field.tag[1:]


def are_comparable(one: Field, other: Field) -> bool:
    """Whether two fields can conflict. Tags do not count, but a genre term may equal a topic."""
    return (one.tag[1:] == GENRE) == (other.tag[1:] == GENRE)


def as_tracing(heading: Field, block: str, control: str = "") -> Field:
    """A heading as a 4XX or 5XX, with a $w if one is given."""
    subfields = heading_subfields(without_closing_period(heading))
    if control:
        subfields.insert(0, ("w", control))
    return Field(block + heading.tag[1:], heading.indicators, tuple(subfields))


def rebased(field: Field, stem: Field, new: Field) -> Field | None:
    """The field with `new` in the place of `stem`, which is its heading or leading elements.

    Control subfields and relators stay. None if the rest cannot follow that kind of heading, as a
    department cannot follow a person.
    """
    own, lead = heading_subfields(field), heading_subfields(without_closing_period(new))
    count = len(heading_subfields(stem))
    kind, indicators, rest = new.tag[1:], new.indicators, own[count:]
    if rest and rest[0][0] not in SUBDIVISION_CODES:
        if kind == PLACE:
            kind, indicators = BODY, "1 "
        rest = _recoded(rest, field.tag[1:], kind)
        if not _can_follow(rest[0][0], kind, new):
            return None
    elif kind == PLACE and not rest and not new.has(SUBDIVISION_CODES) and _is_government(field):
        kind, indicators = BODY, field.indicators
    start = field.subfields.index(own[0])
    after = [pair for pair in field.subfields[start:] if pair not in own]
    code, value = lead[-1]
    if rest:
        (_, old_value), (next_code, _) = own[count - 1], rest[0]
        lead[-1] = code, _joined(value, old_value, next_code, kind, new)
    elif after and after[0][0] in "ej" and not value.endswith("-"):
        lead[-1] = code, value + ","
    subfields = (*field.subfields[:start], *lead, *rest, *after)
    return Field(field.tag[0] + kind, indicators, subfields)


def _is_government(field: Field) -> bool:
    """Whether a see also reference gives a place as a body, which is how it must stay."""
    return field.tag == "510" and is_under_jurisdiction(field) and not field.has("bt")


def _recoded(rest: Sequence[Subfield], was: str, kind: str) -> list[Subfield]:
    old, new = _SUBORDINATE_UNIT.get(was), _SUBORDINATE_UNIT.get(kind)
    return [(new if new and code == old else code, value) for code, value in rest]


def _can_follow(code: str, kind: str, new: Field) -> bool:
    if new.has(SUBDIVISION_CODES):
        return False
    if kind == TITLE or new.has("tk"):
        return code not in "bet"
    if kind == PERSON:
        return code in "tk"
    return kind in _SUBORDINATE_UNIT and code in "tkndc" + _SUBORDINATE_UNIT[kind]


def _joined(value: str, old: str, next_code: str, kind: str, new: Field) -> str:
    """The new heading's last subfield, ended as the old one was where that shows the mark."""
    old = old.rstrip()
    if next_code in SUBDIVISION_CODES:
        return value
    if old.endswith((",", ";")):
        return _with_mark(value, old[-1])
    if old[-1:].isalnum() or old.endswith(")"):
        return value  # a meeting's number follows, or the record omits punctuation
    is_addition = next_code in "ndc" and kind != TITLE and not new.has("tk")
    mark = "" if is_addition else _MARK_BEFORE.get(next_code, ".")
    if mark == ".":
        return with_period(value)
    return _with_mark(value, mark)


def _with_mark(value: str, mark: str) -> str:
    """A value with its closing mark, which an open date does not take."""
    if value.endswith("-"):
        return value
    return value + mark

"""Completing a 5XX, or a term in a 368-386, with a heading of the file."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from authority_file.citations.finding import ATTRIBUTE_CODES
from authority_file.citations.vocabulary import UNSTATED, pool_cited
from authority_file.editing.rows.rows import Row, field_of, row_of
from authority_file.headings.authority import SEE_ALSO_TAGS, Authority
from authority_file.headings.elements import (
    BODY,
    MEETING,
    PLACE,
    SUBDIVISION_CODES,
    display,
    heading_subfields,
)
from authority_file.headings.pools import UNSPECIFIED, may_point_to
from authority_file.headings.punctuation import without_closing_period
from authority_file.headings.stems import as_tracing
from authority_file.marc.lines import LineError
from authority_file.marc.record import Field

_NUMBER_CODES = "019"
# Terms are topics, genres and the like, but for places and for the bodies that someone is with.
_KINDS = {"370": (PLACE,), "373": (BODY, MEETING, PLACE)}
_TERM_KINDS = ("47", "48", "50", "55", "62")
_ACTIVITY = "372"
"""Only a field of activity can be a subject with subdivisions."""


class Sought(NamedTuple):
    field: Field
    place: int | None
    """The index of an attribute's subfield. A 5XX is completed as a whole."""
    words: str


class Completion(NamedTuple):
    authority: Authority
    variant: str
    """The see reference that has the words, if the heading does not."""
    rows: list[Row]
    """What takes the row's place. A term of another vocabulary needs a field of its own."""


def sought_in(row: Row, caret: int, citing: Authority) -> Sought | None:
    """What is being typed at this index of a row's text, if that can name a heading."""
    try:
        field = field_of(row, citing.record)
    except LineError:
        return None
    if field is None or field.is_control:
        return None
    text = row.text.lstrip()
    place = row.text[:caret].count("$") - text.startswith("$")
    place = min(max(place, 0), len(field.subfields) - 1)
    code, value = field.subfields[place]
    if field.tag in SEE_ALSO_TAGS and (code, value) in heading_subfields(field):
        return Sought(field, None, display(field))
    if code in ATTRIBUTE_CODES.get(field.tag, ""):
        return Sought(field, place, value)
    return None


def completions(
    sought: Sought, citing: Authority, found: Iterable[tuple[Authority, str]]
) -> Iterator[Completion]:
    """Those of the records found for the words that may stand there."""
    field, place, _ = sought
    for other, variant in found:
        if other.id == citing.id or other.is_deleted or not other.is_established:
            continue
        if place is None and may_point_to(citing.pool, other.pool):
            yield Completion(other, variant, [row_of(_see_also(field, other))])
        elif place is not None and _suits(field, place, other):
            fields = _with_term(field, place, other, citing)
            yield Completion(other, variant, [row_of(each) for each in fields])


def _see_also(field: Field, other: Authority) -> Field:
    """The typed relationship stays. A number does not: it was another heading's."""
    tracing = as_tracing(other.heading, "5")
    before = [pair for pair in field.subfields if pair[0] in "6wi"]
    after = [pair for pair in field.subfields if pair[0] in "4578"]
    return tracing.with_subfields([*before, *tracing.subfields, *after])


def _suits(field: Field, place: int, other: Authority) -> bool:
    code, _ = field.subfields[place]
    if (field.tag, code) == ("376", "b"):
        return other.heading.tag == "100"
    if other.heading.has("t") or (other.heading.has(SUBDIVISION_CODES) and field.tag != _ACTIVITY):
        return False
    return other.heading.tag[1:] in _KINDS.get(field.tag, _TERM_KINDS)


def _with_term(field: Field, place: int, other: Authority, citing: Authority) -> list[Field]:
    code, _ = field.subfields[place]
    term = (code, display(without_closing_period(other.heading)))
    source = _source(other)
    rest = [pair for index, pair in enumerate(field.subfields) if index != place]
    has_more_terms = any(each in ATTRIBUTE_CODES[field.tag] for each, _ in rest)
    is_alike = pool_cited(field, citing) == (other.pool if source else UNSTATED)
    if has_more_terms and not is_alike:
        own = field.with_subfields([term])
        return [field.with_subfields(rest), _with_source(own, source)]
    subfields = [*field.subfields[:place], term, *field.subfields[place + 1 :]]
    field = field.with_subfields(subfields)
    if has_more_terms:
        return [field]
    return [_with_source(field.without(_NUMBER_CODES + "2"), source)]


def _source(authority: Authority) -> str:
    """The code for $2. A name that was established only here is not in LC's name file."""
    if authority.is_name:
        return "naf" if authority.lccn else ""
    return "" if authority.pool == UNSPECIFIED else authority.pool


def _with_source(field: Field, source: str) -> Field:
    """$2 follows the terms, and precedes their dates and sources (DCM Z1)."""
    if not source:
        return field
    codes = ATTRIBUTE_CODES[field.tag]
    end = max(index for index, (code, _) in enumerate(field.subfields) if code in codes) + 1
    return field.with_subfields([*field.subfields[:end], ("2", source), *field.subfields[end:]])

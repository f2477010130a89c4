"""Writing an established heading into a bibliographic field, and keeping the rest of the field."""

from collections.abc import Sequence
from typing import NamedTuple

from authority_file.citations.pairs import partners
from authority_file.flip.endings import OPEN_TAGS, ended, is_punctuated, relator_code
from authority_file.flip.leftovers import doubled
from authority_file.flip.verdicts import DoesNotFit
from authority_file.headings.elements import BODY, MEETING, PERSON, PLACE, TITLE, heading_subfields
from authority_file.headings.punctuation import has_closing_period, with_period
from authority_file.headings.stems import rebased
from authority_file.marc.record import Field, Record, Subfield
from authority_file.usage.extraction import (
    HEADING_CODES,
    NONFILING_INDICATOR,
    BibHeading,
    heading_places,
)

_UNIFORM_TITLE = Field("130", " 0")
# These mean one thing under one tag, and another under the next.
_CODES_BY_TAG = "bejt"


class _Rewrite(NamedTuple):
    """What is to stand in one field."""

    length: int
    """How many of its heading's subfields go."""
    lead: Sequence[Subfield]
    """What takes their place."""
    rest: Sequence[Subfield]
    """Those that stay, with the codes that they now need."""
    model: Field
    """The heading that gives the tag and indicators."""


def flipped(heading: BibHeading, stem: Field, new: Field, record: Record) -> list[Field]:
    """Each of the heading's fields, with the heading `new` in the place of `stem`."""
    own = heading_subfields(new)
    if not own or own[0][0] != "a":
        raise DoesNotFit("that record has no heading that starts with $a")
    *authors, source = heading.sources
    heading_field, stem, source = _without_doubles(heading.field, stem, source, new)
    whole = rebased(heading_field, stem, new)
    if whole is None:
        raise DoesNotFit("the rest of the field cannot follow that kind of heading")
    lead, rest = whole.subfields[: len(own)], whole.subfields[len(own) :]
    rewrite = _Rewrite(len(stem.subfields), lead, rest, whole)
    if authors:
        return _name_and_title(authors[0], source, rewrite, record)
    if source.tag.startswith("1") and _moves_title(source, whole, record):
        raise DoesNotFit("a title would have to move between the 1XX and a 240")
    return [_rewritten(source, rewrite, record)]


def _without_doubles(
    heading: Field, stem: Field, source: Field, new: Field
) -> tuple[Field, Field, Field]:
    """The heading, stem and field, so that no leftover says again what the new heading says."""
    rest = heading.subfields[len(stem.subfields) :]
    if not rest:
        return heading, stem, source
    doubles = doubled(stem, new, rest)
    # Those that follow the stem at once are replaced with it, which keeps their punctuation.
    adjoining = [index for count, index in enumerate(doubles) if count == index]
    for index in reversed(doubles[len(adjoining) :]):
        source = _without(source, heading_places(source)[len(stem.subfields) + index])
        heading = _without(heading, len(stem.subfields) + index)
    longer = heading.subfields[: len(stem.subfields) + len(adjoining)]
    return heading, stem.with_subfields(longer), source


def _without(field: Field, place: int) -> Field:
    """The field without one subdivision, whose closing period goes to the one before."""
    subfields = list(field.subfields)
    _, dropped = subfields.pop(place)
    code, value = subfields[place - 1]
    if has_closing_period(dropped) and not value.endswith(")"):
        subfields[place - 1] = code, with_period(value)
    return field.with_subfields(subfields)


def _name_and_title(author: Field, title: Field, whole: _Rewrite, record: Record) -> list[Field]:
    """A 1XX and its 240."""
    if title.tag != "240":
        raise DoesNotFit("the field gives its author by a pronoun")
    name_part, title_part = _split_at_title(whole.lead)
    if not title_part or whole.model.tag[1:] == TITLE:
        raise DoesNotFit("it is no name and title, so the 240 would have to become a main entry")
    name_length = len(heading_places(author))
    (_, first), *others = title_part
    in_240 = _Rewrite(
        whole.length - name_length, [("a", first), *others], whole.rest, _UNIFORM_TITLE
    )
    return [
        _rewritten(author, _Rewrite(name_length, name_part, (), whole.model), record),
        _rewritten(title, in_240, record),
    ]


def _rewritten(field: Field, rewrite: _Rewrite, record: Record) -> Field:
    count, lead, rest, model = rewrite
    tag, indicators = _designators(field, model)
    _require_room(field, tag, [*lead, *rest], record)
    subfields, places = list(field.subfields), heading_places(field)
    for place, (code, value) in enumerate(subfields):
        if code == relator_code(field.tag):
            subfields[place] = relator_code(tag), value
    for place, (code, _) in zip(places[count:], rest, strict=False):
        subfields[place] = code, subfields[place][1]
    for run, replacement in _runs(field, places[:count], lead):
        start, end = run[0], run[-1]
        between = [subfields[place] for place in range(start, end) if place not in run]
        after = [*between, *subfields[end + 1 :]]
        *leading, (code, value) = replacement
        # Where the rest of the heading follows at once, `rebased` has put the mark between them.
        if not (rest and end + 1 == places[count]):
            follower = next((other for other, _ in after if not other.isdigit()), "")
            _, old = subfields[end]
            value = ended(value, old, follower, tag, punctuated=is_punctuated(record))
        subfields[start:] = [*leading, (code, value), *after]
    return Field(tag, indicators, tuple(subfields))


def _runs(
    field: Field, places: list[int], lead: Sequence[Subfield]
) -> list[tuple[list[int], Sequence[Subfield]]]:
    """The places to fill, last first, and with what. A relator may part a name from its title."""
    old_name, old_title = _split_at_title([field.subfields[place] for place in places])
    name, title = _split_at_title(lead)
    name_places, title_places = places[: len(old_name)], places[len(old_name) :]
    if old_title and title and name_places[-1] + 1 < title_places[0]:
        return [(title_places, title), (name_places, name)]
    return [(places, lead)]


def _require_room(field: Field, tag: str, heading: list[Subfield], record: Record) -> None:
    if any(code not in HEADING_CODES.get(tag, "") for code, _ in heading):
        raise DoesNotFit(f"it cannot stand in a {field.tag[0]}XX field of this kind")
    is_title_entry = tag in NONFILING_INDICATOR and not tag.startswith("6")
    if is_title_entry and field.has(relator_code(field.tag) + "u"):
        raise DoesNotFit(f"a {tag} has no place for the field's relator")
    if tag == field.tag or not field.has("6"):
        return
    scripts = partners(record, field)
    if not scripts:
        raise DoesNotFit(f"the tag would become {tag}, and the 880 in its $6 cannot be found")
    for script in scripts:
        if script.has(_CODES_BY_TAG) or TITLE in (tag[1:], field.tag[1:]):
            raise DoesNotFit(f"the tag would become {tag}, and its 880 would need other subfields")


def _designators(field: Field, model: Field) -> tuple[str, str]:
    """The tag and indicators that a field takes for a kind of heading."""
    block, kind = field.tag[0], model.tag[1:]
    entry_type, nonfiling = model.indicators[:1], model.indicators[1:2]
    if kind == PLACE and block != "6":
        kind, entry_type = BODY, "1"
    tag = block + kind
    if field.tag in OPEN_TAGS and kind == TITLE:
        tag = field.tag
    indicators = list(field.indicators.ljust(2))
    if tag != field.tag:
        indicators[0] = " "
        # The second indicator of a 6XX is its thesaurus, and that of a 7XX its type of entry.
        if block not in "467":
            indicators[1] = " "
    if tag in NONFILING_INDICATOR:
        indicators[NONFILING_INDICATOR[tag]] = nonfiling if nonfiling.isdigit() else "0"
    elif kind in (PERSON, BODY, MEETING):
        indicators[0] = entry_type
    return tag, "".join(indicators)


def _moves_title(source: Field, new: Field, record: Record) -> bool:
    if new.tag[1:] == TITLE:
        return source.tag != "130" and record.get("240") is not None
    return new.has("t") and not source.has("t")


def _split_at_title(subfields: Sequence[Subfield]) -> tuple[Sequence[Subfield], Sequence[Subfield]]:
    codes = [code for code, _ in subfields]
    start = codes.index("t") if "t" in codes else len(codes)
    return subfields[:start], subfields[start:]

"""Whom a field means, going by its $0, $1 and $9. A number outranks the text."""

from authority_file.citations.finding import subdivisions_in
from authority_file.citations.numbers import names_record
from authority_file.citations.rewriting import cites
from authority_file.flip.choices import Known
from authority_file.flip.former import FormerHeadings
from authority_file.flip.spelling import is_fuller_form
from authority_file.flip.verdicts import Choice, LeftAlone, named
from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES, elements, stem_keys
from authority_file.headings.naco import subfields_key
from authority_file.marc.record import Field
from authority_file.usage.extraction import BibHeading, parts_of
from authority_file.usage.links import SYSTEM_LINK, Link
from authority_file.usage.matching import is_of_kind, kinds_of, serves, tracings_for


def choose_by_number(
    heading: BibHeading, links: list[Link], known: Known | None, former: FormerHeadings
) -> Choice | None:
    """The record that a number names, if the field does not have its heading."""
    choices: dict[str, Choice] = {}
    for link in links:
        for record in meant_by(link, heading):
            if agrees(heading, record) or not speaks_for(heading, link, record):
                continue
            choice = _by_earlier_form(heading, link, record, former)
            choice = choice or _by_shape(heading, link, record, known)
            if choice:
                choices.setdefault(record.path, choice)
    if len(choices) > 1:
        records = [choice.authority for choice in choices.values()]
        raise LeftAlone("ambiguous", f"Its numbers name {named(records)}.", *records)
    for choice in choices.values():
        # The number may be that of the author alone, while the text knows the work.
        if not known or len(known.part.subfields) <= len(choice.stem.subfields) or choice.conflict:
            return choice
    return None


def meant_by(link: Link, heading: BibHeading) -> list[Authority]:
    """The one live record that a number stands for, or none if that is not certain."""
    deleted = [other for other in link.named if other.is_deleted]
    is_shared = any(gone.is_split or gone.is_undifferentiated for gone in deleted)
    if len(link.records) == 1 and not is_shared:
        return link.records
    # A cataloger may have chosen one of those that took its place, and left the number.
    old_keys = [gone.key for gone in deleted]
    chosen = [o for o in link.records if agrees(heading, o) and o.key not in old_keys]
    return chosen if len(chosen) == 1 else []


def agrees(heading: BibHeading, record: Authority) -> bool:
    """Whether the record's heading is the field's, leads it, subdivides it or is built on it."""
    field = heading.field
    return (
        record.key in (heading.key, *stem_keys(field))
        or (heading.key in stem_keys(record.heading) and record.heading.has("t"))
        or any(cites(field, citation, record) for citation in subdivisions_in(field))
    )


def speaks_for(heading: BibHeading, link: Link, record: Authority) -> bool:
    """Whether a number can be that of the heading, and not of a subdivision or an equivalent."""
    if not record.is_established or not serves(record, heading.pool):
        return False
    kinds = {kind for part in parts_of(heading) for kind in kinds_of(part)}
    if any(is_of_kind(other.heading, kinds) for other in (record, *link.named)):
        return True
    if any(is_of_kind(tracing.field, kinds) for tracing in record.variants):
        return not (heading.field.has("z") and "place" in kinds_of(record.heading))
    # A system's own number may be some 001 by chance.
    return link.code != SYSTEM_LINK and not heading.field.has(SUBDIVISION_CODES)


def _by_earlier_form(
    heading: BibHeading, link: Link, record: Authority, former: FormerHeadings
) -> Choice | None:
    """The text is the record's variant, or was its heading or that of a record merged into it."""
    for part in parts_of(heading):
        key = subfields_key(part.subfields)
        replaced = [gone for gone in link.named if gone.is_deleted and gone.key == key]
        renamed = former.matching(key, kinds_of(part), heading.pool)
        replaced += [was for was, now in renamed if now.path == record.path]
        if replaced or tracings_for(key, record):
            return Choice(part, record, replaced, _is_own_number(link))
    return None


def _by_shape(
    heading: BibHeading, link: Link, record: Authority, known: Known | None
) -> Choice | None:
    """The record does not know the text, so either that is stale or the number is wrong."""
    part = _part_like(record.heading, heading)
    is_alike = is_fuller_form(record.heading, part)
    is_taken = known is not None and len(known.part.subfields) >= len(part.subfields)
    would_flip = known is not None and not known.established
    is_deleted = any(other.is_deleted for other in link.named)
    if link.code == SYSTEM_LINK and not (is_alike or would_flip or is_deleted):
        return None
    conflict = ""
    if known and is_taken:
        others = known.established or known.variants or known.replaced
        conflict = f"its text is that of {named(others)}"
        if not is_alike:
            explanation = f"Its {link} names {named([record])}, but {conflict}."
            raise LeftAlone("ambiguous", explanation, record, *others)
    elif not is_alike:
        conflict = "its text is not like that heading"
    return Choice(part, record, [], _is_own_number(link), conflict)


def _part_like(model: Field, heading: BibHeading) -> Field:
    """The part with the model's kinds of elements, or else the part before any subdivision."""
    parts = parts_of(heading)
    for part in parts:
        if _shape(part) == _shape(model):
            return part
    if model.has(SUBDIVISION_CODES):
        return heading.field
    plain = [part for part in parts if not part.has(SUBDIVISION_CODES)]
    return plain[0] if plain else heading.field


def _shape(field: Field) -> list[str]:
    return [element[0][0] for element in elements(field)]


def _is_own_number(link: Link) -> bool:
    """A number that is only cancelled in 010 $z may have stood for several people."""
    return any(names_record(link.value, other) for other in link.named)

"""The $0, $1 and $9 of a field: following merges, and making sure that they name one entity."""

from typing import NamedTuple

from authority_file.citations.numbers import (
    Named,
    lccn_in,
    names_record,
    number_of,
    renumbered,
    whom,
    whom_elsewhere,
)
from authority_file.flip.identity import agrees, meant_by, speaks_for
from authority_file.flip.verdicts import RENUMBERED, Choice, LeftAlone, Verdict, named
from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.marc.record import Field
from authority_file.usage.extraction import BibHeading
from authority_file.usage.links import SYSTEM_LINK, Link
from authority_file.wording import listed

UNKNOWN_LINK, UNKNOWN_NUMBER = "unknown-link", "unknown-number"
_SUBJECT_LCCN = "s"


class Unknown(NamedTuple):
    """The numbers that cannot be shown to be a record's."""

    links: list[Link]
    """In $9."""
    numbers: list[Link]


def following_merges(heading: BibHeading, links: list[Link], *, drop: bool) -> Verdict | None:
    """Replace each deleted or cancelled number by its successor's. `drop` drops a $9 with none."""
    field = old = heading.sources[-1]
    heirs: list[Authority] = []
    for link in links:
        if not link.named or any(names_record(link.value, other) for other in link.records):
            continue
        meant = meant_by(link, heading)
        is_by_chance = link.code == SYSTEM_LINK and not any(
            _is_accounted_for(heading, link, other) for other in meant
        )
        if meant and not is_by_chance:
            for other in link.named:
                field = renumbered(field, other, meant[0])
            heirs += meant
        elif drop and link.code == SYSTEM_LINK:
            field = without_links(field, [link])
        else:
            raise _dead_end(link)
    if field == old:
        return None
    explanation = "Its $9 was that of a deleted record, and is dropped."
    if heirs:
        explanation = f"Its number has given way to that of {heirs[0].id}."
    return Verdict(RENUMBERED, explanation, heirs[:1], (*heading.sources[:-1], field), True)


def unknown_in(heading: BibHeading, links: list[Link], choice: Choice) -> Unknown:
    """Sort out the numbers that nothing explains. One that must be another's stops the flip."""
    authority, unknown = choice.authority, Unknown([], [])
    for link in links:
        if any(whom(link.value, other) is Named.THIS for other in (authority, *choice.replaced)):
            continue
        if link.code == SYSTEM_LINK:
            if not any(agrees(heading, other) for other in link.records):
                unknown.links.append(link)
        elif not any(_is_accounted_for(heading, link, o) for o in meant_by(link, heading)):
            verdict = whom_elsewhere(link.value, authority)
            is_another = Named.ANOTHER in (verdict, whom(link.value, authority))
            may_be_another = lccn_in(link.value) and not choice.is_by_number
            if verdict is Named.THIS:
                continue
            if (is_another or may_be_another) and not _may_be_of_rest(link, heading, choice):
                raise _another(link, authority)
            unknown.numbers.append(link)
    return unknown


def require_one_entity(new: BibHeading, links: list[Link], old: BibHeading, choice: Choice) -> None:
    """Stop a flip that would leave the number of a record that the field no longer cites."""
    for link in links:
        for record in meant_by(link, old):
            is_lost = speaks_for(old, link, record) and not agrees(new, record)
            if is_lost and record.path != choice.authority.path:
                raise _another(link, choice.authority, record)


def require_known_author(links: list[Link], choice: Choice) -> None:
    """Stop a 240 from changing a 1XX whose number cannot be checked against the new name."""
    for link in links:
        is_comparable = lccn_in(link.value) or whom(link.value, choice.authority) is Named.ANOTHER
        if is_comparable and not link.named:
            explanation = (
                f"It leads to {named([choice.authority])}, "
                f"but the main entry's {link} names no record here."
            )
            raise LeftAlone("ambiguous", explanation, choice.authority)


def with_number(field: Field, authority: Authority) -> Field:
    if any(names_record(value, authority) for value in field.values("0")):
        return field
    return field.with_subfields([*field.subfields, ("0", number_of(authority))])


def without_links(field: Field, links: list[Link]) -> Field:
    dropped = [(link.code, link.value) for link in links]
    return field.with_subfields(pair for pair in field.subfields if pair not in dropped)


def about_links(links: list[Link], *, drop: bool) -> str:
    """A sentence on the $9 that are not known."""
    fate = "is dropped" if drop else "may still link it to the old record"
    return f"Its {listed([str(link) for link in links])} is not the record's 001, and {fate}."


def _is_accounted_for(heading: BibHeading, link: Link, record: Authority) -> bool:
    return agrees(heading, record) or speaks_for(heading, link, record)


def _may_be_of_rest(link: Link, heading: BibHeading, choice: Choice) -> bool:
    """Whether the number can be that of the longer heading: a work, a department, a subject."""
    rest = heading.field.subfields[len(choice.stem.subfields) :]
    if any(code not in SUBDIVISION_CODES for code, _ in rest):
        return True
    return bool(rest) and lccn_in(link.value).startswith(_SUBJECT_LCCN)


def _another(link: Link, authority: Authority, *others: Authority) -> LeftAlone:
    whose = f"the number of {named(others)}" if others else "not that record's number"
    explanation = f"It leads to {named([authority])}, but its {link} is {whose}."
    return LeftAlone("ambiguous", explanation, authority, *others)


def _dead_end(link: Link) -> LeftAlone:
    start = f"Its {link} is the number of a record that"
    if any(other.is_undifferentiated for other in link.named):
        return LeftAlone("undifferentiated", f"{start} stood for several people.", *link.records)
    if len(link.records) > 1 or any(other.is_split for other in link.named):
        return LeftAlone("split", f"{start} was split: {named(link.records)}.", *link.records)
    return LeftAlone("deleted", f"{start} was deleted: {named(link.named)}.", *link.named)

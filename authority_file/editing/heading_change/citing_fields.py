"""What a set of changed headings makes of one field that cites them."""

from collections.abc import Iterator
from typing import NamedTuple

from authority_file.citations.finding import (
    ATTRIBUTE_CODES,
    Citation,
    Kind,
    citations_in,
    subdivisions_in,
)
from authority_file.citations.numbers import renumbered
from authority_file.citations.rewriting import Rewrite, rewrite
from authority_file.citations.succession import Succession
from authority_file.citations.vocabulary import UNSTATED, pool_cited
from authority_file.editing.attention import Attention
from authority_file.editing.heading_change.by_number import by_number
from authority_file.editing.heading_change.successions import Successions, reads_the_same
from authority_file.headings.authority import Authority
from authority_file.headings.elements import heading_subfields
from authority_file.headings.pools import NAMES
from authority_file.marc.record import Field

_LEADING = (Kind.HEADING, Kind.STEM)
# A medium of performance may name an instrument twice.
_TERMS_MAY_REPEAT = "382"


class Followed(NamedTuple):
    field: Field
    """With the changes that are certain, and those that the user has taken."""
    attention: list[Attention]


class _Hit(NamedTuple):
    citation: Citation
    found: Succession


def follow_field(
    field: Field, citing: Authority, successions: Successions, lead: Succession | None = None
) -> Followed:
    """`lead` is what became of the heading that a 1XX, 4XX or 5XX is or starts with."""
    hits = sorted(_hits(field, citing, successions, lead), key=lambda hit: hit.citation.start)
    certain = proposed = field
    doubts, settled, possible = [], [], []
    # From the end, so that the places of the others still hold.
    for citation, found in reversed(hits):
        changed, doubt = _rewritten(proposed, citation, found, successions)
        if changed == proposed and not _is_renumbered(field, found):
            continue
        if changed:
            proposed = changed
            possible.append(found)
        if doubt:
            doubts.append(doubt)
        else:
            certain = _rewritten(certain, citation, found, successions).field or certain
            settled.append(found)
    met = {found.old.path for _, found in hits}
    for found in successions.of_numbers(field):
        if len(found.new) == 1 and (found.old.path not in met or found in settled):
            settled.append(found)
            possible.append(found)
        elif found.old.path not in met:
            doubts.append(f"{found.fate} This has its number.")
    certain, proposed = _tidied(certain, field, settled), _tidied(proposed, field, possible)
    if not doubts:
        return Followed(certain, [])
    message = " ".join(dict.fromkeys(reversed(doubts)))
    if proposed == certain:
        return Followed(certain, [Attention(f"{message} Left as it was.", citing, certain)])
    item = Attention(message, citing, certain, proposed=proposed)
    if successions.draft.takes(item):
        return Followed(proposed, [])
    return Followed(certain, [item])


def _hits(
    field: Field, citing: Authority, successions: Successions, lead: Succession | None
) -> Iterator[_Hit]:
    """The citations of changed headings. Of those that overlap, only the one that says most."""
    citations = citations_in(field)
    terms = [citation for citation in citations if citation.kind is Kind.HEADING]
    is_tracing_or_heading = field.tag[0] in "145"
    taken: list[Citation] = []
    if lead and _parts_subdivisions(field, lead, citing, successions):
        lead = successions.of_stem(lead.stem, citing)
    if lead:
        taken.append(_citation_of(lead, field, citations))
        yield _Hit(taken[0], lead)
    for citation in citations:
        if is_tracing_or_heading and citation.kind in _LEADING:
            continue
        if any(map(citation.overlaps, taken)):
            continue
        if field is citing.heading and citation.parts == tuple(heading_subfields(field)):
            continue  # all of an 18X, which is no citation of itself
        found = successions.of_citation(field, citation, citing)
        if found and not found.doubt:
            doubt = _vocabulary_doubt(field, citing, found.old)
            doubt = doubt or _held_back(field, citation, citations, citing, successions)
            found = found._replace(doubt=doubt)
        if terms == [citation]:
            found = by_number(field, citing, found, successions)
        elif found and found.old.path in [n.old.path for n in successions.of_numbers(field)]:
            found = found._replace(doubt="")
        if found:
            taken.append(citation)
            yield _Hit(citation, found)


def _citation_of(lead: Succession, field: Field, citations: list[Citation]) -> Citation:
    parts = tuple(heading_subfields(lead.stem))
    for citation in citations:
        if citation.parts == parts and citation.kind in _LEADING:
            return citation
    # All of a 4XX, or a run of subdivisions in an X8X.
    first = field.subfields.index(parts[0])
    return Citation(Kind.STEM, parts, first, field.subfields.index(parts[-1], first))


def _parts_subdivisions(
    field: Field, lead: Succession, citing: Authority, successions: Successions
) -> bool:
    """Whether a stem ends amid subdivisions that change as one, such as `$z France $z Paris`."""
    stem = _citation_of(lead, field, citations_in(field))
    across = [c for c in subdivisions_in(field) if c.first <= stem.last < c.last]
    if any(successions.of_citation(field, citation, citing) for citation in across):
        return True
    places = len(lead.stem.values("z"))
    is_deeper = any(len(new.heading.values("z")) > places for new in lead.new)
    return is_deeper and any([code for code, _ in c.parts] == ["z", "z"] for c in across)


def _vocabulary_doubt(field: Field, citing: Authority, old: Authority) -> str:
    pool = pool_cited(field, citing)
    if pool == UNSTATED:
        return "The field does not say from which vocabulary it is."
    if field.tag in ATTRIBUTE_CODES and pool == NAMES and not old.is_name:
        return f'Its $2 is for names, and "{old.label}" was a subject.'
    return ""


def _held_back(
    field: Field,
    citation: Citation,
    citations: list[Citation],
    citing: Authority,
    successions: Successions,
) -> str:
    """A part of a longer heading cannot change unless the record for that heading does."""
    for longer in citations[: citations.index(citation)]:
        if longer.kind in _LEADING and longer.overlaps(citation):
            for holder in successions.holders(field, longer, citing):
                return f"This must agree with {holder.id}, whose heading stays."
    return ""


def _rewritten(
    field: Field, citation: Citation, found: Succession, successions: Successions
) -> Rewrite:
    if len(found.new) != 1:
        return Rewrite(None, found.doubt or found.fate)
    if reads_the_same(found.old, found.new[0]):
        return Rewrite(field, found.doubt)
    new = successions.as_cited(found.new[0])
    changed, doubt = rewrite(field, citation, found.old, new, successions.larger_place(new))
    return Rewrite(changed, found.doubt or doubt)


def _is_renumbered(field: Field, found: Succession) -> bool:
    return renumbered(field, found.old, found.new[0]) != field


def _tidied(field: Field, was: Field, followed: list[Succession]) -> Field:
    """A changed field with the successors' numbers, and no term twice."""
    for found in followed:
        field = renumbered(field, found.old, found.new[0])
    if field == was or field.tag not in ATTRIBUTE_CODES or field.tag == _TERMS_MAY_REPEAT:
        return field
    return field.with_subfields(dict.fromkeys(field.subfields))

"""Which record's heading, if any, should take the place of a bibliographic one, by its text."""

from typing import NamedTuple

from authority_file.flip.former import FormerHeadings
from authority_file.flip.verdicts import Choice, LeftAlone, named
from authority_file.headings.authority import Authority, distinct
from authority_file.headings.elements import BODY
from authority_file.headings.naco import flatten, leading_key, subfields_key
from authority_file.headings.pools import NAMES
from authority_file.headings.tracing import INDEXES
from authority_file.headings.use_codes import NOT_APPROPRIATE, settled_codes
from authority_file.marc.record import Field
from authority_file.store.catalog import Catalog
from authority_file.store.successors import successors
from authority_file.usage.extraction import BibHeading, parts_of
from authority_file.usage.matching import kinds_of, match, tracings_for


class Known(NamedTuple):
    """The longest part of a heading that the authority file knows."""

    part: Field
    established: list[Authority]
    variants: list[Authority]
    """The records that have it as a 4XX, or had it as their heading."""
    replaced: list[Authority]
    """The deleted records, and the earlier versions of records, that had it as their heading."""


def familiar_parts(heading: BibHeading, catalog: Catalog, former: FormerHeadings) -> list[Field]:
    """The parts whose words the file has anywhere, longest first. For most headings, none."""
    found = []
    for part in parts_of(heading):
        key = leading_key(heading.key, len(part.subfields))
        if catalog.has_text(key) or flatten(key) in former.dropped:
            found.append(part)
    return found


def longest_known(
    heading: BibHeading, parts: list[Field], catalog: Catalog, former: FormerHeadings
) -> Known | None:
    for part in parts:
        key, kinds = subfields_key(part.subfields), kinds_of(part)
        established, variants, deleted = match(key, kinds, heading.pool, catalog)
        if established and _is_overruled(established, variants, key, heading.role):
            established = []
        renamed = former.matching(key, kinds, heading.pool)
        if established or variants or deleted or renamed:
            variants += [now for _, now in renamed]
            return Known(part, established, variants, deleted + [was for was, _ in renamed])
    return None


def choose_by_text(known: Known, catalog: Catalog) -> Choice:
    """The one record that a variant or deleted heading leads to."""
    deleted = [other for other in known.replaced if other.is_deleted]
    heirs = [successors(gone, catalog) for gone in deleted]
    candidates = [*known.variants, *[other for some in heirs for other in some.records]]
    records = distinct(candidates)
    elsewhere = [text for some in heirs for text in some.others]
    names = named(records, elsewhere)
    if any(gone.is_split for gone in deleted):
        raise LeftAlone("split", f"It was split: {names or 'see the deleted record'}.", *records)
    if len(records) + len(elsewhere) > 1:
        raise LeftAlone("ambiguous", f"It leads to several records: {names}.", *records)
    if elsewhere:
        explanation = f"Its replacement, {names}, has no record of its own here."
        raise LeftAlone("deleted", explanation, *deleted)
    if not records:
        raise LeftAlone("deleted", "It was deleted, and has no replacement.", *deleted)
    return Choice(known.part, records[0], known.replaced)


def refuse_other_thesauri(heading: BibHeading, parts: list[Field], catalog: Catalog) -> None:
    """List a subject that its own thesaurus does not know, if it is a variant in another."""
    for part in parts:
        key = subfields_key(part.subfields)
        for other in catalog.with_variant(key):
            tracings = tracings_for(key, other)
            if any(kinds_of(tracing.field) == kinds_of(part) for tracing in tracings):
                explanation = (
                    f"It is a variant of {named([other])}, which is {in_pool(other)}; "
                    f"the field's thesaurus is {heading.pool}."
                )
                raise LeftAlone("other-thesaurus", explanation, other)


def refuse_miscoded_place(heading: BibHeading, parts: list[Field], catalog: Catalog) -> None:
    """List a body that is entered under a place's variant, but not coded as a jurisdiction."""
    if heading.field.tag[1:] != BODY:
        return
    for part in parts:
        found = match(subfields_key(part.subfields), ("place",), heading.pool, catalog)
        if found.variants and not found.established:
            explanation = f"It leads to {named(found.variants)}, but its first indicator is not 1."
            raise LeftAlone("does-not-fit", explanation, *found.variants)


def is_barred(authority: Authority, role: str) -> bool:
    return settled_codes(authority)[INDEXES.index(role)] == NOT_APPROPRIATE


def in_pool(authority: Authority) -> str:
    if authority.pool == NAMES:
        return "in the name file"
    return f"in {authority.pool}"


def _is_overruled(
    established: list[Authority], variants: list[Authority], key: str, role: str
) -> bool:
    """Ceylon is established as a name, while a 451 confined to subjects leads to Sri Lanka."""
    tracings = [tracing for other in variants for tracing in tracings_for(key, other)]
    is_confined = any(role in (tracing.confined_to or ()) for tracing in tracings)
    return is_confined and all(is_barred(other, role) for other in established)

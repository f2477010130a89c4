"""Which record's heading, if any, should take the place of a bibliographic one."""

import re
from typing import NamedTuple

from authority_file.citations.numbers import lccn_in, names_record
from authority_file.flip.former import FormerHeadings
from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES, stems
from authority_file.headings.naco import subfields_key
from authority_file.headings.pools import NAMES
from authority_file.headings.suggestions.spellings import is_initialism
from authority_file.headings.tracing import INDEXES, SERIES, SUBJECT, Tracing
from authority_file.headings.use_codes import NOT_APPROPRIATE, settled_codes
from authority_file.marc.record import Field
from authority_file.store.catalog import Catalog
from authority_file.store.successors import successors
from authority_file.usage.extraction import BibHeading
from authority_file.usage.matching import Match, kinds_of, match, pools_served
from authority_file.wording import listed

_ACRONYM = "d"


class LeftAlone(Exception):  # noqa: N818 (a decision, not a fault)
    """A heading is not in its established form, but only a person can change it."""

    def __init__(self, reason: str, explanation: str, *records: Authority) -> None:
        super().__init__(explanation)
        self.reason = reason
        self.ids = [record.id for record in records]


class Choice(NamedTuple):
    stem: Field
    """The heading, or those of its leading elements that matched."""
    authority: Authority
    replaced: list[Authority]
    """The deleted records, and the earlier versions of records, that had the heading."""


def choose(heading: BibHeading, catalog: Catalog, former: FormerHeadings) -> Choice | None:
    """Go by the longest part that the file knows. None if that is established, or there is none."""
    parts = [heading.field, *reversed(stems(heading.field))]
    if len(heading.sources) == 2:
        # The name alone is the 1XX's own heading.
        parts = [part for part in parts if part.has("t")]
    keys = [subfields_key(part.subfields) for part in parts]
    for part, key in zip(parts, keys, strict=True):
        found = match(key, kinds_of(part), heading.pool, catalog)
        if found.established and not _is_overruled(found, key, heading.role):
            return None
        renamed = former.matching(key, kinds_of(part), heading.pool)
        found = found._replace(variants=found.variants + [each.now for each in renamed])
        if found.variants or found.deleted:
            replaced = found.deleted + [each.was for each in renamed]
            choice = Choice(part, _only_record(found, catalog), replaced)
            _require_certainty(choice, key, heading, catalog)
            _require_fitness(choice, heading)
            return choice
    if heading.role == SUBJECT:
        _report_other_thesauri(heading, parts, keys, catalog)
    return None


def _is_overruled(found: Match, key: str, role: str) -> bool:
    """Ceylon is established as a name, while a 451 confined to subjects leads to Sri Lanka."""
    return all(_is_barred(other, role) for other in found.established) and any(
        role in (tracing.confined_to or ())
        for other in found.variants
        for tracing in _tracings(other, key)
    )


def _only_record(found: Match, catalog: Catalog) -> Authority:
    heirs = [successors(gone, catalog) for gone in found.deleted]
    candidates = [*found.variants, *[other for some in heirs for other in some.records]]
    records = list({other.path: other for other in candidates}.values())
    elsewhere = [text for some in heirs for text in some.others]
    named = _named(records, elsewhere)
    if any(gone.record.leader[5] == "s" for gone in found.deleted):
        raise LeftAlone("split", f"It was split: {named or 'see the deleted record'}.", *records)
    if len(records) + len(elsewhere) > 1:
        raise LeftAlone("ambiguous", f"It leads to several records: {named}.", *records)
    if elsewhere:
        explanation = f"Its replacement, {named}, has no record of its own here."
        raise LeftAlone("deleted", explanation, *found.deleted)
    if not records:
        raise LeftAlone("deleted", "It was deleted, and has no replacement.", *found.deleted)
    return records[0]


def _require_certainty(choice: Choice, key: str, heading: BibHeading, catalog: Catalog) -> None:
    stem, authority, replaced = choice
    named, tracings = _named([authority]), _tracings(authority, key)
    if authority.fixed.undifferentiated == "b" or any(
        gone.fixed.undifferentiated == "b" for gone in replaced
    ):
        explanation = f"It leads to {named}, but the name stands for several people."
        raise LeftAlone("undifferentiated", explanation, authority)
    if any(t.relationship == _ACRONYM for t in tracings) or any(
        map(_is_only_initials, [stem, *[tracing.field for tracing in tracings]])
    ):
        explanation = f"It leads to {named}, but initials may stand for something else."
        raise LeftAlone("initialism", explanation, authority)
    for other in catalog.established(key, authority.pool):
        if not other.is_established and other.record.tagged("260", "664", "666"):
            explanation = f"The reference record {other.id} explains where it leads."
            raise LeftAlone("ambiguous", explanation, authority, other)
    if stem == heading.field and authority.lccn:
        for value in heading.sources[-1].values("0"):
            if lccn_in(value) and not is_former_number(value, choice, own=True):
                explanation = f"It leads to {named}, but its $0 is another record's number."
                raise LeftAlone("ambiguous", explanation, authority)


def _require_fitness(choice: Choice, heading: BibHeading) -> None:
    stem, authority, _ = choice
    named, role = _named([authority]), heading.role
    if heading.pool not in pools_served(authority):
        explanation = f"Its replacement, {named}, is {_in(authority.pool)}."
        raise LeftAlone("other-thesaurus", explanation, authority)
    # A code speaks of the heading alone: one that is barred may still lead a body or a title.
    rest = heading.field.subfields[len(stem.subfields) :]
    stands_alone = not rest or rest[0][0] in SUBDIVISION_CODES
    tracings = _tracings(authority, subfields_key(stem.subfields))
    if (role != SERIES and stands_alone and _is_barred(authority, role)) or (
        tracings and all(role not in (tracing.confined_to or INDEXES) for tracing in tracings)
    ):
        explanation = f"It leads to {named}, but not for use as a {role}."
        raise LeftAlone("not-for-this-use", explanation, authority)


def _report_other_thesauri(
    heading: BibHeading, parts: list[Field], keys: list[str], catalog: Catalog
) -> None:
    for part, key in zip(parts, keys, strict=True):
        for other in catalog.with_variant(key):
            if any(kinds_of(tracing.field) == kinds_of(part) for tracing in _tracings(other, key)):
                explanation = (
                    f"It is a variant of {_named([other])}, which is {_in(other.pool)}; "
                    f"the field's thesaurus is {heading.pool}."
                )
                raise LeftAlone("other-thesaurus", explanation, other)


def is_former_number(value: str, choice: Choice, *, own: bool = False) -> bool:
    """Whether a $0 names a record that the chosen one replaced, or with `own` that one too."""
    if (lccn := lccn_in(value)) and lccn in choice.authority.cancelled_lccns:
        return True
    records = [*choice.replaced, choice.authority] if own else choice.replaced
    return any(names_record(value, other) for other in records)


def _tracings(authority: Authority, key: str) -> list[Tracing]:
    return [tracing for tracing in authority.variants if tracing.key == key]


def _is_barred(authority: Authority, role: str) -> bool:
    return settled_codes(authority)[INDEXES.index(role)] == NOT_APPROPRIATE


def _is_only_initials(field: Field) -> bool:
    letters = re.sub(r"\. ?|[,-]", "", field.get("a")).strip()
    return not field.without("a0123456789wi").subfields and is_initialism(letters)


def _named(records: list[Authority], others: list[str] | None = None) -> str:
    return listed([*[f'"{other.label}" ({other.id})' for other in records], *(others or ())], 5)


def _in(pool: str) -> str:
    return "in the name file" if pool == NAMES else f"in {pool}"

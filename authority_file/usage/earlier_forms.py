"""Subdivisions and qualifiers that cite a record by a form that is not its present one."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from authority_file.citations.finding import Citation, Kind, qualifiers_in, subdivisions_in
from authority_file.citations.places import (
    Form,
    headings_for,
    is_place_heading,
    possible_subdivisions,
    stated_subdivisions,
)
from authority_file.citations.rewriting import cites, rewrite
from authority_file.headings.authority import Authority, distinct
from authority_file.headings.elements import as_heading
from authority_file.headings.naco import subfields_key
from authority_file.headings.places import larger_place_headings
from authority_file.headings.pools import MESH
from authority_file.headings.suggestions.spellings import is_only_initials
from authority_file.headings.tracing import INDEXES, SUBJECT, Tracing
from authority_file.marc import fixed
from authority_file.marc.record import Field
from authority_file.store import keys
from authority_file.store.catalog import Catalog
from authority_file.store.successors import successors
from authority_file.usage.matching import serves

_MOST_HELD = 20_000
_NO_FIELD = Field("650", "  ")


class Renamed(NamedTuple):
    was: Authority
    now: Authority


class Earlier(NamedTuple):
    """A form that is no longer, or never was, the heading."""

    form: Authority
    """A deleted record, a record's earlier version, or its 4XX standing as a heading."""
    records: list[Authority]
    """The live records that it leads to."""
    was_heading: bool
    doubt: str = ""


class Cited(NamedTuple):
    """What the words of a citation name."""

    present: list[Authority]
    earlier: list[Earlier]


class Obsolete(NamedTuple):
    citation: Citation
    records: list[Authority]
    new: Field | None
    """The field as it would be, if there is one way to put it."""
    doubt: str
    """Why a person must decide. Empty if the change is certain."""
    is_deleted: bool


class EarlierForms:
    """`renamed` has, by their normalized text, headings that the file no longer has in any form."""

    def __init__(
        self, catalog: Catalog, renamed: Mapping[str, Sequence[Renamed]] | None = None
    ) -> None:
        self._catalog, self._renamed = catalog, renamed or {}
        self._held_look_up = lru_cache(_MOST_HELD)(self._look_up)

    def cited(self, citation: Citation, pool: str) -> Cited:
        """The records that a subdivision or a qualifier names, in a heading of this pool."""
        return self._held_look_up(citation.kind, citation.parts, pool)

    def subdivisions(self, field: Field, pool: str, settled: int = -1) -> Iterator[Obsolete]:
        """The obsolete subdivisions. Up to the index `settled` the heading has its own record."""
        passed: list[Citation] = []
        for citation in subdivisions_in(field):
            present, earlier = self.cited(citation, pool)
            if not present and not earlier:
                continue
            is_inside = any(citation.overlaps(other) for other in passed)
            if not is_inside:
                passed.append(citation)
            is_confirmed = is_inside or citation.last <= settled
            if is_confirmed:
                earlier = [each for each in earlier if each.was_heading]
            if present or not earlier:
                continue
            found = _obsolete(field, citation, earlier)
            if is_confirmed and not found.doubt:
                found = found._replace(doubt="Another record still has the earlier form.")
            if found.new != field:
                yield found

    def qualifiers(self, field: Field, pool: str, settled: int = -1) -> Iterator[Obsolete]:
        """The qualifiers, after the index `settled`, that give a place by an earlier name."""
        for citation in qualifiers_in(field):
            if citation.first <= settled:
                continue
            present, earlier = self.cited(citation, pool)
            _, written = citation.parts[0]
            if citation.is_fragment or larger_place_headings(written):
                # A country's usual form is often a 451 of it, or of another place.
                earlier = [each for each in earlier if each.was_heading]
            if earlier and not present:
                found = _obsolete(field, citation, earlier)
                if found.new != field:
                    yield found

    def _look_up(self, kind: Kind, parts: Form, pool: str) -> Cited:
        citation = Citation(kind, parts, 0, 0)
        is_place = kind is Kind.QUALIFIER or parts[0][0] == "z"
        cited = Cited([], [])
        if is_place and pool == MESH:
            return cited

        def fits(form: Authority) -> bool:
            is_subdivision = kind is Kind.SUBDIVISION and form.heading.tag.startswith("18")
            can_be_cited = is_subdivision or (is_place and is_place_heading(form.heading))
            return can_be_cited and cites(_NO_FIELD, citation, form)

        catalog = self._catalog
        for text in headings_for(citation):
            if not catalog.has_text(text) and text not in self._renamed:
                continue
            for record in catalog.reading_as(text):
                if serves(record, pool) and fits(record) and _is_usable(record, kind):
                    cited.present.append(record)
            for record in catalog.reading_as(text, keys.VARIANT):
                if not serves(record, pool):
                    continue
                doubt = ""
                if _has_stale_781(record):
                    doubt = "Its 781 still has the earlier name."
                    fields = [field for field in record.record.fields if field.tag != "781"]
                    record = record.with_record(record.record.with_fields(fields))
                if fits(record):
                    cited.present.append(record)
                for tracing in filter(_is_for_subjects, record.variants):
                    form = _under_variant(tracing, record)
                    if fits(form):
                        earlier = Earlier(form, [record], tracing.is_former_heading, doubt)
                        cited.earlier.append(earlier)
            for gone in catalog.reading_as(text, keys.DELETED):
                if serves(gone, pool) and fits(gone):
                    cited.earlier.append(Earlier(gone, successors(gone, catalog).records, True))
            for was, now in self._renamed.get(text, ()):
                if serves(was, pool) and fits(was):
                    cited.earlier.append(Earlier(was, [now], True))
        return cited


def _obsolete(field: Field, citation: Citation, earlier: list[Earlier]) -> Obsolete:
    records = distinct(other for each in earlier for other in each.records)
    is_deleted = any(each.form.is_deleted for each in earlier)
    if not records:
        return Obsolete(citation, [], None, "Its record has no replacement.", is_deleted)
    if len(records) > 1 or any(each.form.is_split for each in earlier):
        return Obsolete(citation, records, None, "A person must choose.", is_deleted)
    [record] = records
    rewrites = [rewrite(field, citation, each.form, record) for each in earlier]
    new, doubt = min(rewrites, key=lambda rewritten: bool(rewritten.doubt))
    doubt = doubt or earlier[0].doubt
    if not _is_usable(record, citation.kind):
        new, doubt = None, "That heading is not for use as a subject."
    elif all(is_only_initials(each.form.heading) for each in earlier):
        doubt = doubt or "Initials may stand for something else."
    return Obsolete(citation, records, new, doubt, is_deleted)


def _is_usable(record: Authority, kind: Kind) -> bool:
    """A jurisdiction's earlier name may qualify a heading, but not subdivide one."""
    if kind is Kind.QUALIFIER or not is_place_heading(record.heading):
        return True
    return record.is_established and record.fixed.subject_use != fixed.NOT_APPROPRIATE


def _has_stale_781(record: Authority) -> bool:
    """Whether a place was renamed, and its form in $z is still that of the earlier name."""
    stated = stated_subdivisions(record)
    if not stated or not is_place_heading(record.heading):
        return False

    def gives_it(heading: Field) -> bool:
        return subfields_key(stated[0]) in map(subfields_key, possible_subdivisions(heading))

    former = [tracing.field for tracing in record.variants if tracing.is_former_heading]
    return not gives_it(record.heading) and any(map(gives_it, former))


def _is_for_subjects(tracing: Tracing) -> bool:
    return SUBJECT in (tracing.confined_to or INDEXES)


def _under_variant(tracing: Tracing, record: Authority) -> Authority:
    """A record that has the 4XX for its heading. A local place stays within its larger one."""
    variant = tracing.field
    fields = [as_heading(variant)]
    if "(" not in variant.get("a"):
        for *larger, _ in stated_subdivisions(record):
            if larger:
                fields.append(Field("781", " 0", (*larger, ("z", variant.get("a")))))
    return Authority(record.record.with_fields(fields), record.id)

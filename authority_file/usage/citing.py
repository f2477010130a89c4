"""The bibliographic fields that cite one authority record."""

from collections.abc import Iterator
from typing import NamedTuple

from authority_file.citations.finding import qualifiers_in, subdivisions_in
from authority_file.citations.rewriting import cites
from authority_file.headings.authority import Authority
from authority_file.headings.elements import BODY, PLACE
from authority_file.headings.naco import subfields_key
from authority_file.headings.punctuation import without_final_mark
from authority_file.headings.tracing import SUBJECT
from authority_file.marc.record import Record
from authority_file.store.catalog import Catalog
from authority_file.usage.earlier_forms import EarlierForms
from authority_file.usage.extraction import HEADING_CODES, BibHeading, bib_headings, parts_of
from authority_file.usage.links import links_in
from authority_file.usage.matching import kinds_of, match, serves

HEADING, VARIANT, NUMBER = "heading", "variant", "number"
SUBDIVISION, QUALIFIER = "subdivision", "qualifier"
TAGS = frozenset({"001", "245", *HEADING_CODES})
"""The fields that a record needs for this."""


class CitingField(NamedTuple):
    record: str
    """The bibliographic record's 001."""
    title: str
    field: str
    by: str
    """`heading`, `variant`, `number`, `subdivision` or `qualifier`."""
    file: str
    place: str
    """Where the record stands in the file."""


class Citing:
    def __init__(self, authority: Authority, catalog: Catalog) -> None:
        self._authority, self._catalog = authority, catalog
        self._forms = EarlierForms(catalog)

    def fields(self, record: Record, file: str, place: str) -> Iterator[CitingField]:
        for heading in bib_headings(record):
            by = self._by_text(heading) or self._by_number(heading) or self._by_subdivision(heading)
            by = by or self._by_qualifier(heading)
            if by:
                number = record.control("001").strip()
                field = " ".join(map(str, heading.sources))
                yield CitingField(number, _title(record), field, by, file, place)

    def _by_text(self, heading: BibHeading) -> str:
        for part in parts_of(heading):
            found = match(
                subfields_key(part.subfields), kinds_of(part), heading.pool, self._catalog
            )
            if self._is_among(found.established + found.deleted):
                return HEADING
            if self._is_among(found.variants) and not found.established:
                return VARIANT
        return ""

    def _by_number(self, heading: BibHeading) -> str:
        links = links_in(heading.sources[-1], self._catalog)
        if any(self._is_among(link.named + link.records) for link in links):
            return NUMBER
        return ""

    def _by_subdivision(self, heading: BibHeading) -> str:
        if heading.role != SUBJECT or not serves(self._authority, heading.pool):
            return ""
        for citation in subdivisions_in(heading.field):
            present, earlier = self._forms.cited(citation, heading.pool)
            is_by_variant = not present and any(self._is_among(each.records) for each in earlier)
            if is_by_variant or cites(heading.field, citation, self._authority):
                return SUBDIVISION
        return ""

    def _by_qualifier(self, heading: BibHeading) -> str:
        authority, field = self._authority, heading.field
        if authority.heading.tag[1:] not in (PLACE, BODY) or not serves(authority, heading.pool):
            return ""
        for citation in qualifiers_in(field):
            present, earlier = self._forms.cited(citation, heading.pool)
            former = [other for each in earlier if each.was_heading for other in each.records]
            if cites(field, citation, authority) or (not present and self._is_among(former)):
                return QUALIFIER
        return ""

    def _is_among(self, records: list[Authority]) -> bool:
        return any(other.path == self._authority.path for other in records)


def _title(record: Record) -> str:
    return without_final_mark(" ".join(record.values("245", "abnp")).rstrip(" /="))

"""The fields in the file that cite a record, found at the cost of their number."""

from collections.abc import Iterator
from typing import NamedTuple

from authority_file.citations.finding import CITING_TAGS, NOTE_CODES, Citation, citations_in
from authority_file.citations.notes import recited
from authority_file.citations.numbers import NUMBER_CODES, Named, lccn_in, whom
from authority_file.citations.succession import Succession
from authority_file.citations.vocabulary import may_mean
from authority_file.headings.authority import SEE_ALSO_TAGS, Authority, distinct
from authority_file.headings.naco import flatten, naco_key
from authority_file.headings.pools import may_point_to
from authority_file.marc.record import Field
from authority_file.store.catalog import Catalog


class CitingField(NamedTuple):
    authority: Authority
    field: Field
    citation: Citation | None
    """None where a note names the heading, or only a number does."""


def citing_records(cited: Authority, catalog: Catalog) -> list[Authority]:
    """The live records that may cite a heading or its record's number, in any way."""
    key = cited.key
    found = catalog.led_by(key) + catalog.with_see_also(key) + catalog.with_tracing_led_by(key)
    found += catalog.citing(key) + catalog.mentioning(cited)
    return distinct(found)


def dangling(gone: Authority, catalog: Catalog, *, by_number: bool) -> Iterator[CitingField]:
    """The fields that cite a heading which no record has any more, or else its record's number."""
    for citing in citing_records(gone, catalog):
        history = {tracing.field for tracing in citing.variants if tracing.is_former_heading}
        for field in citing.record.fields:
            if field.tag not in CITING_TAGS or field in history:
                continue
            citation = _citation_of(gone, field, citing, catalog)
            has_number = any(whom(v, gone) is Named.THIS for v in field.values(NUMBER_CODES))
            if citation or (by_number and has_number) or _is_noted(gone, field, citing, catalog):
                yield CitingField(citing, field, citation)


def number_of_another(field: Field, records: list[Authority], catalog: Catalog) -> str:
    """A number by which a field says that it means none of these records, or an empty string."""
    numbers = field.values(NUMBER_CODES)
    if any(whom(number, record) is Named.THIS for number in numbers for record in records):
        return ""
    for number in numbers:
        held = catalog.named_by(number)
        if any(not other.is_deleted for other in held):
            return number
        if not held and lccn_in(number) and whom(number, records[0]) is Named.ANOTHER:
            return number
    return ""


def _citation_of(
    gone: Authority, field: Field, citing: Authority, catalog: Catalog
) -> Citation | None:
    # A link that leads to a record is right for as long as that record keeps its heading.
    if field.tag in SEE_ALSO_TAGS and catalog.targets(naco_key(field), citing.pool):
        return None
    for citation in citations_in(field):
        if may_mean(field, citation, citing, gone):
            holders = catalog.reading_as(citation.text) + catalog.established(gone.key)
            holders += catalog.numbered(gone.id)
            live = [other for other in holders if not other.is_deleted]
            if not any(may_mean(field, citation, citing, other) for other in live):
                return citation
    return None


def _is_noted(gone: Authority, field: Field, citing: Authority, catalog: Catalog) -> bool:
    if field.tag not in NOTE_CODES or not may_point_to(citing.pool, gone.pool):
        return False

    def lookup(text: str, is_subdivision: bool) -> Succession | None:
        if is_subdivision and not gone.heading.tag.startswith("18"):
            return None
        if text == flatten(gone.key) and not catalog.targets(gone.key, citing.pool):
            return Succession(gone, [], field)
        return None

    return bool(recited(field, citing.path, lookup)[1])

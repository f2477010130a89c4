"""Headings in use that are not established: those with no record, and variant or deleted ones."""

from collections.abc import Iterable, Iterator

from authority_file.headings.elements import SUBDIVISION_CODES, display
from authority_file.headings.filing import filing_key
from authority_file.headings.naco import DELIMITER, flatten
from authority_file.headings.pools import LCSH, NAMES
from authority_file.headings.tracing import INDEXES, SERIES
from authority_file.store.catalog import Catalog
from authority_file.store.successors import successors
from authority_file.usage.earlier_forms import EarlierForms
from authority_file.usage.earlier_texts import EarlierTexts
from authority_file.usage.matching import Match, established, match
from authority_file.usage.reports.near import near_records
from authority_file.usage.reports.scope import (
    Ordered,
    Row,
    Scope,
    heading_cells,
    sorted_rows,
    use_cells,
)
from authority_file.usage.series import transcribed_keys
from authority_file.usage.shards import PART, SUBDIVISION, TRANSCRIBED, Use

GLOBAL_CHANGE = 25
"""In more records than this, a heading is changed for all units at once (IUCAT guidelines)."""

_ENDS_A_HEADING = "tk" + SUBDIVISION_CODES
_NUMBER_DATE_AND_PLACE = ("n", "d", "c")


def unestablished(scope: Scope) -> list[Row]:
    """A subdivided subject counts under its main heading, as few have records of their own."""
    whole, transcribed = [], []
    for uses in scope.uses():
        in_490 = [use for use in uses if use.role == TRANSCRIBED]
        if in_490:
            transcribed.append(in_490)
        if not uses[0].is_subdivided:
            whole.append(uses)
    found = list(scope.in_batches(_without_record, whole))
    for uses in _series_without_record(transcribed, scope.catalog):
        cells = {"tag": "490", "indexes": [SERIES], **near_records(uses[0], scope.catalog)}
        found.append(_most_used_first(uses, _cells(uses) | cells))
    return sorted_rows(found)


def variants_in_use(scope: Scope) -> list[Row]:
    catalog = scope.catalog
    texts, forms = EarlierTexts(catalog), EarlierForms(catalog)
    headings, places = [], []
    for all_of_key in scope.uses():
        if not any(_may_be_earlier(use, texts) for use in all_of_key):
            continue
        for uses, records in _unmatched(all_of_key, catalog):
            if records.variants or records.deleted:
                headings.append((uses, _as_variant(uses, records, catalog)))
            elif not uses[0].key.split(DELIMITER)[-1].startswith("z"):
                headings.append((uses, _by_last_subdivision(uses, forms)))
        for uses in _places_in_z(all_of_key):
            places.append((uses, _by_last_subdivision(uses, forms)))
    rows = []
    for uses, cells in headings + places:
        if cells:
            order, row = _most_used_first(uses, _cells(uses) | cells)
            row["global"] = row["count"] > GLOBAL_CHANGE
            rows.append(((row["ambiguous"], order), row))
    return sorted_rows(rows)


def needing_record(all_of_key: list[Use], catalog: Catalog) -> Iterator[list[Use]]:
    """The uses of each heading with this key that matches no record in any way."""
    for uses, records in _unmatched(all_of_key, catalog):
        is_heading = any(use.ends_or_precedes(_ENDS_A_HEADING) for use in uses)
        if is_heading and not any(records) and not _is_of_ongoing_meeting(uses[0], catalog):
            yield uses


def _without_record(all_of_key: list[Use], catalog: Catalog) -> Iterator[Ordered]:
    for uses in needing_record(all_of_key, catalog):
        yield _most_used_first(uses, _cells(uses) | near_records(uses[0], catalog))


def _most_used_first(uses: list[Use], row: Row) -> Ordered:
    return (-row["count"], filing_key(uses[0].key)), row


def _may_be_earlier(use: Use, texts: EarlierTexts) -> bool:
    return flatten(use.key) in texts or (use.is_subdivided and texts.may_subdivide(use.field))


def _as_variant(uses: list[Use], found: Match, catalog: Catalog) -> Row | None:
    # The first element of a longer heading that is established is right as it stands.
    is_heading = any(use.ends_or_precedes(_ENDS_A_HEADING) for use in uses)
    if not is_heading and catalog.led_by(uses[0].key):
        return None
    named = [successors(gone, catalog) for gone in found.deleted]
    records = {other.id: other for some in named for other in some.records}
    elsewhere = [text for some in named for text in some.others]
    if not records and not elsewhere:
        records = {other.id: other for other in found.variants}
    is_split = any(gone.is_split for gone in found.deleted)
    return {
        "matches": "deleted" if found.deleted else "4XX",
        "established": [other.label for other in records.values()] + elsewhere,
        "ids": list(records),
        "ambiguous": is_split or len(records) + len(elsewhere) > 1,
    }


def _by_last_subdivision(uses: list[Use], forms: EarlierForms) -> Row | None:
    """Each stem has a line of its own, so only the subdivision that ends this one counts."""
    use = uses[0]
    if not use.is_subdivided:
        return None
    field = use.field
    for citation, records, new, doubt, is_deleted in forms.subdivisions(field, use.pool):
        if citation.last == len(field.subfields) - 1:
            start = "--" if use.role == SUBDIVISION else ""
            return {
                "heading": start + use.label,
                "matches": "deleted" if is_deleted else "4XX",
                "established": [start + display(new)] if new else [o.label for o in records],
                "ids": [other.id for other in records],
                "ambiguous": bool(doubt),
            }
    return None


def _places_in_z(all_of_key: list[Use]) -> Iterator[list[Use]]:
    """A place's uses in $z, a list for each thesaurus."""
    places = [use for use in all_of_key if use.role == SUBDIVISION]
    for pool in sorted({use.pool for use in places}):
        yield [use for use in places if use.pool == pool]


def _unmatched(all_of_key: list[Use], catalog: Catalog) -> Iterable[tuple[list[Use], Match]]:
    """Each heading with no established record. A name is one heading, as author and LC subject."""
    headings: dict[tuple[str, str], tuple[list[Use], Match]] = {}
    for use in all_of_key:
        if use.role in INDEXES and use.kind != PART:
            records = match(use.key, use.kinds, use.pool, catalog)
            if not records.established:
                heading = (use.kind, LCSH if use.pool == NAMES else use.pool)
                same, held = headings.get(heading, ([], records))
                if not any(held):
                    held = records
                headings[heading] = [*same, use], held
    return headings.values()


def _series_without_record(transcribed: list[list[Use]], catalog: Catalog) -> Iterator[list[Use]]:
    """The series in untraced 490s. Each needs a record, if only to say that it is not traced."""
    if not transcribed:
        return
    series = (other for other in catalog.records() if other.is_series)
    recorded = {key for other in series for key in transcribed_keys(other)}
    for uses in transcribed:
        key = uses[0].key
        if key not in recorded and not established(key, uses[0].kinds, NAMES, catalog):
            yield uses


def _cells(uses: list[Use]) -> Row:
    return use_cells(uses) | heading_cells(uses)


def _is_of_ongoing_meeting(use: Use, catalog: Catalog) -> bool:
    """One record, without number, date and place, serves every meeting (LCRI 24.7B)."""
    if use.kind not in ("meeting", "body") or DELIMITER + "t" in use.key:
        return False
    parts = use.key.split(DELIMITER)
    while parts[-1].startswith(_NUMBER_DATE_AND_PLACE):
        parts.pop()
    return bool(established(DELIMITER.join(parts), use.kinds, use.pool, catalog))

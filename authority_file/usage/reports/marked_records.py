"""Records that carry a mark for a cataloger's attention."""

import re
from collections.abc import Callable

from authority_file.headings.filing import filing_key
from authority_file.headings.vendors import vendor_mark
from authority_file.marc.record import Record
from authority_file.usage.jurisdictions import every_use
from authority_file.usage.reports.scope import Row, Scope, is_made_by, record_cells, sorted_rows
from authority_file.usage.uses import records_by_unit

_NACO_REQUEST = re.compile(r"NACO\s+UPDATE\s+REQUESTED", re.IGNORECASE)


def naco_requests(scope: Scope) -> list[Row]:
    return _marked(scope, _naco_request)


def unverified(scope: Scope) -> list[Row]:
    return _marked(scope, vendor_mark)


def _naco_request(record: Record) -> str:
    return next(filter(_NACO_REQUEST.search, record.values("690", "a")), "")


def _marked(scope: Scope, mark: Callable[[Record], str]) -> list[Row]:
    """A unit's records are those that it made, uses, or is named in the note of."""
    found, unit = [], scope.unit
    for authority in scope.records():
        note = mark(authority.record)
        if not note:
            continue
        counts = records_by_unit(every_use(authority, scope.catalog))
        signed = note.partition(":")[0].strip().lower()
        if unit is None or unit in counts or signed == unit.lower() or is_made_by(authority, unit):
            count = counts[unit] if unit else counts.total()
            row = record_cells(authority) | {"count": count, "note": note}
            found.append((filing_key(authority.key), row))
    return sorted_rows(found)

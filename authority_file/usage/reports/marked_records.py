"""Records that carry a mark for a cataloger's attention."""

import re

from authority_file.headings.elements import filing_key
from authority_file.usage.reports.scope import Row, Scope, is_made_by, sorted_rows
from authority_file.usage.uses import records_by_unit, uses_of


def naco_requests(scope: Scope) -> list[Row]:
    return _marked(scope, "690", re.compile(r"NACO\s+UPDATE\s+REQUESTED", re.IGNORECASE))


def unverified(scope: Scope) -> list[Row]:
    return _marked(scope, "035", re.compile(r"(?<![A-Za-z])BNA(?![A-Za-z])"))


def _marked(scope: Scope, tag: str, mark: re.Pattern[str]) -> list[Row]:
    """A unit's records are those that it made, uses, or is named in the note of."""
    found, unit = [], scope.unit
    for authority in scope.records():
        note = next(filter(mark.search, authority.record.values(tag, "a")), None)
        if note is None:
            continue
        counts = records_by_unit(uses_of(authority, scope.catalog))
        signed = note.partition(":")[0].strip().lower()
        if unit is None or unit in counts or signed == unit.lower() or is_made_by(authority, unit):
            row = {
                "id": authority.id,
                "tag": authority.heading.tag,
                "heading": authority.label,
                "count": counts[unit] if unit else counts.total(),
                "note": note,
            }
            found.append((filing_key(authority.key), row))
    return sorted_rows(found)

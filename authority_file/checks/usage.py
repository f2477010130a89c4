"""For rules: how bibliographic records use a heading, and the records that it needs."""

from authority_file.usage.codes import codes_from_use, describe, reasons_for_use
from authority_file.usage.jurisdictions import (
    has_note,
    is_place,
    is_superseded,
    subdivision_uses,
    ways_as_place,
)
from authority_file.usage.matching import kinds_of, match
from authority_file.usage.related import OPTIONAL, UNSURE, related_headings, related_records
from authority_file.usage.series import (
    NOT_TRACED,
    is_untraced_in_645,
    series_uses,
    tracing_decisions,
)
from authority_file.usage.shards import Use
from authority_file.usage.uses import (
    edition_counting,
    first_edition_uses,
    records_for,
    uses_of,
    uses_under,
)

__all__ = [
    "NOT_TRACED", "OPTIONAL", "UNSURE", "Use", "codes_from_use", "describe", "edition_counting",
    "first_edition_uses", "has_note", "is_place", "is_superseded", "is_untraced_in_645",
    "kinds_of", "match", "reasons_for_use", "records_for", "related_headings", "related_records",
    "series_uses", "subdivision_uses", "tracing_decisions", "uses_of", "uses_under",
    "ways_as_place",
]  # fmt: skip

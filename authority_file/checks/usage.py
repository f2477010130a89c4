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
from authority_file.usage.shards import Use
from authority_file.usage.uses import records_for, uses_of, uses_under

__all__ = [
    "OPTIONAL", "UNSURE", "Use", "codes_from_use", "describe", "has_note", "is_place",
    "is_superseded", "kinds_of", "match", "reasons_for_use", "records_for", "related_headings",
    "related_records", "subdivision_uses", "uses_of", "uses_under", "ways_as_place",
]  # fmt: skip

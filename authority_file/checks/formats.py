"""For rules: what MARC 21 and the settings define, and the limits of a record and its file."""

from authority_file.marc.definitions import (
    FieldDefinition,
    Position,
    field_definition,
    positions,
    spell,
)
from authority_file.marc.faults import FORBIDDEN, MAX_FIELD_LENGTH, MAX_RECORD_LENGTH
from authority_file.marc.lccn import is_lccn
from authority_file.settings import Local
from authority_file.store.paths import RECORDS, is_record_path, split_name, windows_fault

__all__ = [
    "FORBIDDEN",
    "MAX_FIELD_LENGTH",
    "MAX_RECORD_LENGTH",
    "RECORDS",
    "FieldDefinition",
    "Local",
    "Position",
    "field_definition",
    "is_lccn",
    "is_record_path",
    "positions",
    "spell",
    "split_name",
    "windows_fault",
]  # fmt: skip

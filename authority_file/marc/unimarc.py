"""Telling UNIMARC, which shares MARC 21's file formats but gives the tags other meanings."""

import re

from authority_file.marc.record import Record

IS_UNIMARC = "is UNIMARC, not MARC 21: its tags mean other things. Convert it to MARC 21 first."

# UNIMARC's 100 is coded data that starts with the date entered. MARC 21's is a person's name.
_CODED_DATA = re.compile(r"[0-9]{8}[a-z |#][^,]{8}|[ |#-]{8}[a-z][^,]{14}")
_TITLE_OR_HEADING = ("200", "210", "215", "216", "220", "230", "235", "240", "250", "280")
_ONLY_IN_UNIMARC = ("101", "102", "106", "120", "152", "200", "215", "801")


def has_coded_100(record: Record) -> bool:
    """The quick sign, which needs no other field."""
    field = record.get("100")
    return field is not None and _CODED_DATA.match(field.get("a")) is not None


def is_unimarc(record: Record) -> bool:
    if has_coded_100(record):
        return True
    if record.get("008") or record.get("245") or not record.tagged(*_TITLE_OR_HEADING):
        return False
    if record.tagged("100", "110", "111", "130", "150", "151") and not record.get("200"):
        return False
    is_authority = record.leader[6:7] in ("x", "y", "z") and not record.tagged("004", "852")
    return is_authority or bool(record.tagged(*_ONLY_IN_UNIMARC))

"""Names that may not be subjects: families, and offices with their holder's name (DCM Z1)."""

import re

from authority_file.headings.elements import BODY, PERSON, heading_subfields, is_family
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record

_OFFICE = (
    r"(?i)\b(President\w*|Sovereign|Governor|Governor[ -]General|Viceroy|Regent|Prime Minister"
    r"|Premier|Chancellor|Chief Executive|Mayor|Emperor|King|Queen|Pope|Antipope|Patriarch"
    r"|Bishop|Archbishop) \([^():]*\d{3}[^():]* : [^()]+\)\.?$"
)
_NOTE = "SUBJECT USAGE:"
_FAMILY_NOTE = "This name is not valid for use as a subject; use a family name heading from LCSH."
_OFFICE_NOTE = "This name is not valid for use as a subject; use the name of the person."


def is_barred_from_subject_use(heading: Field) -> bool:
    """Whether a name record with this heading is not to be used as a subject."""
    if heading.tag[1:] == PERSON:
        return is_family(heading) and not heading.has("tvxyz")
    if heading.tag[1:] != BODY or not heading.has("b"):
        return False
    code, value = heading_subfields(heading)[-1]
    return code == "b" and ":" in value and bool(re.search(_OFFICE, value))


def barred_from_subject_use(record: Record, heading: Field) -> Record:
    """The record with 008/11 n, 008/15 b and the 667 that says why."""
    record = record.with_fixed(fixed.THESAURUS, "n")
    record = record.with_fixed(fixed.SUBJECT_USE, fixed.NOT_APPROPRIATE)
    record = record.with_fixed(fixed.GEOGRAPHIC_SUBDIVISION, "n")
    if any(map(_is_note, record.fields)):
        return record
    reason = _FAMILY_NOTE if is_family(heading) else _OFFICE_NOTE
    return record.add(Field("667", "  ", (("a", f"{_NOTE} {reason}"),)))


def open_to_subject_use(record: Record) -> Record:
    """The record as a name that LCSH may use, without the 667 that barred it."""
    if fixed.Fixed(record.control("008")).subject_use != fixed.NOT_APPROPRIATE:
        return record
    record = record.with_fixed(fixed.THESAURUS, "a")
    record = record.with_fixed(fixed.SUBJECT_USE, fixed.APPROPRIATE)
    return record.with_fields(field for field in record.fields if not _is_note(field))


def _is_note(field: Field) -> bool:
    return field.tag == "667" and field.get("a").upper().startswith(_NOTE)

"""What the rules about the form of references share."""

import unicodedata
from collections.abc import Iterator

from authority_file.checks import Authority, Field, Fix, When
from authority_file.checks.citations import replace_paired
from authority_file.checks.headings import (
    SUBDIVISION_CODES,
    heading_subfields,
    is_non_latin,
    with_reference_evaluation,
)

AACR2_PERSON = When.LC | When.AACR2 | When.PERSON | When.VARIANTS


def current_forms(authority: Authority, *tags: str) -> Iterator[Field]:
    """The 4XX with these tags that must be built like a heading (LCRI 26.1)."""
    for tracing in authority.variants:
        field = tracing.field
        if field.tag in tags and not tracing.is_former_heading and not is_non_latin(field):
            yield field


def name_and_title(field: Field) -> tuple[Field, Field]:
    """A heading cut before its $t or first subdivision. Either part may have no subfields."""
    subfields = heading_subfields(field)
    starts = (n for n, (code, _) in enumerate(subfields) if code in "t" + SUBDIVISION_CODES)
    cut = next(starts, len(subfields))
    return field.with_subfields(subfields[:cut]), field.with_subfields(subfields[cut:])


def has_volume_number(field: Field) -> bool:
    """Whether $v holds numbering, as it does in a bibliographic 8XX, and so no form subdivision."""
    return any(character.isdigit() for value in field.values("v") for character in value)


def with_value(field: Field, code: str, value: str) -> Field:
    """The field with another value in its first subfield of this code."""
    subfields = list(field.subfields)
    subfields[subfields.index((code, field.get(code)))] = (code, value)
    return field.with_subfields(subfields)


def replacing(authority: Authority, old: Field, *new: Field, safe: bool = False) -> Fix:
    """The fix that puts fields, or none, in the place of one."""
    record = replace_paired(authority.record, old, *new)
    if not new:
        record = with_reference_evaluation(record)
    return Fix(authority, record, safe)


def as_written(field: Field) -> list[tuple[str, str]]:
    """A heading's subfields, for comparing it with nothing folded."""
    own = heading_subfields(field)
    return [(code, unicodedata.normalize("NFC", value).strip()) for code, value in own]


def is_written_as(field: Field, heading: Field) -> bool:
    """Whether two headings have the same text, but for the marks that close their subfields."""
    one, other = ([value.rstrip(" .,;:") for _, value in as_written(f)] for f in (field, heading))
    return one == other

"""Making a record a deleted one, with a 682 that names its replacements."""

from collections.abc import Iterator, Sequence

from authority_file.citations.numbers import number_of
from authority_file.editing.draft import Draft
from authority_file.headings.authority import Authority
from authority_file.marc import fixed
from authority_file.marc.record import Field, Subfield

_STATUS_BY_HEIRS = {0: fixed.DELETED, 1: fixed.REPLACED}


def retire(
    draft: Draft, authority: Authority, heirs: Sequence[Authority], reason: str = ""
) -> None:
    """Make a record a deleted one, with a 682 that names its replacements."""
    now = draft.latest(authority)
    record = now.record.with_fields(f for f in now.record.fields if f.tag != "682")
    record = record.add(deletion_note(heirs, reason))
    draft.put(now, record.with_leader(fixed.STATUS, deletion_status(heirs)))


def deletion_note(heirs: Sequence[Authority], reason: str = "") -> Field:
    """The 682. The reason is given only where there is no replacement."""
    return Field("682", "  ", tuple(_explanation(heirs, reason)))


def deletion_status(heirs: Sequence[Authority]) -> str:
    return _STATUS_BY_HEIRS.get(len(heirs), fixed.SPLIT)


def _explanation(heirs: Sequence[Authority], reason: str) -> Iterator[Subfield]:
    if not heirs:
        yield "i", reason or "This heading has been deleted, and has no replacement."
    words = "This heading has been replaced by the heading"
    if len(heirs) > 1:
        words += "s"
    for heir in heirs:
        yield from [("i", words), ("a", heir.label), ("0", number_of(heir))]
        words = "and"

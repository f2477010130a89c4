"""A proposal's message, made from what it changes."""

from collections.abc import Sequence

from authority_file.headings.authority import VARIANT_TAGS
from authority_file.records.diff import field_changes
from authority_file.store.history import ADDED, DELETED, RecordChange
from authority_file.wording import counted, listed

_ENDINGS = {"x": "Replace", "s": "Split"}
"""By the record status, what became of a record that is marked as deleted."""


def ready_message(changes: Sequence[RecordChange], other_files: Sequence[str]) -> str:
    """`Establish Twain, Mark, and change 2 other records`. Empty if nothing has changed."""
    if not changes:
        return f"Update {listed(other_files)}" if other_files else ""
    first, *others = sorted(changes, key=_weight)
    if others:
        return f"{_in_words(first)}, and change {counted(len(others), 'other record')}"
    return _in_words(first)


def _weight(change: RecordChange) -> tuple[bool, bool, bool, bool, int]:
    """The other changes mostly follow from a deletion, or from the shortest heading renamed."""
    kind = change.kind
    never_stood = kind == DELETED and change.before is None
    return (
        never_stood,
        kind != DELETED,
        not change.is_renamed,
        kind != ADDED,
        len(change.latest.key),
    )


def _in_words(change: RecordChange) -> str:
    before, after = change
    label = change.latest.label or change.latest.id
    if change.kind == DELETED:
        status = after.record.leader[5:6] if after else ""
        return f"{_ENDINGS.get(status, 'Delete')} {label}"
    if not (before and after) or change.kind == ADDED:
        return f"Establish {label}"
    if before.label != after.label:
        return f"Rename {before.label} to {label}"
    changed = [c for c in field_changes(before.record, after.record) if c.field.tag >= "100"]
    references = [c for c in changed if c.field.tag in VARIANT_TAGS and c.old is None]
    sources = [c for c in changed if c.field.tag == "670" and c.old is None]
    if references and len(references) + len(sources) == len(changed):
        what = "references" if references[1:] else "a reference"
        return f"Add {what} to {label}"
    return f"Revise {label}"

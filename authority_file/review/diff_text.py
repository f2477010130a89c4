"""A change to a record, as catalogers would write it."""

import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from authority_file.checks import baseline
from authority_file.headings.filing import filing_key
from authority_file.marc.record import Field, Record
from authority_file.records.diff import code_changes, field_changes, is_reordered
from authority_file.store.history import ADDED, CHANGED, DELETED, RecordChange
from authority_file.store.paths import USAGE, is_original_path, is_record_path, is_usage_path
from authority_file.store.snapshot import Difference
from authority_file.wording import counted, printable

KINDS = (ADDED, CHANGED, DELETED)
OLD, NEW, NOTE = "- ", "+ ", "  "
"""What each of a change's lines starts with."""


class ChangeView(NamedTuple):
    """What a reader is shown of a change."""

    notes: list[str]
    """Above all, the positions of the leader and the 008 that differ."""
    fields: list[tuple[Field | None, Field | None, str]]
    """Each old field with the new one, and a remark if they look the same."""
    is_reordered: bool


def change_view(change: RecordChange) -> ChangeView:
    old, new = _records(change)
    notes, fields = [], []
    if old is None and change.kind == DELETED:
        notes.append("This came as a delete record; the file did not have the heading.")
    if old and new:
        notes += map(str, code_changes(old, new))
    for was, now in field_changes(old, new):
        if was and now and was.tag == "008" and old and was is old.get("008"):
            continue
        remark = ""
        if was and now and _as_seen(str(was)) == _as_seen(str(now)):
            remark = "These differ only in blanks, or in how Unicode writes a letter."
        fields.append((was, now, remark))
    return ChangeView(notes, fields, bool(old and new and is_reordered(old, new)))


def filing_order(change: RecordChange) -> tuple[int, str, str]:
    return KINDS.index(change.kind), filing_key(change.latest.key), change.latest.id


def title(change: RecordChange) -> str:
    """`Changed n79021164: Twain, Mark -> Twain, Mark, 1835-1910`."""
    label = change.latest.label or "(no heading)"
    if change.before and change.is_renamed and change.before.label != label:
        label = f"{change.before.label} -> {label}"
    return printable(f"{change.kind.capitalize()} {change.latest.id}: {label}")


def change_lines(change: RecordChange) -> list[str]:
    """Each old field above the new one; the leader and 008 by position."""
    return [printable(line) for line in _lines(change)]


def change_json(change: RecordChange) -> dict[str, Any]:
    old, new = _records(change)
    return {
        "change": change.kind,
        "id": change.latest.id,
        "path": change.latest.path,
        "heading": change.latest.label,
        "old_heading": change.before.label if change.before else None,
        "codes": [code._asdict() for code in code_changes(old, new)] if old and new else [],
        "fields": [
            {"tag": c.field.tag, "old": c.old and str(c.old), "new": c.new and str(c.new)}
            for c in field_changes(old, new)
        ],
    }


def tally(kinds: Counter[str]) -> str:
    """`2 records added, 1 deleted.`"""
    parts = [(kinds[kind], kind) for kind in KINDS if kinds[kind]]
    if not parts:
        return "No record has changed."
    (count, kind), *rest = parts
    first = f"{counted(count, 'record')} {kind}"
    return ", ".join([first, *(f"{count:,} {kind}" for count, kind in rest)]) + "."


def other_files(changed: Sequence[Difference]) -> list[str]:
    """What changed besides records, with a usage snapshot as one folder."""
    names = set()
    for path, _, _ in changed:
        if is_usage_path(path):
            unit = path.split("/")[1]
            names.add(f"{USAGE}/{unit}/")
        elif not (is_record_path(path) or is_original_path(path)):
            names.add(path)
    return sorted(names, key=lambda name: (name != baseline.FILE_NAME, name))


def _records(change: RecordChange) -> tuple[Record | None, Record | None]:
    old, new = (side.record if side else None for side in change)
    return old, new


def _lines(change: RecordChange) -> Iterator[str]:
    view = change_view(change)
    yield from (f"{NOTE}{note}" for note in view.notes)
    for was, now, remark in view.fields:
        if was:
            yield f"{OLD}{was}"
        if now:
            yield f"{NEW}{now}"
        if remark:
            yield f"{NOTE}({remark})"
    if view.is_reordered:
        yield f"{NOTE}The fields are in another order."


def _as_seen(text: str) -> list[str]:
    return unicodedata.normalize("NFC", text).split()

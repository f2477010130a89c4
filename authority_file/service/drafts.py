"""The editor's drafts: keeping them, listing them, and settling one's clash with its record."""

from collections.abc import Sequence
from typing import NamedTuple

from authority_file.editing.edit.record_text import chosen_record
from authority_file.editing.exact_line import as_line
from authority_file.editing.rows.kept import KeptDraft, discard, drafts, keep
from authority_file.editing.rows.rows import rows_of
from authority_file.editing.rows.sheet import Sheet
from authority_file.errors import NotFoundError
from authority_file.marc.record import Record
from authority_file.records.merge import Merged, merge_records
from authority_file.service.clashes import Choice, choices_in
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session

__all__ = ["KeptDraft", "clash_of", "discard", "draft_named", "drafts", "keep", "settled"]


class DraftClash(NamedTuple):
    now: Record
    """The record as the file has it."""
    merged: Merged
    choices: list[Choice]
    version: str
    """Tells this clash from a later one."""


def draft_named(repository: Repository, key: str) -> KeptDraft:
    for draft in drafts(repository):
        if draft.key == key:
            return draft
    raise NotFoundError("That draft has been saved, discarded or taken up in another tab.", key)


@retry_on_damaged_cache
def clash_of(repository: Repository, sheet: Sheet) -> DraftClash:
    """The sheet joined with what has happened to its record since it was made."""
    with reading_session(repository) as session:
        held = sheet.held_in(session.catalog)
    now, typed = held.record if held else sheet.basis, sheet.read().record
    merged = merge_records(sheet.basis, typed, now)
    version = repository.object_id((as_line(now) + as_line(typed)).encode())
    return DraftClash(now, merged, choices_in(merged), version)


def settled(sheet: Sheet, clash: DraftClash, sides: Sequence[str]) -> Sheet:
    """The sheet on its new basis, with `yours`, `theirs` or `both` at each choice."""
    record = chosen_record(clash.merged, [side != "theirs" for side in sides])
    for choice, side in zip(clash.choices, sides, strict=True):
        _, _, ours, theirs = choice.clash
        if side == "both" and ours and theirs:
            record = record.replace(ours, ours, theirs)
    unread = [sheet.rows[place] for place in sheet.read().faults]
    return sheet._replace(basis=clash.now, rows=rows_of(record) + unread)

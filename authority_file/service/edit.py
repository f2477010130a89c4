"""`edit`: new content for a record, given whole or typed in a worksheet.

Either way it is joined with what others have done since it was copied, and it settles a conflict
that Git left in the record.
"""

from typing import NamedTuple

from authority_file.checks import runner
from authority_file.checks.check import check_all
from authority_file.checks.findings import Finding
from authority_file.editing.agency import notice, other_agency
from authority_file.editing.basis import EditedCopy, StaleError, joined
from authority_file.editing.draft import Draft
from authority_file.editing.edit import git_conflicts
from authority_file.editing.edit.git_conflicts import Resolution
from authority_file.editing.edit.open_record import OpenRecord, open_record, replace_record
from authority_file.editing.edit.record_text import (
    edited_record,
    merged_text,
    with_new_fields_in_order,
)
from authority_file.editing.edit.worksheet import Worksheet
from authority_file.headings.authority import control_number
from authority_file.marc.lines import LineError
from authority_file.marc.record import Record
from authority_file.records.merge import Clash, merge_records
from authority_file.service.change_set import ChangeSet, TakeProposed, conclude
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import open_session, reading_session

__all__ = [
    "Clash",
    "Edited",
    "EditedCopy",
    "Editing",
    "LineError",
    "Resolution",
    "StaleError",
    "begin_edit",
    "edit",
    "save_worksheet",
]


class Editing(NamedTuple):
    """A record that is open in a worksheet."""

    opened: OpenRecord
    sheet: Worksheet
    is_resumed: bool
    """Whether the sheet holds work that was left unfinished."""
    findings: list[Finding]
    notice: str
    """What will become of changes, if it is another agency's record."""


class Edited(NamedTuple):
    change_set: ChangeSet
    resolution: Resolution | None
    """What is left to do, if the edit settled a conflict."""


@retry_on_damaged_cache
def edit(
    repository: Repository,
    name: str,
    content: Record | EditedCopy,
    *,
    dry_run: bool = False,
    force: bool = False,
    take_proposed: TakeProposed = False,
) -> Edited:
    """A copy of this record is joined, or raises `StaleError`. Other content takes its place."""
    with open_session(repository) as session:
        opened = open_record(session, name)
        if not isinstance(content, EditedCopy):
            record = content
        elif control_number(content.basis) == opened.authority.number:
            record = joined(content, opened.merged.record, opened.authority.id)
        else:
            record = content.record
        return _save(Draft(session, take_proposed), opened, record, dry_run, force)


@retry_on_damaged_cache
def begin_edit(repository: Repository, name: str, *, discard: bool = False) -> Editing:
    """Put a record in its worksheet, unless that has unfinished work to go on with."""
    with reading_session(repository, runner.update) as session:
        opened = open_record(session, name)
        findings = [] if opened.conflict else check_all(session, [opened.authority.path]).findings
    sheet = Worksheet(repository, opened)
    is_resumed = not discard and sheet.has_work()
    if not is_resumed:
        sheet.start(merged_text(opened.merged), opened.merged.record)
    is_foreign = other_agency(opened.authority, session.settings.org)
    remark = notice([opened.authority], session.settings) if is_foreign else ""
    return Editing(opened, sheet, is_resumed, findings, remark)


@retry_on_damaged_cache
def save_worksheet(
    repository: Repository,
    editing: Editing,
    *,
    dry_run: bool = False,
    force: bool = False,
    take_proposed: TakeProposed = False,
) -> Edited | None:
    """Save what the sheet holds; None if that is no change. The sheet stays until this succeeds.

    After `LineError` or `RefusedError` the text is to be corrected. After `StaleError` it has
    the choices to make.
    """
    sheet = editing.sheet
    text, basis = sheet.read(), sheet.basis()
    with open_session(repository) as session:
        opened = open_record(session, str(repository.root / editing.opened.authority.path))
        now = opened.merged.record
        typed = edited_record(text, [basis or now, *opened.versions])
        if not typed.fields or (typed == basis and not opened.conflict):
            # An editor that has returned early may not even have opened the sheet yet.
            if sheet.has_work():
                sheet.finish(basis or now)
            return None
        typed = with_new_fields_in_order(typed, [basis or now, *opened.versions])
        try:
            record = joined(EditedCopy(typed, basis or now), now, opened.authority.id)
        except StaleError:
            sheet.start(merged_text(merge_records(basis, typed, now)), now)
            raise
        edited = _save(Draft(session, take_proposed), opened, record, dry_run, force)
    if not dry_run:
        sheet.finish(typed)
    return edited


def _save(draft: Draft, opened: OpenRecord, record: Record, dry_run: bool, force: bool) -> Edited:
    attention = replace_record(draft, opened, record)
    change_set = conclude(draft, attention, dry_run=dry_run, force=force)
    if dry_run or not opened.conflict:
        return Edited(change_set, None)
    return Edited(change_set, git_conflicts.resolve(draft.session.repository, opened.conflict.path))

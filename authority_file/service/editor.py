"""The workspace's editor: opening a record as rows, what is asked as they are typed, and saving.

`drafts` keeps them meanwhile.
"""

from contextlib import closing
from itertools import islice
from typing import NamedTuple

from authority_file.checks import runner
from authority_file.editing.agency import fate_of_changes, other_agency
from authority_file.editing.basis import EditedCopy, joined
from authority_file.editing.draft import Draft
from authority_file.editing.edit import git_conflicts
from authority_file.editing.edit.open_record import OpenRecord, open_record, put_new, replace_record
from authority_file.editing.rows import completion, kept
from authority_file.editing.rows.chosen_fixes import apply_chosen
from authority_file.editing.rows.completion import Completion
from authority_file.editing.rows.kept import KeptDraft
from authority_file.editing.rows.live_check import Checked, Note, OfferedFix, check_sheet
from authority_file.editing.rows.pasting import paste
from authority_file.editing.rows.rows import row_of
from authority_file.editing.rows.sheet import Sheet
from authority_file.errors import AuthorityError, NotFoundError
from authority_file.headings.authority import Authority
from authority_file.marc.labels import described
from authority_file.marc.lines import LineError
from authority_file.remedy import by
from authority_file.review.proposals.pending import Pending, pending_for
from authority_file.service.change_set import ChangeSet, TakeProposed, conclude
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store import lookup
from authority_file.store.recent import glancing_session
from authority_file.store.repository import Repository
from authority_file.store.session import Session, open_session

__all__ = [
    "Checked",
    "Note",
    "OfferedFix",
    "Opened",
    "Sheet",
    "check_rows",
    "complete",
    "described",
    "open_rows",
    "paste",
    "row_of",
    "save_rows",
]

_MOST_COMPLETIONS, _MOST_SIFTED = 8, 500
_LEAST_LETTERS = 2


class Opened(NamedTuple):
    sheet: Sheet
    label: str
    draft: KeptDraft | None
    """The draft that the sheet goes on with."""
    other_drafts: list[KeptDraft]
    notice: str = ""
    """What will become of changes, if it is another agency's record."""
    proposals: tuple[Pending, ...] = ()
    """The open proposals that change the record."""


@retry_on_damaged_cache
def open_rows(repository: Repository, name: str, draft_key: str = "") -> Opened:
    """A record, or the draft of it that has this key; failing that its latest, if there is one."""
    drafts = kept.drafts(repository)
    with glancing_session(repository) as session:
        authority = _to_edit(session, name, drafts)
        settings, changes = session.settings, session.snapshot.changes
    own = [draft for draft in drafts if draft.sheet.id == (authority.id if authority else name)]
    if authority:
        own = [draft for draft in own if draft.sheet.path == authority.path] or own
    own.sort(key=lambda draft: draft.key != draft_key)
    if authority is None:
        return Opened(own[0].sheet, own[0].label, own[0], own[1:])
    # A heading that was never committed is in no catalog, and needs no reference.
    is_committed = authority.path not in changes or changes[authority.path][0] is not None
    sheet = Sheet.of(authority)._replace(keeps_former=is_committed)
    opened = Opened(sheet, authority.label or authority.id, None, [])
    if own:
        opened = Opened(own[0].sheet, own[0].label, own[0], own[1:])
    if other_agency(authority, settings.org):
        fate = fate_of_changes([authority], settings)
        opened = opened._replace(notice=f"This record is another agency's. {fate}")
    proposals = pending_for(repository, authority)
    return opened._replace(proposals=tuple(proposals))


@retry_on_damaged_cache
def check_rows(repository: Repository, sheet: Sheet) -> Checked:
    """What saving would find. Nothing is written."""
    with glancing_session(repository, runner.update) as session:
        return check_sheet(session, sheet)


@retry_on_damaged_cache
def complete(repository: Repository, sheet: Sheet, row: int, caret: int) -> list[Completion]:
    """The headings that may be meant at an index of a row's text."""
    citing = Authority(sheet.read().record, sheet.id)
    sought = completion.sought_in(sheet.rows[row], caret, citing)
    if sought is None or len(sought.words) < _LEAST_LETTERS:
        return []
    with (
        glancing_session(repository, lookup.ready_to_search) as session,
        closing(lookup.each_found(session.catalog, sought.words)) as found,
    ):
        fitting = completion.completions(sought, citing, islice(found, _MOST_SIFTED))
        offered = list(islice(fitting, _MOST_COMPLETIONS))
    return [each for each in offered if each.rows != [sheet.rows[row]]]


def _to_edit(session: Session, name: str, drafts: list[KeptDraft]) -> Authority | None:
    """None for a draft of a record that the file does not have."""
    try:
        opened = open_record(session, name)
    except NotFoundError:
        if any(draft.sheet.id == name for draft in drafts):
            return None
        raise
    if opened.conflict:
        message = f"Two versions of {opened.authority.id} clash. Settle that first."
        raise AuthorityError(message, remedy=by("sync"))
    return opened.authority


@retry_on_damaged_cache
def save_rows(
    repository: Repository,
    sheet: Sheet,
    *,
    if_plain: bool = False,
    dry_run: bool = False,
    force: bool = False,
    take_proposed: TakeProposed = False,
) -> ChangeSet | None:
    """Save what the workspace's editor holds, as `edit` saves a copy.

    `if_plain` saves only an edit that needs no preview: one that keeps the heading, changes no
    other record and leaves nothing to a person. For any other it gives None.
    """
    reading = sheet.read()
    for place, cause in reading.faults.items():
        raise LineError(cause, place + 1)
    with open_session(repository) as session:
        draft = Draft(session, take_proposed)
        if sheet.path in git_conflicts.unmerged(repository):
            message = f"Two versions of {sheet.id} clash. Settle that first. Your draft is kept."
            raise AuthorityError(message, remedy=by("sync"))
        held, attention = sheet.held_in(session.catalog), []
        if held is None:
            put_new(draft, reading.record)
        else:
            record = joined(EditedCopy(reading.record, sheet.basis), held.record, held.id)
            is_renamed = held.with_record(record).label != held.label
            if if_plain and is_renamed:
                return None
            keep_former = is_renamed and sheet.keeps_former
            attention = replace_record(draft, OpenRecord.of(held), record, keep_former=keep_former)
        apply_chosen(draft, sheet.fixes)
        if if_plain and (attention or sheet.fixes or len(draft.edits) > 1):
            return None
        return conclude(draft, attention, dry_run=dry_run, force=force)

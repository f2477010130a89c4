import sys
import time

import click

from authority_file.checks.check import check_all
from authority_file.checks.findings import Finding
from authority_file.cli import common, drafts
from authority_file.editing.draft import Draft
from authority_file.editing.draft_check import check_draft
from authority_file.editing.edit import git_conflicts
from authority_file.editing.edit.open_record import (
    OpenRecord,
    open_record,
    replace_record,
)
from authority_file.editing.edit.record_text import edited_record, merged_text, without_remarks
from authority_file.editing.edit.worksheet import Worksheet
from authority_file.errors import AuthorityError
from authority_file.marc.lines import LineError
from authority_file.records.merge import merge_records

_HELP = "A field a line; # is a blank in indicators and the 008. Save, then close the editor."
_GIVE_UP = "To stop for now, close the editor without changing anything. Your work is kept."
# Without a terminal, nobody is there to stop a script that never gets it right.
_MOST_UNATTENDED_ROUNDS = 10
_SECONDS_TO_TYPE = 2


@click.command("edit")
@click.argument("record", metavar="RECORD", nargs=-1, required=True)
@click.option("--discard", is_flag=True, help="Throw away unfinished work on it, and start afresh.")
@common.dry_run_option
@drafts.force_option
def command(record: tuple[str, ...], discard: bool, dry_run: bool, force: bool) -> None:
    """Edit a record in line form, or resolve a conflict that Git left in it.

    The editor is the one that VISUAL or EDITOR names, or else Notepad on Windows. It opens again,
    with the findings, until the record is valid or you close it unchanged.
    """
    with common.current_session() as session:
        opened = open_record(session, " ".join(record))
        sheet = Worksheet(session.repository, opened)
        path = opened.authority.path
        findings = [] if opened.conflict else check_all(session, [path]).findings
    remarks = _opening(opened, session.settings.org)
    if discard or not sheet.has_work():
        sheet.start(merged_text(opened.merged), opened.merged.record)
    else:
        remarks.append("This is your unfinished work. To start afresh, use edit --discard.")
    problems: list[str] = []
    rounds = 0
    while sys.stdin.isatty() or rounds < _MOST_UNATTENDED_ROUNDS:
        rounds += 1
        shown = [*problems, _GIVE_UP, ""] if problems else _lines(findings, opened)
        sheet.remark([*remarks, _HELP, "", *shown])
        is_changed = _open_editor(sheet)
        if problems and not is_changed:
            break
        try:
            problems = _try(sheet, path, dry_run, force)
        except AuthorityError as error:
            raise AuthorityError(f"{error}\n{_kept(sheet)}") from None
        if not problems:
            return
    click.echo("\n".join(problems))
    click.echo(f"Nothing was changed. {_kept(sheet)}")
    sys.exit(common.FOUND_ERRORS)


def _try(sheet: Worksheet, path: str, dry_run: bool, force: bool) -> list[str]:
    """Save the edit, or return what is wrong with it."""
    text, basis = sheet.read(), sheet.basis()
    with common.current_session() as session:
        opened = open_record(session, str(session.repository.root / path))
        now = opened.merged.record
        try:
            record = edited_record(text, [basis or now, *opened.versions])
        except LineError as error:
            return [f"error: {error}", ""]
        if not record.fields or (record == basis and not opened.conflict):
            sheet.discard()
            click.echo("Nothing was changed.")
            return []
        # Another command, or a pull, may have changed the record while the editor was open.
        merged = merge_records(basis, record, now)
        if merged.clashes:
            sheet.start(merged_text(merged), now)
            return ["Someone else has changed the same fields meanwhile. Make the choices.", ""]
        draft = Draft(session)
        try:
            attention = replace_record(draft, opened, merged.record)
        except AuthorityError as error:
            return [f"error: {error}", ""]
        checked = check_draft(draft)
        if checked.errors and not force:
            return _lines(checked.errors, opened)
        drafts.save(draft, checked, attention, dry_run=dry_run)
        if dry_run:
            click.echo(_kept(sheet))
            return []
        sheet.discard()
        if opened.conflict:
            git_conflicts.mark_resolved(session.repository, path)
            click.echo(f"Resolved {path}. {git_conflicts.next_step(session.repository)}")
    return []


def _opening(opened: OpenRecord, org: str) -> list[str]:
    authority, conflict = opened.authority, opened.conflict
    remarks = [f"{authority.id}  {authority.label}"]
    if authority.lccn:
        remarks.append(
            f"A newer copy from LC will replace this one. To keep a reference, end it with $5 {org}"
        )
    if conflict and conflict.yours and conflict.theirs:
        remarks.append("Two edits of this record are joined here. Where they clash, you choose.")
    elif conflict:
        remarks += [
            "One side changed this record, and the other removed its file. Save to keep it.",
            f"To let it go, empty this text and run: git rm {conflict.path}",
        ]
    return remarks


def _open_editor(sheet: Worksheet) -> bool:
    """Whether the user changed anything. The repository is not locked meanwhile."""
    before, start = without_remarks(sheet.read()), time.monotonic()
    try:
        click.edit(filename=str(sheet.path))
    except click.ClickException as error:
        advice = "Set EDITOR to the command that starts your editor."
        raise AuthorityError(f"{error.format_message()}. {advice} {_kept(sheet)}") from None
    is_instant = time.monotonic() - start < _SECONDS_TO_TYPE
    if is_instant and sys.stdin.isatty() and without_remarks(sheet.read()) == before:
        # Notepad on Windows 11, and VS Code, hand the file to a window that is already open.
        click.prompt("When you have saved the file, press Enter", "", show_default=False)
    return without_remarks(sheet.read()) != before


def _lines(findings: list[Finding], opened: OpenRecord) -> list[str]:
    lines = []
    for finding in findings:
        where = "" if finding.id == opened.authority.id else f" in {finding.id}"
        lines.append(f"{finding.severity}[{finding.rule}]{where}")
        lines += [*(f"  {line}" for line in finding.lines), ""]
    return lines


def _kept(sheet: Worksheet) -> str:
    return f"What you typed is in {sheet.path}, and `authority edit {sheet.id}` goes on with it."

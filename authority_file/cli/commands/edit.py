import sys
import time
from typing import Unpack

import click

from authority_file.cli import changes, common
from authority_file.cli.check_output import worded
from authority_file.cli.editor import run_editor
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.errors import AuthorityError
from authority_file.service.change_set import How, RefusedError
from authority_file.service.check import Finding
from authority_file.service.edit import (
    Editing,
    LineError,
    Resolution,
    StaleError,
    begin_edit,
    save_worksheet,
)
from authority_file.service.opening import Repository

_HELP = "A field a line; # is a blank in indicators and the 008. Save, then close the editor."
_GIVE_UP = "To stop for now, close the editor without changing anything. Your work is kept."
# Without a terminal, nobody is there to stop a script that never gets it right.
_MOST_UNATTENDED_ROUNDS = 10
_SECONDS_TO_TYPE = 2


@click.command("edit")
@click.argument("record", metavar="RECORD", nargs=-1, required=True)
@click.option("--discard", is_flag=True, help="Throw away unfinished work on it, and start afresh.")
@common.dry_run_option
@changes.force_option
@changes.take_proposed_option
def command(record: tuple[str, ...], discard: bool, **how: Unpack[How]) -> None:
    """Edit a record in line form, or resolve a conflict that Git left in it.

    The editor is the one that VISUAL or EDITOR names, or else Notepad on Windows. It opens again,
    with the findings, until the record is valid or you close it unchanged.
    """
    repository = common.current_repository()
    editing = begin_edit(repository, " ".join(record), discard=discard)
    if editing.is_resumed:
        click.echo(f"Going on with your unfinished work on {editing.sheet.id}.")
    problems: list[str] = []
    rounds = 0
    while sys.stdin.isatty() or rounds < _MOST_UNATTENDED_ROUNDS:
        rounds += 1
        shown = [*problems, _GIVE_UP, ""] if problems else _lines(editing.findings, editing)
        editing.sheet.remark([*_opening(editing), _HELP, "", *shown])
        is_changed = _open_editor(editing)
        if problems and not is_changed:
            break
        problems = _try_to_save(repository, editing, how)
        if not problems:
            return
    click.echo("\n".join(problems))
    click.echo(f"Nothing was changed. {_kept(editing)}")
    sys.exit(FOUND_ERRORS)


def _try_to_save(repository: Repository, editing: Editing, how: How) -> list[str]:
    """Save the edit, or return what is wrong with it."""
    try:
        edited = save_worksheet(repository, editing, **how)
    except LineError as error:
        return [f"error: {error}", ""]
    except StaleError:
        return ["Someone else has changed the same fields meanwhile. Make the choices.", ""]
    except RefusedError as refusal:
        return _lines(refusal.findings, editing)
    except AuthorityError as error:
        raise AuthorityError(f"{error}\n{_kept(editing)}", remedy=error.remedy) from None
    if edited is None:
        later = f"`authority edit {editing.sheet.id}`"
        click.echo(f"Nothing was changed. If the editor is still open, save, then run {later}.")
        return []
    changes.echo_change_set(edited.change_set, how["dry_run"])
    if how["dry_run"]:
        click.echo(_kept(editing))
    if edited.resolution:
        click.echo(f"Resolved {edited.resolution.path}. {_next_step(edited.resolution)}")
    return []


def _opening(editing: Editing) -> list[str]:
    authority, conflict = editing.opened.authority, editing.opened.conflict
    remarks = [f"{authority.id}  {authority.label}"]
    if editing.notice:
        remarks.append(editing.notice)
    if conflict and conflict.yours and conflict.theirs:
        remarks.append("Two edits of this record are joined here. Where they clash, you choose.")
    elif conflict:
        remarks += [
            "One side changed this record, and the other removed its file. Save to keep it.",
            f"To let it go, save it and then run: authority delete {authority.id}",
        ]
    if editing.is_resumed:
        remarks.append("This is your unfinished work. To start afresh, use edit --discard.")
    return remarks


def _open_editor(editing: Editing) -> bool:
    """Whether the user changed anything. The repository is not locked meanwhile."""
    sheet = editing.sheet
    before, start = sheet.typed(), time.monotonic()
    try:
        run_editor(sheet.path)
    except AuthorityError as error:
        raise AuthorityError(f"{error} {_kept(editing)}") from None
    is_instant = time.monotonic() - start < _SECONDS_TO_TYPE
    if is_instant and sys.stdin.isatty() and sheet.typed() == before:
        # Notepad on Windows 11, and VS Code, hand the file to a window that is already open.
        click.prompt("When you have saved the file, press Enter", "", show_default=False)
    return sheet.typed() != before


def _lines(findings: list[Finding], editing: Editing) -> list[str]:
    lines = []
    for finding in findings:
        where = "" if finding.id == editing.opened.authority.id else f" in {finding.id}"
        lines.append(f"{finding.severity}[{finding.rule}]{where}")
        lines += [*(f"  {line}" for line in worded(finding).lines), ""]
    return lines


def _next_step(resolution: Resolution) -> str:
    if resolution.records_left or resolution.files_left:
        edits = [f"authority edit {id}" for id in resolution.records_left]
        return "\n  ".join(["Still in conflict:", *edits, *resolution.files_left])
    if resolution.operation == "merge" and resolution.is_proposal:
        return "No conflict is left. To finish, run `authority propose` again."
    if not resolution.operation:
        return "No conflict is left."
    finish = {"rebase": "git rebase --continue", "merge": "git commit --no-edit"}
    command = finish[resolution.operation]
    return f"No conflict is left. To finish, run:\n  git add --update\n  {command}"


def _kept(editing: Editing) -> str:
    sheet = editing.sheet
    return f"What you typed is in {sheet.path}, and `authority edit {sheet.id}` goes on with it."

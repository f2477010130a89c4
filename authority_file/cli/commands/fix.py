from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

from authority_file.checks import baseline
from authority_file.checks.registry import rule_named
from authority_file.checks.rules import UNSAFE
from authority_file.cli import common
from authority_file.cli.changes import echo_change
from authority_file.editing.draft import Draft
from authority_file.editing.fix import Fixes, fix_records
from authority_file.headings.authority import Authority
from authority_file.review import diff_text
from authority_file.store.history import RecordChange
from authority_file.wording import counted


@click.command("fix")
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=common.PATH)
@click.option("--unsafe", is_flag=True, help="Also apply the fixes that a cataloger should review.")
@click.option("--rule", "rules", multiple=True, metavar="NAME", help="Apply only its fixes.")
@click.option("--diff", is_flag=True, help="Show the fields that would change, and change nothing.")
@common.dry_run_option
def command(
    paths: tuple[Path, ...], unsafe: bool, rules: tuple[str, ...], diff: bool, dry_run: bool
) -> None:
    """Correct the findings that have a fix, those in the baseline too.

    With a PATH, fix only the findings in that file or folder; an id or a heading will do for
    a path. A fix that would bring an error is left out.
    """
    names = [rule_named(name).name for name in rules]
    dry_run = dry_run or diff
    places = [common.place_of(common.current_repository(), path) for path in paths]
    with common.current_session() as session:
        draft = Draft(session)
        fixed = fix_records(draft, places, unsafe=unsafe, rules=names)
        draft.save(dry_run=dry_run)
    edits = draft.edits
    for before, after in edits if diff else ():
        if before and after:
            _echo_difference(before, after)
    common.echo_findings(finding._replace(advice=reason) for finding, reason in fixed.refused)
    for line in _summary(fixed, len(edits), dry_run):
        click.echo(line)
    waiting = sum(f.fix == UNSAFE and (not names or f.rule in names) for f in fixed.remaining)
    if waiting and not unsafe:
        click.echo(f"`authority fix --unsafe` offers to mend {counted(waiting, 'more finding')}.")
    common.echo_dry_run(dry_run)


def _echo_difference(before: Authority, after: Authority) -> None:
    change = RecordChange(before, after)
    lines = diff_text.change_lines(change)
    if before.path != after.path:
        lines.append(f"{diff_text.NOTE}The file is renamed to {after.path}.")
    if before.lines is not None:
        lines.append(f"{diff_text.NOTE}The file is laid out in the canonical form.")
    echo_change(diff_text.title(change), lines)
    click.echo()


def _summary(fixed: Fixes, records: int, dry_run: bool) -> Iterator[str]:
    if fixed.mended:
        amount = f"{counted(len(fixed.mended), 'finding')} in {counted(records, 'record')}"
        yield f"{'Would mend' if dry_run else 'Mended'} {amount}:"
    elif not fixed.refused:
        yield "There is nothing to fix."
    for rule, count in Counter(finding.rule for finding in fixed.mended).most_common():
        yield f"{count:>8,}  {rule}"
    if fixed.entries_dropped:
        entries = counted(fixed.entries_dropped, "entry", "entries")
        yield f"{baseline.FILE_NAME}: {'would drop' if dry_run else 'dropped'} {entries}."
    if fixed.refused:
        yield f"Left out {counted(len(fixed.refused), 'fix', 'fixes')}, for the reason given above."

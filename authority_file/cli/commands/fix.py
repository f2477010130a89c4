from collections import Counter
from collections.abc import Iterator

import click

from authority_file.cli import common
from authority_file.cli.changes import echo_change
from authority_file.service.check import BASELINE_FILE, UNSAFE
from authority_file.service.diff import NOTE, RecordChange, change_lines, title
from authority_file.service.fix import Fixes, fix
from authority_file.wording import counted


@click.command("fix")
@click.argument("paths", metavar="[PATH]...", nargs=-1)
@click.option("--unsafe", is_flag=True, help="Also apply the fixes that a cataloger should review.")
@click.option("--rule", "rules", multiple=True, metavar="NAME", help="Apply only its fixes.")
@click.option("--diff", is_flag=True, help="Show the fields that would change, and change nothing.")
@common.dry_run_option
def command(
    paths: tuple[str, ...], unsafe: bool, rules: tuple[str, ...], diff: bool, dry_run: bool
) -> None:
    """Correct the findings that have a fix, those in the baseline too.

    With a PATH, fix only the findings in that file or folder; an id or a heading will do for
    a path. A fix that would bring an error is left out.
    """
    dry_run = dry_run or diff
    changes, fixes = fix(
        common.current_repository(), paths, unsafe=unsafe, rules=rules, dry_run=dry_run
    )
    if diff:
        for change in changes:
            _echo_difference(change)
    common.echo_findings(
        finding._replace(advice=reason, remedy=None) for finding, reason in fixes.refused
    )
    for line in _summary(fixes, len(changes), dry_run):
        click.echo(line)
    waiting = sum(finding.fix == UNSAFE for finding in fixes.remaining)
    if waiting and not unsafe:
        click.echo(f"`authority fix --unsafe` offers to fix {counted(waiting, 'more finding')}.")
    common.echo_dry_run(dry_run)


def _echo_difference(change: RecordChange) -> None:
    before, after = change
    if not (before and after):
        return
    lines = change_lines(change)
    if before.path != after.path:
        lines.append(f"{NOTE}The file is renamed to {after.path}.")
    if before.lines is not None:
        lines.append(f"{NOTE}The file is laid out in the canonical form.")
    echo_change(title(change), lines)
    click.echo()


def _summary(fixes: Fixes, records: int, dry_run: bool) -> Iterator[str]:
    if fixes.mended:
        amount = f"{counted(len(fixes.mended), 'finding')} in {counted(records, 'record')}"
        yield f"{'Would fix' if dry_run else 'Fixed'} {amount}:"
    elif not fixes.refused:
        yield "There is nothing to fix."
    for rule, count in Counter(finding.rule for finding in fixes.mended).most_common():
        yield f"{count:>8,}  {rule}"
    if fixes.entries_dropped:
        entries = counted(fixes.entries_dropped, "entry", "entries")
        yield f"{BASELINE_FILE}: {'would drop' if dry_run else 'dropped'} {entries}."
    if fixes.refused:
        yield f"Left out {counted(len(fixes.refused), 'fix', 'fixes')}, for the reason given above."

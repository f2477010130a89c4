import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.service.usage import UnitScan, scan_usage
from authority_file.wording import counted


@click.group("usage")
def command() -> None:
    """Record which headings the bibliographic catalog uses."""


@command.command("scan")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=common.PATH)
@click.option("--unit", metavar="CODE", help="The processing unit whose records these are.")
@click.option(
    "--unit-from",
    metavar="SUBFIELD",
    help="Take each record's units from a subfield, such as 852b. Those without it go to --unit.",
)
@click.option("--add", is_flag=True, help="Add new cataloging to the snapshot, not replace it.")
@common.encoding_option
@common.dry_run_option
def scan_command(
    files: tuple[Path, ...],
    unit: str | None,
    unit_from: str | None,
    add: bool,
    encoding: str | None,
    dry_run: bool,
) -> None:
    """Write a unit's usage snapshot under usage/ from its bibliographic records.

    Without --add, the files must hold the unit's whole catalog, and one that breaks off changes
    nothing. The exit status is 1 if a record could not be read; the others are still counted.
    """
    repository, named = common.current_repository(), common.input_files(files)
    result = scan_usage(
        repository, named, unit, unit_from=unit_from, add=add, dry_run=dry_run, encoding=encoding
    )
    for code, counts in sorted(result.units.items()):
        click.echo(f"{code}: {_summary(counts)}")
        if not add and counts.gone > counts.uses:
            undo = "" if dry_run else f" Take the scan back with `authority undo usage/{code}`."
            click.echo(
                "  Most of the unit's uses are gone. Was this only new cataloging? "
                f"That needs --add.{undo}"
            )
    for repair, (count, first) in result.repairs.items():
        click.echo(f"In {counted(count, 'record')}: {repair} (first: {first}).")
    for cause, count in result.skipped.items():
        click.echo(f"Left out {counted(count, 'record')}: {cause}.")
    if result.unreadable:
        click.echo(f"Left out {counted(result.unreadable, 'unreadable record')}, named above.")
    common.echo_dry_run(dry_run)
    if not dry_run and any(counts.new or counts.gone for counts in result.units.values()):
        click.echo(
            "Next: `authority report new-headings --since HEAD`, `authority fix`, and propose."
        )
    if result.unreadable:
        sys.exit(common.FOUND_ERRORS)


def _summary(counts: UnitScan) -> str:
    records = counted(counts.records, "bibliographic record")
    if counts.is_repeat:
        return f"this batch of {records} is in the snapshot already, and was not added again."
    uses = counted(counts.uses, "use")
    return f"{records}, {uses} of headings ({counts.new:,} new, {counts.gone:,} gone)."

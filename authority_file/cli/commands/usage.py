import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.service.usage import scan_usage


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
        click.echo(f"{code}: {counts.summary}")
        if not add and counts.gone > counts.uses:
            undo = "" if dry_run else f" Take the scan back with `authority undo usage/{code}`."
            click.echo(
                "  Most of the unit's uses are gone. Was this only new cataloging? "
                f"That needs --add.{undo}"
            )
    for remark in result.remarks:
        click.echo(remark)
    common.echo_dry_run(dry_run)
    if not dry_run and any(counts.new or counts.gone for counts in result.units.values()):
        click.echo(
            "Next: `authority report new-headings --since HEAD`, `authority fix`, and propose."
        )
    if result.unreadable:
        sys.exit(FOUND_ERRORS)

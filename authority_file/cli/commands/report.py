import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.service.report import report, write_report
from authority_file.wording import counted


@click.command("report")
@click.argument("name")
@click.option("--since", metavar="REF", help="Only what is new since a tag, commit or date.")
@click.option("--unit", metavar="CODE", help="Only this processing unit.")
@common.output_option("csv", "json", "html")
@click.option(
    "--out",
    metavar="FILE",
    type=common.PATH,
    help="The file to write; by default, standard output.",
)
def command(name: str, since: str | None, unit: str | None, output: str, out: Path | None) -> None:
    """List headings and records that need a cataloger's eye.

    \b
    new-headings     what each unit uses in a new way
    unestablished    headings in use with no record
    variants-in-use  headings in use that are a 4XX, or deleted
    unused           records that nothing needs
    naco-requests    records with 690 NACO UPDATE REQUESTED
    unverified       records with BNA in 035
    subdivisions     $z against 008/06 and 781
    """
    made = report(common.current_repository(), name, since=since, unit=unit)
    write_report(made, output, out or sys.stdout.buffer)
    if out:
        click.echo(f"Wrote {counted(len(made.rows), 'line')} to {out}.")

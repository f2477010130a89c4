import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.usage.reports import make_report
from authority_file.usage.reports.rendering import RENDERERS
from authority_file.wording import counted


@click.command("report")
@click.argument("name")
@click.option("--since", metavar="REF", help="Only what is new since a tag, commit or date.")
@click.option("--unit", metavar="CODE", help="Only this processing unit.")
@click.option(
    "--output", type=click.Choice(list(RENDERERS)), default="text", help="The form of the output."
)
@click.option("--out", metavar="FILE", type=common.PATH, help="Write to a file.")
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
    with common.current_session() as session:
        report = make_report(session, name, since=since, unit=unit)
    text = RENDERERS[output](report)
    if out is None:
        # Bytes, so that Windows does not double the CR that CSV has already.
        sys.stdout.buffer.writelines(part.encode(errors="replace") for part in text)
        sys.stdout.buffer.flush()
        return
    # Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
    with out.open("w", encoding="utf-8-sig" if output == "csv" else "utf-8", newline="") as file:
        file.writelines(text)
    click.echo(f"Wrote {counted(len(report.rows), 'line')} to {out}.")

import codecs
import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.store.transaction import replacing
from authority_file.usage.reports.rendering import RENDERERS
from authority_file.usage.reports.report import make_report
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
    with common.current_session() as session:
        report = make_report(session, name, since=since, unit=unit)
    # Bytes, so that Windows does not double the CR that CSV has already.
    content = (part.encode(errors="replace") for part in RENDERERS[output](report))
    if out is None:
        sys.stdout.buffer.writelines(content)
        sys.stdout.buffer.flush()
        return
    with replacing(out) as file:
        if output == "csv":
            # Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
            file.write(codecs.BOM_UTF8)
        file.writelines(content)
    click.echo(f"Wrote {counted(len(report.rows), 'line')} to {out}.")

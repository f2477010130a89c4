import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.service.report import EVERY_THESAURUS, ROW_KINDS, report, to_show, write_report
from authority_file.wording import counted


@click.command("report")
@click.argument("name")
@click.option("--since", metavar="REF", help="Only what is new since a tag, commit or date.")
@click.option("--unit", metavar="CODE", help="Only this processing unit.")
@click.option(
    "--thesaurus",
    "thesauri",
    metavar="CODE",
    multiple=True,
    help="Only this thesaurus, such as lcsh, mesh or names; or all. Text and HTML otherwise leave "
    "out those that the file does not hold.",
)
@click.option(
    "--kind",
    "kinds",
    type=click.Choice(ROW_KINDS, case_sensitive=False),
    metavar="KIND",
    multiple=True,
    help=f"Only this kind of heading: {', '.join(ROW_KINDS)}.",
)
@click.option(
    "--min-count",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="Only headings in so many bibliographic records, or more.",
)
@click.option("--plain", is_flag=True, help="Give the New Headings List in words, not codes.")
@common.output_option("csv", "json", "html")
@click.option(
    "--out",
    metavar="FILE",
    type=common.PATH,
    help="The file to write; by default, standard output.",
)
def command(
    name: str,
    since: str | None,
    unit: str | None,
    thesauri: tuple[str, ...],
    kinds: tuple[str, ...],
    min_count: int,
    plain: bool,
    output: str,
    out: Path | None,
) -> None:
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
    made = to_show(made, output, thesauri=thesauri, kinds=kinds, least=min_count, plain=plain)
    write_report(made, output, out or sys.stdout.buffer)
    if out:
        click.echo(f"Wrote {counted(len(made.rows), 'line')} to {out}.")
    if made.left_out:
        click.echo(f"To see what was left out, add --thesaurus {EVERY_THESAURUS}.", err=True)

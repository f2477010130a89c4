import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.service.uses import CitingField, Uses, uses
from authority_file.spreadsheet import csv_line
from authority_file.wording import counted, printable


@click.command("uses")
@click.argument("record")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=common.PATH)
@common.output_option("csv", "json")
@common.encoding_option
def command(record: str, files: tuple[Path, ...], output: str, encoding: str | None) -> None:
    """List the bibliographic records that cite a heading.

    A field counts if it has the heading or a variant, whole or as its leading elements, the
    record's number, or the heading as a subdivision or in a qualifier. The exit status is 1 if a
    record could not be read.
    """
    found = uses(common.current_repository(), record, common.input_files(files), encoding=encoding)
    if output == "json":
        common.echo_json({"uses": [field._asdict() for field in found.fields]})
    elif output == "csv":
        for cells in (CitingField._fields, *found.fields):
            # As bytes, or Windows would double the carriage returns.
            click.echo(csv_line(cells).encode(errors="replace"), nl=False)
    else:
        _echo_text(found)
    if found.unreadable:
        sys.exit(FOUND_ERRORS)


def _echo_text(found: Uses) -> None:
    shown = set()
    for number, title, field, by, file, place in found.fields:
        if (file, place) not in shown:
            shown.add((file, place))
            click.echo(printable(f"{number or f'{file}, {place}'}  {title}"))
        click.echo(printable(f"  {field}  ({by})"))
    heading = printable(f"{found.authority.label} ({found.authority.id})")
    click.echo(f"{heading} is cited in {len(shown):,} of {counted(found.searched, 'record')}.")

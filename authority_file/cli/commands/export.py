import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.service.export import ENCODINGS, FORMATS, UTF_8, export
from authority_file.wording import counted


@click.command("export")
@click.argument("ids", nargs=-1, metavar="[RECORD]...")
@click.option(
    "--to", "format", type=click.Choice(FORMATS), help="The format; by default, that of --out."
)
@click.option(
    "--out",
    type=common.PATH,
    metavar="FILE",
    help="The file to write; by default, standard output.",
)
@click.option(
    "--encoding",
    type=click.Choice(ENCODINGS, case_sensitive=False),
    default=UTF_8,
    help="marc-8 is for mrc, and older systems.",
)
def command(ids: tuple[str, ...], format: str | None, out: Path | None, encoding: str) -> None:
    """Write records to one file, exactly as they are stored.

    With no RECORD, every record is written, deleted ones too. `build` makes the files for loading
    into a library system.
    """
    count = export(
        common.current_repository(), out or sys.stdout.buffer, ids, format, encoding=encoding
    )
    if out:
        click.echo(f"Wrote {counted(count, 'record')} to {out}.")

from pathlib import Path
from typing import Unpack

import click

from authority_file.cli import changes, common
from authority_file.service.change_set import How
from authority_file.service.revise import revise
from authority_file.wording import counted, listed, printable

_MOST_UNUSED_SHOWN = 5


@click.command("revise")
@click.argument("file", type=common.PATH, metavar="LIST")
@click.option(
    "--thesaurus",
    metavar="CODE",
    help="What the list revises: lcsh, mesh, lcgft, names... By default, the one that has most of "
    "its cancelled headings.",
)
@common.encoding_option
@common.dry_run_option
@changes.force_option
@changes.take_proposed_option
def command(file: Path, thesaurus: str | None, encoding: str | None, **how: Unpack[How]) -> None:
    """Apply a list of cancelled and replacement headings.

    LIST is .xlsx, CSV or TSV: the cancelled heading, its replacement and, if you like, May Subd
    Geog. The rows apply together. One that starts with a dash replaces a subdivision wherever it
    occurs.
    """
    repository = common.current_repository()
    with changes.showing_refusal():
        done = revise(repository, file, thesaurus=thesaurus, encoding=encoding, **how)
    changes.echo_change_set(done.change_set, how["dry_run"])
    if done.unused:
        names = listed([f'"{heading}"' for heading in done.unused], _MOST_UNUSED_SHOWN)
        share = f"{len(done.unused):,} of the list's {counted(done.cancelled, 'cancelled heading')}"
        click.echo(printable(f"Not in the file: {share} ({names})."))

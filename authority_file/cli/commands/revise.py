from pathlib import Path

import click

from authority_file.cli import common, drafts
from authority_file.editing.draft import Draft
from authority_file.editing.revise.heading_rows import revise
from authority_file.editing.revise.lists import read_revisions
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
@common.dry_run_option
@drafts.force_option
def command(file: Path, thesaurus: str | None, dry_run: bool, force: bool) -> None:
    """Apply a list of cancelled and replacement headings.

    LIST is CSV or TSV: the cancelled heading, its replacement and, if you like, May Subd Geog.
    The rows apply together. One that starts with a dash replaces a subdivision wherever it occurs.
    """
    revisions = read_revisions(file)
    with common.current_session() as session:
        draft = Draft(session)
        attention, unused = revise(draft, revisions, thesaurus and thesaurus.strip().lower())
        drafts.conclude(draft, attention, dry_run=dry_run, force=force)
    if unused:
        names = listed([f'"{row.cancelled}"' for row in unused], _MOST_UNUSED_SHOWN)
        total = counted(len(revisions), "cancelled heading")
        click.echo(printable(f"Not in the file: {len(unused):,} of the list's {total} ({names})."))

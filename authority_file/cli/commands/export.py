import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.errors import AuthorityError
from authority_file.marc.writing import FORMATS, write_records
from authority_file.store.lookup import find_record
from authority_file.store.paths import RECORDS
from authority_file.store.transaction import replacing
from authority_file.wording import counted, listed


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
def command(ids: tuple[str, ...], format: str | None, out: Path | None) -> None:
    """Write records to one file, exactly as they are stored.

    With no RECORD, every record is written, deleted ones too. `build` makes the files for loading
    into a library system.
    """
    format = format or (out.suffix.lower()[1:] if out else "")
    if format not in FORMATS:
        raise click.UsageError(f"Give the format: --to {'|'.join(FORMATS)}.")
    with common.current_session() as session:
        if out and (session.repository.relative(out) or "").startswith(RECORDS + "/"):
            raise AuthorityError(f"{out} is among the records. Export to another folder.")
        if not ids and (unreadable := session.catalog.unreadable()):
            raise AuthorityError(
                f"The export would lack {listed(unreadable)}, which cannot be read. "
                "`authority check` says why."
            )
        chosen = [find_record(session, id) for id in ids] or session.catalog.records(deleted=True)
        records = (a.record for a in session.repository.runtime.track(chosen, "Writing records"))
        if out is None:
            write_records(records, sys.stdout.buffer, format)
            return
        with replacing(out) as file:
            count = write_records(records, file, format)
    click.echo(f"Wrote {counted(count, 'record')} to {out}.")

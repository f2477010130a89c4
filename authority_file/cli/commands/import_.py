import sys
from pathlib import Path
from typing import Unpack

import click

from authority_file.cli import changes, common
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.cli.import_report import import_report
from authority_file.service.import_records import Importing, import_records
from authority_file.wording import printable


@click.command("import")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=common.PATH)
@changes.accept_option
@click.option("--only-held", is_flag=True, help="Take only updates to the records held.")
@click.option("--needed", is_flag=True, help="Take only records for headings in use.")
@changes.replace_option
@common.encoding_option
@common.dry_run_option
@changes.take_proposed_option
def command(files: tuple[Path, ...], encoding: str | None, **options: Unpack[Importing]) -> None:
    """Bring in records, and update those already held.

    A FILE is ISO 2709, MARCXML, MARC-in-JSON or MarcEdit .mrk; a folder, .zip or .tar.gz of such
    files; or - for standard input. An export that comes back edited is joined with what has been
    done since. An update from LC keeps local fields, local references and use codes, and lists the
    local changes that it keeps or replaces. The exit status is 1 if a record could not be read or
    a file breaks off.
    """
    inputs = common.input_files(files)
    imported = import_records(common.current_repository(), inputs, encoding=encoding, **options)
    for line in import_report(imported):
        click.echo(printable(line))
    changes.echo_proposal_hint(imported.attention, options["dry_run"])
    if (imported.added or imported.updated) and not (options["dry_run"] or options["accept"]):
        click.echo("Import does not check the records. Next: `authority check`.")
    common.echo_dry_run(options["dry_run"])
    if imported.sources.rejected:
        sys.exit(FOUND_ERRORS)

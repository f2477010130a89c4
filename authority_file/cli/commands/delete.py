import click

from authority_file.cli import common, drafts
from authority_file.editing.draft import Draft
from authority_file.editing.operations import delete
from authority_file.store.lookup import find_record


@click.command("delete")
@click.argument("record")
@click.option("--reason", default="", metavar="TEXT", help="The explanation for the 682.")
@common.dry_run_option
@drafts.force_option
def command(record: str, reason: str, dry_run: bool, force: bool) -> None:
    """Mark a record as deleted, and remove the see also references to it.

    If another heading takes its place, use `authority merge`.
    """
    with common.current_session() as session:
        authority, draft = find_record(session, record), Draft(session)
        attention = delete(draft, authority, reason.strip())
        drafts.conclude(draft, attention, dry_run=dry_run, force=force)

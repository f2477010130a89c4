import click

from authority_file.cli import common, drafts
from authority_file.editing.draft import Draft
from authority_file.editing.operations import choose_survivor, merge
from authority_file.errors import AuthorityError
from authority_file.store.lookup import find_record


@click.command("merge")
@click.argument("records", nargs=-1, metavar="RECORD RECORD")
@click.option("--into", metavar="RECORD", help="The one of the two to keep.")
@common.dry_run_option
@drafts.force_option
def command(records: tuple[str, ...], into: str | None, dry_run: bool, force: bool) -> None:
    """Make one record of two, and point everything at it.

    Without --into, LC's record is kept, then a full local one, then a vendor's minimal one. It
    takes the other's references, sources, local fields and use codes.
    """
    if len(records) != 2:
        raise click.UsageError("Name two records. Put a heading in quotes.")
    with common.current_session() as session:
        one, other = (find_record(session, text) for text in records)
        if into is None:
            survivor, reason = choose_survivor(one, other)
            click.echo(f"Keeping {survivor.id}: {reason}. Use --into to keep the other.\n")
        else:
            survivor = find_record(session, into)
        if survivor.path not in (one.path, other.path):
            raise AuthorityError(f"--into must be {one.id} or {other.id}, not {survivor.id}.")
        draft = Draft(session)
        attention = merge(draft, other if survivor.path == one.path else one, survivor)
        drafts.conclude(draft, attention, dry_run=dry_run, force=force)

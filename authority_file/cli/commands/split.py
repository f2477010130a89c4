import click

from authority_file.cli import common, drafts
from authority_file.editing.draft import Draft
from authority_file.editing.operations import require_live, split
from authority_file.editing.typed_fields import heading_for
from authority_file.store.lookup import find_record


@click.command("split")
@click.argument("record")
@click.argument("fields", nargs=-1, required=True, metavar="FIELD...")
@common.dry_run_option
@drafts.force_option
def command(record: str, fields: tuple[str, ...], dry_run: bool, force: bool) -> None:
    """Replace a heading by two or more, and list what a person must divide among them.

    Each FIELD is a heading, new or established. If the record's own is among them, it stays.
    """
    with common.current_session() as session:
        authority, draft = find_record(session, record), Draft(session)
        require_live(authority)
        headings = [heading_for(field, authority, session.catalog) for field in fields]
        drafts.conclude(draft, split(draft, authority, headings), dry_run=dry_run, force=force)

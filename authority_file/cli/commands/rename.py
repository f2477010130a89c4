import click

from authority_file.cli import common, drafts
from authority_file.editing.draft import Draft
from authority_file.editing.operations import rename, require_live
from authority_file.editing.typed_fields import doubts, heading_for
from authority_file.store.lookup import find_record


@click.command("rename")
@click.argument("record")
@click.argument("field")
@common.dry_run_option
@drafts.force_option
def command(record: str, field: str, dry_run: bool, force: bool) -> None:
    """Change a heading, and everything that cites it or is built on it.

    RECORD is an id, an LCCN, a path or a heading. FIELD is the new heading, such as
    '100 1# $a Twain, Mark, $d 1835-1910'. The old one stays as a reference.
    """
    with common.current_session() as session:
        authority, draft = find_record(session, record), Draft(session)
        require_live(authority)
        heading = heading_for(field, authority, session.catalog)
        attention = [*doubts(heading), *rename(draft, authority, heading)]
        drafts.conclude(draft, attention, dry_run=dry_run, force=force)

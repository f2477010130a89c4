import click

from authority_file.cli import changes, common
from authority_file.service.heading_changes import delete


@click.command("delete")
@click.argument("record")
@click.option("--reason", default="", metavar="TEXT", help="The explanation for the 682.")
@common.dry_run_option
@changes.force_option
@changes.take_proposed_option
def command(record: str, reason: str, dry_run: bool, force: bool, take_proposed: bool) -> None:
    """Mark a record as deleted, and remove the see also references to it.

    If another heading takes its place, use `authority merge`.
    """
    with changes.showing_refusal():
        done = delete(
            common.current_repository(),
            record,
            reason,
            dry_run=dry_run,
            force=force,
            take_proposed=take_proposed,
        )
    changes.echo_change_set(done, dry_run)

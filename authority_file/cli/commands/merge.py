import click

from authority_file.cli import changes, common
from authority_file.service.heading_changes import merge


@click.command("merge")
@click.argument("records", nargs=-1, metavar="RECORD RECORD")
@click.option("--into", metavar="RECORD", help="The one of the two to keep.")
@common.dry_run_option
@changes.force_option
@changes.take_proposed_option
def command(
    records: tuple[str, ...], into: str | None, dry_run: bool, force: bool, take_proposed: bool
) -> None:
    """Make one record of two, and point everything at it.

    Without --into, LC's record is kept, then a full local one, then a vendor's minimal one. It
    takes the other's references, sources, local fields and use codes.
    """
    if len(records) != 2:
        raise click.UsageError("Name two records. Put a heading in quotes.")
    with changes.showing_refusal():
        done = merge(
            common.current_repository(),
            *records,
            into=into,
            dry_run=dry_run,
            force=force,
            take_proposed=take_proposed,
        )
    if done.reason:
        click.echo(f"Keeping {done.survivor}: {done.reason}. Use --into to keep the other.\n")
    changes.echo_change_set(done.change_set, dry_run)

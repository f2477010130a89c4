import click

from authority_file.cli import changes, common
from authority_file.service.duplicates import merge_duplicates
from authority_file.service.heading_changes import merge


@click.command("merge")
@click.argument("records", nargs=-1, metavar="RECORD RECORD...")
@click.option("--into", metavar="RECORD", help="The one of them to keep.")
@click.option(
    "--duplicates",
    is_flag=True,
    help="Merge all records that have the same heading and are surely one, and list the others.",
)
@common.dry_run_option
@changes.force_option
@changes.take_proposed_option
def command(records: tuple[str, ...], into: str | None, duplicates: bool, **options: bool) -> None:
    """Make one record of two or more, and point everything at it.

    Without --into, LC's record is kept, then a full local one, then a vendor's minimal one. It
    takes the others' references, sources, local fields and use codes.
    """
    if duplicates and (records or into):
        raise click.UsageError("--duplicates goes through the whole file. Name no record with it.")
    if duplicates:
        _merge_duplicates(options)
        return
    if len(records) < 2:
        raise click.UsageError("Name two records, or more. Put a heading in quotes.")
    one, other, *more = records
    with changes.showing_refusal():
        done = merge(common.current_repository(), one, other, *more, into=into, **options)
    if done.reason:
        rival = "another" if more else "the other"
        click.echo(f"Keeping {done.survivor}: {done.reason}. Use --into to keep {rival}.\n")
    changes.echo_change_set(done.change_set, options["dry_run"])


def _merge_duplicates(options: dict[str, bool]) -> None:
    with changes.showing_refusal():
        done = merge_duplicates(common.current_repository(), **options)
    if done.merged or done.left:
        changes.echo_change_set(done.change_set, options["dry_run"])
    click.echo(done.summary)

import sys

import click

from authority_file.cli import changes, common
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.cli.remedies import with_remedy
from authority_file.service.undo import UndoClashError, undo
from authority_file.wording import printable


@click.command("undo")
@click.argument("records", nargs=-1, metavar="[RECORD]...")
@click.option(
    "--change",
    metavar="PROPOSAL|REF",
    help="Undo an accepted proposal, a commit, a range A..B or an earlier undo.",
)
@common.dry_run_option
@changes.force_option
def command(records: tuple[str, ...], change: str | None, dry_run: bool, force: bool) -> None:
    """Take back your unproposed changes, or a past change.

    With RECORD, only that record's part goes back, with all that its rename, merge or split carried
    into other records. Later work stays. What is undone is kept, and can be brought back.
    """
    try:
        with changes.showing_refusal():
            done = undo(common.current_repository(), records, change, dry_run=dry_run, force=force)
    except UndoClashError as error:
        click.echo("\n".join(map(printable, with_remedy(str(error), error.remedy).split("\n"))))
        sys.exit(FOUND_ERRORS)
    if not (done.change_set.changes or done.change_set.is_baseline_changed or done.other_files):
        click.echo("The merge is called off." if done.ended_merge else "There is nothing to undo.")
        return
    for name in done.other_files:
        click.echo(printable(f"Put back: {name}"))
    changes.echo_change_set(done.change_set, dry_run, can_take_proposed=False)
    if done.ended_merge:
        click.echo("That calls off the joining of your proposal with accepted work.")
    if done.kept_as:
        click.echo(f"To take this undo back: authority undo --change {done.kept_as}")

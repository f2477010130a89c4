import sys
from functools import partial
from typing import Any

import click

from authority_file.cli import changes, common, conditions, shell
from authority_file.service.batch import Batch, batch
from authority_file.wording import counted


@click.command("batch")
@conditions.where_option
@conditions.without_option
@conditions.rule_option
@click.option("--add", metavar="FIELD", multiple=True, help="Add this field where it is lacking.")
@click.option(
    "--remove", metavar="COND", multiple=True, help="Remove the fields or subfields that meet this."
)
@click.option(
    "--replace",
    metavar="COND TEXT",
    nargs=2,
    multiple=True,
    help="Put TEXT in the place of the field, subfield, codes or words that meet COND.",
)
@click.option("--every-record", is_flag=True, help="Allow --add without a condition.")
@click.option("-y", "--yes", is_flag=True, help="Do not ask first.")
@common.dry_run_option
@changes.force_option
@changes.take_proposed_option
def command(yes: bool, dry_run: bool, force: bool, take_proposed: bool, **wanted: Any) -> None:
    """Add, remove or replace in all the records that `find` would list.

    On a terminal it shows the change and asks. A changed heading is carried as by `rename`.
    """
    shell.require_codes(*wanted["add"], *(text for _, text in wanted["replace"]))
    repository = common.current_repository()
    run = partial(batch, repository, Batch(**wanted), force=force, take_proposed=take_proposed)
    asks = not (yes or dry_run) and sys.stdin.isatty() and sys.stdout.isatty()
    with changes.showing_refusal():
        done = run(dry_run=dry_run or asks)
        changes.echo_change_set(done, dry_run)
        if asks and done.changes:
            if click.confirm(f"Save the change to {counted(len(done.changes), 'record')}?"):
                run(previewed=done)
                click.echo("Saved.")
            else:
                click.echo("Nothing was changed.")

from typing import Unpack

import click

from authority_file.cli import changes, common
from authority_file.service.change_set import How
from authority_file.service.heading_changes import delete


@click.command("delete")
@click.argument("record")
@click.option("--reason", default="", metavar="TEXT", help="The explanation for the 682.")
@common.dry_run_option
@changes.force_option
@changes.take_proposed_option
def command(record: str, reason: str, **how: Unpack[How]) -> None:
    """Mark a record as deleted, and remove the see also references to it.

    If another heading takes its place, use `authority merge`.
    """
    with changes.showing_refusal():
        done = delete(common.current_repository(), record, reason, **how)
    changes.echo_change_set(done, how["dry_run"])

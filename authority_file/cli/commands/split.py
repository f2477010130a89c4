from typing import Unpack

import click

from authority_file.cli import changes, common, shell
from authority_file.service.change_set import How
from authority_file.service.heading_changes import split


@click.command("split")
@click.argument("record")
@click.argument("fields", nargs=-1, required=True, metavar="FIELD...")
@common.dry_run_option
@changes.force_option
@changes.take_proposed_option
def command(record: str, fields: tuple[str, ...], **how: Unpack[How]) -> None:
    """Replace a heading by two or more, and list what a person must divide among them.

    Each FIELD is a heading, new or established. If the record's own is among them, it stays.
    """
    shell.require_codes(*fields)
    with changes.showing_refusal():
        done = split(common.current_repository(), record, fields, **how)
    changes.echo_change_set(done, how["dry_run"])

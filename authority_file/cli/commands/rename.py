from typing import Unpack

import click

from authority_file.cli import changes, common, shell
from authority_file.service.change_set import How
from authority_file.service.heading_changes import rename


@click.command("rename")
@click.argument("record")
@click.argument("field")
@common.dry_run_option
@changes.force_option
@changes.take_proposed_option
def command(record: str, field: str, **how: Unpack[How]) -> None:
    """Change a heading, and everything that cites it or is built on it.

    RECORD is an id, an LCCN, a path or a heading. FIELD is the new heading, such as
    '100 1# $a Twain, Mark, $d 1835-1910'. The old one stays as a reference.
    """
    shell.require_codes(field)
    with changes.showing_refusal():
        done = rename(common.current_repository(), record, field, **how)
    changes.echo_change_set(done, how["dry_run"])

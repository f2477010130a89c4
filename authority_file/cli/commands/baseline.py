import sys

import click

from authority_file.checks.baseline import FILE_NAME
from authority_file.checks.baseline_update import accept
from authority_file.cli import common
from authority_file.wording import counted


@click.command("baseline")
@click.option("--prune", is_flag=True, help="Only drop the entries that are no longer needed.")
@common.dry_run_option
def command(prune: bool, dry_run: bool) -> None:
    """Accept the present findings, so that only new ones block."""
    with common.current_session() as session:
        accepted = accept(session, (lambda finding: False) if prune else None)
        with session.repository.writing(dry_run=dry_run) as pending:
            pending.write(FILE_NAME, accepted.content)
    common.echo_findings(accepted.refused)
    added, dropped = counted(len(accepted.added), "finding"), accepted.dropped
    click.echo(f"{FILE_NAME}: accepted {added}, dropped {dropped:,} no longer needed.")
    common.echo_dry_run(dry_run)
    if accepted.refused:
        click.echo(f"The {counted(len(accepted.refused), 'finding')} above cannot be accepted.")
        sys.exit(common.FOUND_ERRORS)

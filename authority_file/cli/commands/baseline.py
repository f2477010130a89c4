import sys

import click

from authority_file.cli import common
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.service.baseline import update_baseline
from authority_file.service.check import BASELINE_FILE
from authority_file.wording import counted


@click.command("baseline")
@click.option("--prune", is_flag=True, help="Only drop the entries that are no longer needed.")
@common.dry_run_option
def command(prune: bool, dry_run: bool) -> None:
    """Accept the present findings, so that only new ones block."""
    accepted = update_baseline(common.current_repository(), prune=prune, dry_run=dry_run)
    common.echo_findings(accepted.refused)
    added, dropped = counted(len(accepted.added), "finding"), accepted.dropped
    click.echo(f"{BASELINE_FILE}: accepted {added}, dropped {dropped:,} no longer needed.")
    common.echo_dry_run(dry_run)
    if accepted.refused:
        click.echo(f"The {counted(len(accepted.refused), 'finding')} above cannot be accepted.")
        sys.exit(FOUND_ERRORS)

import sys

import click

from authority_file.cli import common, proposals
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.service.sync import sync


@click.command("sync")
def command() -> None:
    """Bring in what has been accepted, and learn how your proposals ended.

    Work that you have not proposed stays. The exit status is 1 if some of it clashes with another's
    change, and waits for you to choose.
    """
    synced = sync(common.current_repository())
    proposals.echo_synced(synced)
    proposals.echo_proposals("Waiting for review:", synced.waiting)
    if synced.clashes or synced.is_behind:
        sys.exit(FOUND_ERRORS)
    click.echo("Your files are up to date.")

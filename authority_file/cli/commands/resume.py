import sys

import click

from authority_file.cli import common, proposals
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.service.decisions import resume
from authority_file.service.sync import OPEN


@click.command("resume")
@click.argument("proposal")
def command(proposal: str) -> None:
    """Go on with an open proposal, or take up a rejected or withdrawn one again.

    The changes of one that has ended come back as your unproposed work.
    """
    resumed, clashes = resume(common.current_repository(), proposal)
    if resumed.state == OPEN:
        common.say(f"You are working on {resumed.name}. Change its records, and propose again.")
    else:
        common.say(f'The changes of "{resumed.title}" are back. `authority diff` shows them.')
    proposals.echo_clashes(clashes)
    if clashes:
        sys.exit(FOUND_ERRORS)

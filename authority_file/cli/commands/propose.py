import sys

import click

from authority_file.cli import common
from authority_file.cli.terminal import show
from authority_file.service.propose import propose
from authority_file.wording import printable


@click.command("propose")
@click.option("-m", "--message", required=True, help="What you changed, and why.")
@click.option("--branch", metavar="NAME", default="", help="A name for the new branch.")
@common.dry_run_option
def command(message: str, branch: str, dry_run: bool) -> None:
    """Send your changes for review.

    It checks them, commits them on a branch, pushes that if there is a server, and prints the
    address at which to open the pull request. On a proposal's branch, it adds to that proposal.
    """
    repository = common.current_repository()
    proposal = propose(repository, message, branch=branch, dry_run=dry_run, say=_say)
    show(proposal.outcome)
    if proposal.outcome.fails():
        saved = f"Your work is committed on {proposal.branch}, but was not sent."
        state = saved if proposal.branch else "Nothing was committed or sent."
        _say(f"{state} Put the errors right, and propose again.")
        sys.exit(common.FOUND_ERRORS)
    if dry_run:
        common.echo_dry_run(dry_run)
        return
    if proposal.address:
        _say(f"Pushed {proposal.branch}. Open the pull request, or see it if it is open, at:")
        _say(f"  {proposal.address}")
    elif proposal.pushed:
        _say(f"Pushed {proposal.branch}. Ask a reviewer to merge it into {proposal.main}.")
    else:
        _say("There is no remote to push to. To accept the proposal here:")
        _say(f"  git switch {proposal.main}")
        _say(f"  git merge {proposal.branch}")
    if proposal.pushed:
        _say(f"To add to it, propose again. For other work: git switch {proposal.main}, git pull.")


def _say(line: str) -> None:
    click.echo(printable(line))

import click

from authority_file.cli import common
from authority_file.cli.common import say
from authority_file.cli.proposals import echo_proposal
from authority_file.service.propose import propose


@click.command("propose")
@click.option("-m", "--message", required=True, help="What you changed, and why.")
@click.option("--branch", metavar="NAME", default="", help="A name for the new branch.")
@click.option(
    "--new/--add",
    default=None,
    help="Make a proposal of its own, or add to the one that you are working on.",
)
@common.dry_run_option
def command(message: str, branch: str, new: bool | None, dry_run: bool) -> None:
    """Send your changes for review.

    It checks them, commits them on a branch, pushes that if there is a server, and prints the
    address at which to open the pull request. It says all that the proposal holds.
    Work on the same records as your last proposal is added to that, while it is open.
    """
    repository = common.current_repository()
    proposal = propose(repository, message, branch=branch, new=new, dry_run=dry_run, say=say)
    echo_proposal(proposal, dry_run)

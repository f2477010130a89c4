import sys

import click

from authority_file.cli import common
from authority_file.cli.proposals import say, say_some
from authority_file.cli.terminal import show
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
    show(proposal.outcome)
    if proposal.outcome.fails():
        saved = f"Your work is committed on {proposal.branch}, but was not sent."
        state = saved if proposal.branch else "Nothing was committed or sent."
        say(f"{state} Put the errors right, and propose again.")
        sys.exit(common.FOUND_ERRORS)
    if dry_run:
        common.echo_dry_run(dry_run)
        return
    say(f"{proposal.branch} holds:")
    say_some(proposal.holds)
    if proposal.address:
        say(f"Pushed {proposal.branch}. Open the pull request, or see it if it is open, at:")
        say(f"  {proposal.address}")
    elif proposal.pushed:
        say(f"Pushed {proposal.branch}. A reviewer sees it with `authority review`.")
    else:
        say("There is no server to send it to. To accept it here:")
        say(f"  authority accept {proposal.branch}")

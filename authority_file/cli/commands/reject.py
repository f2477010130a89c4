import click

from authority_file.cli import common, proposals
from authority_file.service.decisions import reject


@click.command("reject")
@click.argument("proposal")
@click.option(
    "-m", "--message", required=True, metavar="REASON", help="The reason, for its author."
)
def command(proposal: str, message: str) -> None:
    """End a proposal without merging it.

    Its author reads the reason at the next `sync`, and can take the work up again.
    """
    decision = reject(common.current_repository(), proposal, message)
    common.say(f"Rejected {decision.proposal.name}. {decision.proposal.author} will be told why.")
    if decision.synced:
        proposals.echo_synced(decision.synced)

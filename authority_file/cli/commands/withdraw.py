import click

from authority_file.cli import common, proposals
from authority_file.service.decisions import withdraw


@click.command("withdraw")
@click.argument("proposal", required=False)
def command(proposal: str | None) -> None:
    """End a proposal of your own. `resume` can bring its changes back.

    Without PROPOSAL, it is the one that you are working on, or your only one.
    """
    decision = withdraw(common.current_repository(), proposal)
    if decision.synced:
        proposals.echo_synced(decision.synced)
    if not (decision.synced and decision.synced.ended):
        proposals.echo_ending(decision.proposal)

import sys

import click

from authority_file.cli import common, proposals
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.service.decisions import accept


@click.command("accept")
@click.argument("proposal")
@common.dry_run_option
def command(proposal: str, dry_run: bool) -> None:
    """Check a proposal as it would be once merged, merge it by fields, and send that to the server.

    Where the server protects the main branch, it prints the address at which to merge instead.
    """
    decision = accept(common.current_repository(), proposal, dry_run=dry_run)
    name, outcome = decision.proposal.name, decision.outcome
    assert outcome
    common.echo_findings(outcome.findings)
    click.echo(outcome.summary)
    if outcome.fails():
        common.say(f"{name} was not accepted. Its author can put it right and propose again.")
        sys.exit(FOUND_ERRORS)
    common.echo_dry_run(dry_run)
    if not dry_run:
        common.say(f"Accepted {name}: {decision.proposal.title}")
    if decision.synced:
        proposals.echo_synced(decision.synced)

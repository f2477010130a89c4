import sys
from typing import Any

import click

from authority_file.cli import changes, common
from authority_file.cli.common import say
from authority_file.cli.exits import COULD_NOT_RUN
from authority_file.cli.fetch_report import echo_answers
from authority_file.cli.proposals import echo_ending, echo_proposal
from authority_file.service.propose_update import propose_update
from authority_file.service.update import update


@click.command("update")
@click.option(
    "--propose", is_flag=True, help="Start from the accepted work, and end in a proposal."
)
@click.option("--since", metavar="DAY", help="Go back to this day, such as 2026-01-31.")
@click.option(
    "--all", "every_record", is_flag=True, help="Also ask for every LC record that is held."
)
@changes.accept_option
@common.dry_run_option
@changes.take_proposed_option
def command(propose: bool, **options: Any) -> None:
    """Take the Library of Congress's changes to the records held.

    It reads LC's feeds of changes back to the days in authority-update.txt, fetches the held
    records that they name, follows cancellations, and moves those days as far as the work is done.
    The records come in as by `import`. The exit status is 1 if errors keep the proposal from being
    sent, and 2 if LC failed. Run it again to go on after any stop.
    """
    repository = common.current_repository()
    if propose:
        done = propose_update(repository, say=say, **options)
    else:
        done = update(repository, **options)
    for ended in done.synced.ended if done.synced else ():
        echo_ending(ended)
    echo_answers(done.answers, done.imported, options["dry_run"])
    say(*done.remarks)
    common.echo_dry_run(options["dry_run"])
    if done.has_failed:
        say("Run this again to go on. What was fetched will not be asked for again.")
    if done.proposal:
        echo_proposal(done.proposal)
    elif propose and not options["dry_run"]:
        say("There is nothing new to propose.")
    elif done.has_changed and not options["dry_run"]:
        say("The records have not been checked. Next: `authority check`, and propose them.")
    if done.has_failed:
        sys.exit(COULD_NOT_RUN)

import sys
from collections import Counter
from collections.abc import Sequence

import click

from authority_file.cli import common, proposals
from authority_file.cli.changes import echo_change
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.service.diff import change_lines, tally, title
from authority_file.service.review import AffectedUses, Review, Silencing, open_proposals, review
from authority_file.service.sync import OPEN
from authority_file.wording import counted


@click.command("review")
@click.argument("proposal", required=False)
def command(proposal: str | None) -> None:
    """List the open proposals, or show one as it would be once merged.

    PROPOSAL is a name from the list, or the start of one. Your own files are not touched. The exit
    status is 1 if the proposal has errors.
    """
    repository = common.current_repository()
    if proposal is None:
        waiting = open_proposals(repository)
        proposals.echo_proposals("Open proposals:", waiting)
        click.echo("To read one: authority review NAME" if waiting else "No proposal is open.")
        return
    made = review(repository, proposal)
    _echo_review(made)
    if made.outcome.fails():
        sys.exit(FOUND_ERRORS)


def _echo_review(made: Review) -> None:
    common.say(*proposals.proposal_lines(made.proposal), "")
    _echo_silencing(made.silencing)
    for change in made.changes:
        echo_change(title(change), change_lines(change))
        click.echo()
    _section("Other files changed", made.other_files)
    _section("References lost", [*map(str, made.lost)])
    _section("References gained", [*map(str, made.gained)])
    _section("Bibliographic records affected", [*map(_use_line, made.uses or ())])
    common.echo_findings(made.outcome.findings)

    click.echo(tally(Counter(change.kind for change in made.changes)))
    if made.uses is None:
        click.echo("Its effect on bibliographic records is not known: there is no usage snapshot.")
    click.echo(made.outcome.summary)
    if made.proposal.state == OPEN:
        name = made.proposal.name
        if not made.outcome.fails():
            common.say(f"To accept it: authority accept {name}")
        common.say(f'To send it back: authority reject {name} -m "REASON"')


def _echo_silencing(silencing: Silencing) -> None:
    entries = [" ".join(entry).strip() for entry in silencing.accepted]
    _section("Take care: it silences these findings, by adding them to the baseline", entries)
    settings = [
        f"{key}: {old or 'not set'} -> {new or 'not set'}" for key, old, new in silencing.settings
    ]
    _section("Take care: it changes settings, which can silence a rule", settings)
    _section("Take care: it changes the checks' own set-up", silencing.wiring)


def _use_line(use: AffectedUses) -> str:
    units = ", ".join(f"{unit} {count:,}" for unit, count in sorted(use.by_unit.items()))
    return f"{use.heading}: {counted(use.by_unit.total(), 'record')} ({units}), {use.effect}"


def _section(heading: str, lines: Sequence[str]) -> None:
    if lines:
        common.say(f"{heading}:", *(f"  {line}" for line in lines), "")

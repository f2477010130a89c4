"""Showing proposals on the terminal, and what catching up with them did."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from authority_file.cli import common
from authority_file.cli.common import say, say_some
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.cli.terminal import show
from authority_file.service.propose import Proposal
from authority_file.service.sync import OPEN, Proposed, Synced, is_record_path
from authority_file.wording import counted


def proposal_lines(proposed: Proposed) -> Iterator[str]:
    """Its name and title, then who made it and how it stands."""
    state = proposed.state
    if proposed.ended_by and state != "withdrawn":
        state += f" by {proposed.ended_by}"
    if not proposed.is_sent:
        state = "not sent yet: propose it again"
    yield f"{proposed.name}  {proposed.title}"
    yield f"  {proposed.author}, {proposed.date.partition('T')[0]}, {state}"
    yield from (f"  > {line}" for line in proposed.reason.splitlines())


def proposal_json(proposed: Proposed) -> dict[str, object]:
    return {
        "name": proposed.name,
        "title": proposed.title,
        "author": proposed.author,
        "state": proposed.state,
        "date": proposed.date,
        "reason": proposed.reason or None,
        "mine": proposed.is_mine,
        "sent": proposed.is_sent,
    }


def echo_proposal(proposal: Proposal, dry_run: bool = False) -> None:
    """What `propose` came to. With errors, this ends the command."""
    show(proposal.outcome)
    if proposal.outcome.fails():
        saved = f"Your work is committed on {proposal.branch}, but was not sent."
        state = saved if proposal.branch else "Nothing was committed or sent."
        say(f"{state} Put the errors right, and propose again.")
        sys.exit(FOUND_ERRORS)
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


def echo_proposals(title: str, proposals: Sequence[Proposed]) -> None:
    if proposals:
        say(title, *(f"  {line}" for each in proposals for line in proposal_lines(each)))


def echo_ending(ended: Proposed) -> None:
    by = f" by {ended.ended_by}" if ended.ended_by and ended.state != "withdrawn" else ""
    say(f'Your proposal "{ended.title}" was {ended.state}{by}.')
    say(*(f"  > {line}" for line in ended.reason.splitlines()))
    if ended.state not in (OPEN, "accepted"):
        say(f"  To take its changes up again: authority resume {ended.name}")


def echo_synced(synced: Synced) -> None:
    if synced.brought_in:
        say(f"Brought in {counted(len(synced.brought_in), 'accepted change')}:")
        say_some(synced.brought_in)
    for ended in synced.ended:
        echo_ending(ended)
    echo_clashes(synced.clashes)
    if synced.is_behind and not synced.clashes:
        say(f"{synced.working_on} clashes with accepted work. Propose it again, to settle that.")
    elif synced.working_on:
        say(f"You are still working on {synced.working_on}. Propose again to send the rest of it.")


def echo_clashes(paths: Sequence[str]) -> None:
    if not paths:
        return
    say("Your change and another's clash. Both are kept; choose between them:")
    for path in paths:
        if is_record_path(path):
            say(f"  authority edit {PurePosixPath(path).stem}")
        else:
            say(f"  {path}, in a text editor")

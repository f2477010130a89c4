"""Showing proposals on the terminal, and what catching up with them did."""

from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

import click

from authority_file.service.sync import OPEN, Proposed, Synced
from authority_file.wording import counted, printable

_MOST_LISTED = 20


def say(*lines: str) -> None:
    for line in lines:
        click.echo(printable(line))


def say_some(lines: Sequence[str]) -> None:
    """The first lines of a list that can be long, indented."""
    say(*(f"  {line}" for line in lines[:_MOST_LISTED]))
    if len(lines) > _MOST_LISTED:
        say(f"  and {len(lines) - _MOST_LISTED:,} more")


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
    for path in map(PurePosixPath, paths):
        is_record = path.suffix in (".xml", ".json") and len(path.parts) > 1
        say(f"  authority edit {path.stem}" if is_record else f"  {path}, in a text editor")

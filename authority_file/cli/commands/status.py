import click

from authority_file.cli import common, proposals
from authority_file.service.diff import change_json, title
from authority_file.service.sync import OPEN, Status, status
from authority_file.wording import counted


@click.command("status")
@common.output_option("json")
def command(output: str) -> None:
    """Show your changes that are not proposed yet, and everyone's open proposals."""
    now = status(common.current_repository())
    if output == "json":
        common.echo_json(_as_json(now))
        return
    changes, unreadable, other_files = now.changes
    lines = [*map(title, changes), *unreadable, *other_files]
    click.echo("Your changes, not proposed yet:" if lines else "You have no unproposed changes.")
    common.say_some(lines)
    proposals.echo_clashes(now.clashes)

    waiting = [each for each in now.proposals if each.state == OPEN]
    proposals.echo_proposals("Open proposals:", waiting)
    if not waiting:
        click.echo("No proposal is open.")
    ended = [each for each in now.proposals if each.is_mine and each.state != OPEN]
    proposals.echo_proposals("Yours that ended lately:", ended)
    if now.not_brought_in:
        changes_there = counted(now.not_brought_in, "accepted change")
        click.echo(f"`authority sync` would bring in {changes_there}.")


def _as_json(now: Status) -> dict[str, object]:
    return {
        "changes": [*map(change_json, now.changes.changes)],
        "unreadable": now.changes.unreadable,
        "other_files": now.changes.other_files,
        "clashes": now.clashes,
        "proposals": [*map(proposals.proposal_json, now.proposals)],
        "working_on": now.working_on or None,
        "not_brought_in": now.not_brought_in,
    }

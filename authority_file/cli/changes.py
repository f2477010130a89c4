"""Showing changes to records on the terminal."""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import click

from authority_file.cli import common
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.cli.remedies import with_remedy
from authority_file.cli.terminal import styled
from authority_file.service.change_set import Attention, ChangeSet, RefusedError
from authority_file.service.check import BASELINE_FILE
from authority_file.service.diff import NEW, OLD, change_lines, tally, title
from authority_file.wording import counted, printable

_COLORS = {OLD: "red", NEW: "green"}

force_option = click.option(
    "--force", is_flag=True, help="Save in spite of new errors, to fix them before committing."
)
accept_option = click.option(
    "--accept", is_flag=True, help="Accept the incoming records' findings."
)
replace_option = click.option(
    "--replace", is_flag=True, help="Keep nothing of a held record, even if newer."
)
take_proposed_option = click.option(
    "--take-proposed",
    is_flag=True,
    help="Also make the changes that are not certain, which are otherwise listed as proposed.",
)


def echo_change(title: str, lines: list[str]) -> None:
    colored = [styled(line, _COLORS.get(line[: len(OLD)])) for line in lines]
    click.echo("\n  ".join([styled(title, bold=True), *colored]))


def echo_change_set(done: ChangeSet, dry_run: bool, *, can_take_proposed: bool = True) -> None:
    for change in done.changes:
        echo_change(title(change), change_lines(change))
        click.echo()
    common.echo_findings(done.findings)
    if done.standing:
        click.echo("These errors were there before. Fix or accept them before you propose:\n")
        common.echo_findings(done.standing)
    echo_attention(done.attention)
    if can_take_proposed:
        echo_proposal_hint(done.attention, dry_run)
    click.echo(tally(Counter(change.kind for change in done.changes)))
    if done.is_baseline_changed:
        click.echo(f"{BASELINE_FILE} follows the change.")
    common.echo_dry_run(dry_run)


def echo_attention(attention: Sequence[Attention]) -> None:
    if attention:
        click.echo(f"{counted(len(attention), 'thing needs', 'things need')} a person:\n")
    for item in attention:
        lines = with_remedy(str(item), item.remedy).split("\n")
        click.echo("\n".join(map(printable, lines)) + "\n")


def echo_proposal_hint(attention: Sequence[Attention], dry_run: bool) -> None:
    if not any(item.proposed for item in attention):
        return
    if dry_run:
        click.echo("To make the proposed changes too, add --take-proposed.")
    else:
        click.echo(
            "To make the proposed changes now, repeat the new heading: "
            "`authority rename RECORD FIELD --take-proposed`."
        )


@contextmanager
def showing_refusal() -> Iterator[None]:
    """End the command with the errors that a change would have brought."""
    try:
        yield
    except RefusedError as refusal:
        common.echo_findings(refusal.findings)
        echo_attention(refusal.attention)
        errors = counted(len(refusal.findings), "error")
        click.echo(f"Nothing was changed: that would bring {errors}.")
        sys.exit(FOUND_ERRORS)

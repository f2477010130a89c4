import sys
from pathlib import Path

import click

from authority_file.cli.check_output import finding_text
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.cli.terminal import Terminal
from authority_file.service.check import errors_first
from authority_file.service.pre_receive import check_push
from authority_file.wording import printable

_MOST_SHOWN = 50


@click.command("pre-receive", hidden=True)
def command() -> None:
    """Check a push, for Git's pre-receive hook on a server."""
    refused = False
    for branch, outcome in check_push(Path.cwd(), sys.stdin.buffer.read(), Terminal()):
        findings = errors_first(outcome.findings)
        for finding in findings[:_MOST_SHOWN]:
            click.echo(finding_text(finding) + "\n")
        if len(findings) > _MOST_SHOWN:
            click.echo(f"And {len(findings) - _MOST_SHOWN:,} more.")
        click.echo(f"{printable(branch)}: {outcome.summary}")
        refused |= outcome.fails()
    if refused:
        click.echo("The push is refused. Your commits are safe in your own clone.")
        sys.exit(FOUND_ERRORS)

from collections import Counter

import click

from authority_file.cli import common
from authority_file.cli.changes import echo_change
from authority_file.service.diff import RecordChange, change_json, change_lines, diff, tally, title
from authority_file.wording import listed, printable


@click.command("diff")
@click.argument("refs", metavar="[REF [REF]]", nargs=-1)
@click.option("--brief", is_flag=True, help="List the headings, without their fields.")
@common.output_option("json")
def command(refs: tuple[str, ...], brief: bool, output: str) -> None:
    """Show what changed, by heading and field.

    It compares the last commit, or one REF, with your files as they are now; or two REFs. A REF
    is a branch, a tag, a commit or a date such as 2026-01-31. `main...` shows only what your
    branch has done since it left main.
    """
    if len(refs) > 2:
        raise click.UsageError('Give at most two REFs. Put quotes around one like "2 weeks ago".')
    old, new, *_ = *refs, "", ""
    repository = common.current_repository()
    if output == "json":
        common.echo_json(diff(repository, old, new, change_json)._asdict())
        return

    def describe(change: RecordChange) -> tuple[str, str, list[str]]:
        return change.kind, title(change), [] if brief else change_lines(change)

    changes, unreadable, other_files = diff(repository, old, new, describe)
    for _kind, heading, lines in changes:
        echo_change(heading, lines)
        if not brief:
            click.echo()
    for path in unreadable:
        click.echo(
            printable(f"{path} has changed, but cannot be read. `authority check` says why.")
        )
    if changes or not unreadable:
        click.echo(tally(Counter(kind for kind, _, _ in changes)))
    if other_files:
        click.echo(printable(f"Other files changed: {listed(other_files, 10)}."))

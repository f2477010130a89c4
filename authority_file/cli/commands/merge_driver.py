import sys
from pathlib import Path

import click

from authority_file.cli.exits import FOUND_ERRORS
from authority_file.service.git_drivers import clash_lines, merge_file
from authority_file.wording import printable

_FILE = click.Path(path_type=Path)


@click.command("merge-driver", hidden=True)
@click.argument("base", type=_FILE)
@click.argument("ours", type=_FILE)
@click.argument("theirs", type=_FILE)
@click.argument("path")
def command(base: Path, ours: Path, theirs: Path, path: str) -> None:
    """Join three versions of PATH into OURS, for `git merge`."""
    merged = merge_file(base, ours, theirs, path)
    for clash in merged.clashes:
        click.echo(printable(f"{path}: both sides changed {clash.place}."), err=True)
        for line in clash_lines(clash):
            click.echo("  " + printable(line), err=True)
    if merged.clashes:
        click.echo(printable(f"Settle it with: authority edit {path}"), err=True)
    if not merged.is_clean:
        sys.exit(FOUND_ERRORS)

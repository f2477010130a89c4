import sys
from pathlib import Path

import click

from authority_file.review.merge_driver import clash_lines, join_file
from authority_file.store import git
from authority_file.wording import printable

_FILE = click.Path(path_type=Path)
_CONFLICT = 1


@click.command("merge-driver", hidden=True)
@click.argument("base", type=_FILE)
@click.argument("ours", type=_FILE)
@click.argument("theirs", type=_FILE)
@click.argument("path")
def command(base: Path, ours: Path, theirs: Path, path: str) -> None:
    """Join three versions of PATH into OURS, for `git merge`."""
    joined = join_file(path, base.read_bytes(), ours.read_bytes(), theirs.read_bytes())
    if joined is None:
        labels = ("-L", "ours", "-L", "before", "-L", "theirs")
        done = git.run(Path.cwd(), "merge-file", *labels, str(ours), str(base), str(theirs))
        sys.exit(_CONFLICT if done.returncode else 0)
    ours.write_bytes(joined.content)
    for clash in joined.clashes:
        click.echo(printable(f"{path}: both sides changed {clash.place}."), err=True)
        for line in clash_lines(clash):
            click.echo("  " + printable(line), err=True)
    if joined.clashes:
        click.echo(printable(f"Settle it with: authority edit {path}"), err=True)
        sys.exit(_CONFLICT)

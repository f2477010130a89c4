import sys
from pathlib import Path

import click

from authority_file.service.git_drivers import line_form


@click.command("textconv", hidden=True)
@click.argument("file", type=click.Path(path_type=Path))
def command(file: Path) -> None:
    """Print a record's file in line form, for `git diff`. One that is no record stays as it is."""
    sys.stdout.buffer.write(line_form(file))

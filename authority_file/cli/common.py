"""What the commands share."""

import json
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

import click

from authority_file.cli.check_output import finding_text
from authority_file.cli.terminal import Terminal, paint
from authority_file.errors import AuthorityError
from authority_file.service.check import Finding
from authority_file.service.opening import Repository, open_repository
from authority_file.wording import printable

_MOST_LISTED = 20
_Command = TypeVar("_Command", bound=Callable[..., None])

PATH = click.Path(path_type=Path)

dry_run_option = click.option(
    "--dry-run", is_flag=True, help="Say what would change, and change nothing."
)
encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    help="The input's encoding, such as marc-8, windows-1251 or gbk. By default its bytes decide.",
)


def output_option(*forms: str) -> Callable[[_Command], _Command]:
    """`--output`, with `text` and these other forms."""
    choices = click.Choice(["text", *forms])
    return click.option("--output", type=choices, default="text", help="The form of the output.")


def current_repository() -> Repository:
    """The one that the user is in."""
    return open_repository(Path.cwd(), Terminal())


def input_files(names: Iterable[Path]) -> list[Path]:
    """The files named, with wildcards expanded, since Windows' shells leave that to programs."""
    import glob

    files = []
    for name in names:
        is_literal = name.exists() or str(name) == "-"
        found = [name] if is_literal else sorted(map(Path, glob.glob(str(name))))  # noqa: PTH207
        if not found:
            raise AuthorityError(f"{name}: there is no such file.")
        files += found
    return files


def echo_json(value: object) -> None:
    click.echo(json.dumps(value, ensure_ascii=False, indent=1))


def echo_findings(findings: Iterable[Finding]) -> None:
    for finding in findings:
        click.echo(finding_text(finding, paint) + "\n")


def echo_dry_run(dry_run: bool) -> None:
    if dry_run:
        click.echo("This was a dry run: nothing was changed.")


def say(*lines: str) -> None:
    for line in lines:
        click.echo(printable(line))


def say_some(lines: Sequence[str]) -> None:
    """The first lines of a list that can be long, indented."""
    say(*(f"  {line}" for line in lines[:_MOST_LISTED]))
    if len(lines) > _MOST_LISTED:
        say(f"  and {len(lines) - _MOST_LISTED:,} more")

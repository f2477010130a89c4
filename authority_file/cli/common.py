"""What the commands share."""

import json
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

import click

from authority_file.checks.findings import Finding
from authority_file.cli.check_output import finding_text
from authority_file.cli.terminal import Terminal, paint
from authority_file.errors import AuthorityError
from authority_file.store.repository import Repository
from authority_file.store.session import Session, open_session

_Command = TypeVar("_Command", bound=Callable[..., None])

FOUND_ERRORS = 1
PATH = click.Path(path_type=Path)

dry_run_option = click.option(
    "--dry-run", is_flag=True, help="Say what would change, and change nothing."
)


def output_option(*forms: str) -> Callable[[_Command], _Command]:
    """`--output`, with `text` and these other forms."""
    choices = click.Choice(["text", *forms])
    return click.option("--output", type=choices, default="text", help="The form of the output.")


def current_repository() -> Repository:
    return Repository.find(Path.cwd(), Terminal())


@contextmanager
def current_session() -> Iterator[Session]:
    """On the work tree of the repository that the user is in."""
    with open_session(current_repository()) as session:
        yield session


def input_files(names: Iterable[Path]) -> list[Path]:
    """The files named, with wildcards expanded, since Windows' shells leave that to programs."""
    import glob

    files = []
    for name in names:
        found = [name] if name.exists() else sorted(map(Path, glob.glob(str(name))))  # noqa: PTH207
        if not found:
            raise AuthorityError(f"{name}: there is no such file.")
        if name.is_dir():
            raise AuthorityError(f"{name} is a folder. Name its files, as in {name / '*.mrc'}.")
        files += found
    return files


def place_of(repository: Repository, path: Path) -> str:
    """A record, file or folder that the user names, as a path in the repository."""
    if not os.path.lexists(path):
        from authority_file.store.lookup import find_record, matching_records

        with open_session(repository) as session:
            if matching_records(session, str(path)):
                return find_record(session, str(path)).path
        raise AuthorityError(f"{path}: there is no such file or folder, and no such record.")
    place = repository.relative(path)
    if place is None or place.partition("/")[0] not in (".", "authorities", "usage"):
        raise AuthorityError(
            f"{path} is not under authorities/. To check a file of records, import it."
        )
    return place


def echo_json(value: object) -> None:
    click.echo(json.dumps(value, ensure_ascii=False, indent=1))


def echo_findings(findings: Iterable[Finding]) -> None:
    for finding in findings:
        click.echo(finding_text(finding, paint) + "\n")


def echo_dry_run(dry_run: bool) -> None:
    if dry_run:
        click.echo("This was a dry run: nothing was changed.")

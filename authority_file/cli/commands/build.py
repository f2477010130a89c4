import sys
from pathlib import Path

import click

from authority_file.cli.common import PATH, current_repository, echo_findings
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.cli.remedies import command_line
from authority_file.remedy import by
from authority_file.service.build import (
    CHANGE_FILES,
    CHANGES_FOLDER,
    SITE_FOLDER,
    TYPES,
    Build,
    BuildRefusedError,
    build,
)
from authority_file.wording import counted, printable

_MOST_ERRORS_SHOWN = 10


@click.command("build")
@click.option("--out", type=PATH, metavar="DIR", help="The folder to write; by default, dist.")
@click.option(
    "--since", metavar="REF", help="Also write the changes since this tag, commit or date."
)
@click.option("--site", is_flag=True, help="Also write a site for browsing and searching the file.")
@click.option("--allow-loss", is_flag=True, help="Let the changes delete most of the file.")
def command(out: Path | None, since: str | None, site: bool, allow_loss: bool) -> None:
    """Write the files that library systems load.

    The folder is replaced whole, and only once the build has succeeded. Errors outside the baseline
    stop the build.
    """
    try:
        done = build(current_repository(), out, since=since, site=site, allow_loss=allow_loss)
    except BuildRefusedError as refusal:
        echo_findings(refusal.errors[:_MOST_ERRORS_SHOWN])
        click.echo(f"{refusal} `authority check` lists all findings.")
        sys.exit(FOUND_ERRORS)
    for warning in done.warnings:
        click.echo(f"Warning: {printable(warning)}", err=True)
    if done.is_shallow:
        click.echo(f"For the whole history: {command_line(by('fetch-history'))}", err=True)
    _report(done, site)


def _report(done: Build, site: bool) -> None:
    counts, here = done.counts, Path.cwd().resolve()
    folder = done.folder.relative_to(here) if done.folder.is_relative_to(here) else done.folder
    types = ", ".join(f"{name} {counts[name]:,}" for name in TYPES)
    click.echo(
        f"Built {counted(counts['records'], 'record')} ({types}) and "
        f"{counted(counts['references'], 'reference')} into {folder}."
    )
    if counts.keys() >= set(CHANGE_FILES):
        sizes = ", ".join(f"{counts[name]:,} {name}" for name in CHANGE_FILES)
        click.echo(f"Changes in {folder / CHANGES_FOLDER}: {sizes}.")
    if site:
        click.echo(f"Open {folder / SITE_FOLDER / 'index.html'} to browse the file.")
    if done.commit and done.uncommitted:
        click.echo("The build includes changes that are not committed.")

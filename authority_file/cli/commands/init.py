import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.cli.import_report import import_report
from authority_file.cli.remedies import with_remedy
from authority_file.cli.terminal import Terminal
from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.settings import FILE_NAME, PROFILES
from authority_file.setup.clone import HOOK_KINDS
from authority_file.setup.init import start
from authority_file.wording import printable


class _Init(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Let --from take every file that follows it; click's options take one value each."""
        spread: list[str] = []
        for argument in args:
            option, last = ["", "", *spread][-2:]
            follows_a_file = option == "--from" or last.startswith("--from=")
            spread += ["--from", argument] if follows_a_file and argument[:1] != "-" else [argument]
        return super().parse_args(ctx, spread)


@click.command("init", cls=_Init)
@click.argument("folder", metavar="[DIR]", required=False, type=common.PATH)
@click.option("--org", metavar="CODE", help="The library's MARC organization code.")
@click.option(
    "--format",
    "record_format",
    type=click.Choice(["xml", "json"]),
    help="The format of the records' files.",
)
@click.option("--profile", type=click.Choice(list(PROFILES)), help="The practice to follow.")
@click.option(
    "--from",
    "sources",
    metavar="FILE...",
    multiple=True,
    type=common.PATH,
    help="Import these files.",
)
@click.option(
    "--hook", type=click.Choice(HOOK_KINDS), help="direct is quicker for a very large file."
)
@click.option(
    "--ci-source", "source", metavar="URL", help="The Git URL or path that CI installs from."
)
def command(
    folder: Path | None, sources: tuple[Path, ...], hook: str | None, **choices: str | None
) -> None:
    """Start an authority file, or set up a fresh clone of one.

    With --from, it imports your export, accepts the findings that it comes with into the
    baseline, and makes the first commit. Either way it installs the commit hook.
    """
    folder = folder or _meant_folder(Path.cwd())
    if folder.is_file():
        raise click.UsageError(f"{folder} is a file. To import it: authority init DIR --from FILE")
    given = {name: value for name, value in choices.items() if value is not None}
    started = start(folder, given, common.input_files(sources), hook, Terminal())
    for line in import_report(started.imported) if started.imported else ():
        click.echo(printable(line))
    done = "Started an authority file in" if started.committed else "Set up"
    click.echo(f"{done} {started.root}.")
    if (
        not started.committed
        and (imported := started.imported)
        and (imported.added or imported.updated)
    ):
        click.echo("The repository has a history already, so the import is yours to commit.")
    if not started.has_identity:
        click.echo(
            with_remedy("Before your first commit, tell Git who you are.", by("set-identity"))
        )
    if isinstance(started.hook, AuthorityError):
        raise started.hook
    click.echo(f"Each commit will be checked ({started.hook} hook).")
    if started.imported and started.imported.sources.rejected:
        sys.exit(common.FOUND_ERRORS)


def _meant_folder(here: Path) -> Path:
    for folder in (here, *here.parents):
        if (folder / FILE_NAME).is_file():
            return folder
    # Someone who has just cloned, and not changed folder, would get a repository around the clone.
    if clone := min(here.glob(f"*/{FILE_NAME}"), default=None):
        raise AuthorityError(
            f"This folder is not an authority file, but {clone.parent.name} in it is. Change to "
            "that folder and try again. To start another file here, type: authority init ."
        )
    return here

import sys
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.cli.import_report import import_report
from authority_file.cli.remedies import with_remedy
from authority_file.cli.terminal import Terminal
from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.service.init import HOOK_KINDS, PROFILES, init, meant_folder
from authority_file.wording import printable


class _Init(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Let --from take every file that follows it; click's options take one value each."""
        spread: list[str] = []
        is_among_files = False
        for argument in args:
            if argument.startswith("-") and argument != "-":
                is_among_files = argument.partition("=")[0] == "--from"
            elif is_among_files and spread[-1] != "--from":
                spread.append("--from")
            spread.append(argument)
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
@common.encoding_option
def command(
    folder: Path | None,
    sources: tuple[Path, ...],
    hook: str | None,
    encoding: str | None,
    **choices: str | None,
) -> None:
    """Start an authority file, or set up a fresh clone of one.

    With --from, it imports your export, accepts the findings that it comes with into the
    baseline, and makes the first commit. Either way it installs the commit hook.
    """
    folder = folder or meant_folder(Path.cwd())
    if folder.is_file():
        raise click.UsageError(f"{folder} is a file. To import it: authority init DIR --from FILE")
    given = {name: value for name, value in choices.items() if value is not None}
    started = init(folder, given, common.input_files(sources), hook, Terminal(), encoding)
    imported = started.imported
    if imported:
        click.echo("\n".join(map(printable, import_report(imported))))
    done = "Started an authority file in" if started.committed else "Set up"
    click.echo(f"{done} {started.root}.")
    if imported and (imported.added or imported.updated) and not started.committed:
        click.echo("The repository has a history already, so the import is yours to commit.")
    if not started.has_identity:
        advice = "Before your first commit, tell Git who you are."
        click.echo(with_remedy(advice, by("set-identity")))
    if isinstance(started.hook, AuthorityError):
        raise started.hook
    click.echo(f"Each commit will be checked ({started.hook} hook).")
    if imported and imported.sources.rejected:
        sys.exit(FOUND_ERRORS)

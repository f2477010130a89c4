import sys
from pathlib import Path

import click

from authority_file.checks import reporters
from authority_file.checks.checking import Outcome, check_all, check_change, is_under
from authority_file.cli.common import FOUND_ERRORS, PATH, current_repository, place_of
from authority_file.cli.terminal import paint
from authority_file.errors import AuthorityError
from authority_file.store import snapshot as snapshots
from authority_file.store.repository import Repository
from authority_file.store.session import Session, open_session
from authority_file.store.snapshot import Snapshot


@click.command("check")
@click.argument("paths", nargs=-1, type=PATH)
@click.option("--staged", is_flag=True, help="Check what would be committed.")
@click.option("--base", metavar="REF", help="Check the result of merging HEAD into REF.")
@click.option(
    "--output", type=click.Choice(["text", "json"]), default="text", help="The form of the output."
)
@click.option("--no-baseline", is_flag=True, help="Show accepted findings too.")
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
def command(
    paths: tuple[Path, ...],
    staged: bool,
    base: str | None,
    output: str,
    no_baseline: bool,
    strict: bool,
) -> None:
    """Check the records against the rules.

    With PATHS, report only on those files and folders. --staged and --base report on the changed
    records and on what the change causes in any other.
    """
    if staged and base is not None:
        raise click.UsageError("Give --staged or --base, not both.")
    repository = current_repository()
    places = [place_of(repository, path) for path in paths]
    with repository.locked():
        before, after = _compared(repository, staged, base)
        with open_session(repository, after) as session:
            if before is None:
                outcome = check_all(session, places, use_baseline=not no_baseline)
            else:
                outcome = check_change(session, before, use_baseline=not no_baseline)
                wanted = [f for f in outcome.findings if not places or is_under(f.path, places)]
                outcome = outcome._replace(findings=wanted)
            _report(outcome, output, session)
    if outcome.fails(strict=strict):
        sys.exit(FOUND_ERRORS)


def _compared(
    repository: Repository, staged: bool, base: str | None
) -> tuple[Snapshot | None, Snapshot | None]:
    if base is not None:
        return snapshots.commit(repository, base), snapshots.merged(repository, base)
    if not staged:
        return None, None
    if repository.recovered:
        raise AuthorityError("That changed files which are not staged. Add them and commit again.")
    index = snapshots.staged(repository)
    return Snapshot(index.tree), index


def _report(outcome: Outcome, output: str, session: Session) -> None:
    if output == "json":
        click.echo(reporters.as_json(outcome))
    else:
        for paragraph in reporters.as_text(outcome, paint):
            click.echo(paragraph)

import sys
from collections.abc import Iterator
from contextlib import contextmanager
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

_OUTPUTS = ("text", "json", "github", "gitlab", "sarif", "markdown")


@click.command("check")
@click.argument("paths", nargs=-1, type=PATH)
@click.option("--staged", is_flag=True, help="Check what would be committed.")
@click.option("--base", metavar="REF", help="Check the result of merging HEAD into REF.")
@click.option(
    "--output", type=click.Choice(_OUTPUTS), default="text", help="The form of the output."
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
    records and on what the change causes in any other. The output `markdown` is a summary of the
    change for its reviewer.
    """
    if staged and base is not None:
        raise click.UsageError("Give --staged or --base, not both.")
    repository = current_repository()
    places = [place_of(repository, path) for path in paths]
    with _checked(repository, places, staged, base, not no_baseline) as (session, outcome):
        if places:
            wanted = [finding for finding in outcome.findings if is_under(finding.path, places)]
            outcome = outcome._replace(findings=wanted)
        _report(outcome, output, session)
    if outcome.fails(strict=strict):
        sys.exit(FOUND_ERRORS)


@contextmanager
def _checked(
    repository: Repository, places: list[str], staged: bool, base: str | None, use_baseline: bool
) -> Iterator[tuple[Session, Outcome]]:
    with repository.locked():
        if base is not None:
            from authority_file.review.trial_merge import check_trial, try_merge

            trial = try_merge(repository, base)
            with open_session(repository, trial.after) as session:
                yield session, check_trial(session, trial, use_baseline=use_baseline)
        elif staged:
            index = _index(repository)
            with open_session(repository, index) as session:
                before = Snapshot(index.tree)
                yield session, check_change(session, before, use_baseline=use_baseline)
        else:
            with open_session(repository) as session:
                yield session, check_all(session, places, use_baseline=use_baseline)


def _index(repository: Repository) -> Snapshot:
    if repository.recovered:
        raise AuthorityError("That changed files which are not staged. Add them and commit again.")
    return snapshots.staged(repository)


def _report(outcome: Outcome, output: str, session: Session) -> None:
    if output == "text":
        for paragraph in reporters.as_text(outcome, paint):
            click.echo(paragraph)
    elif output == "json":
        click.echo(reporters.as_json(outcome))
    elif output == "markdown":
        from authority_file.review.summary import as_markdown

        click.echo(as_markdown(outcome, session))
    else:
        from authority_file.review.ci_formats import FORMATS

        click.echo(FORMATS[output](outcome))

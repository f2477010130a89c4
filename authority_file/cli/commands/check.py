import sys
from pathlib import Path

import click

from authority_file.checks.check import Outcome
from authority_file.cli import check_output
from authority_file.cli.common import (
    FOUND_ERRORS,
    PATH,
    current_repository,
    output_option,
    place_of,
)
from authority_file.cli.terminal import show
from authority_file.service.check import checked
from authority_file.store.session import Session


@click.command("check")
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=PATH)
@click.option("--staged", is_flag=True, help="Check what would be committed.")
@click.option("--base", metavar="REF", help="Check the result of merging HEAD into REF.")
@output_option("json", "github", "gitlab", "sarif", "markdown")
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

    With a PATH, report only on that file or folder; an id or a heading will do for one.
    --staged and --base report on the changed records and on what the change causes in any other.
    The output `markdown` is a summary of the change for its reviewer.
    """
    repository = current_repository()
    places = [place_of(repository, path) for path in paths]
    check = checked(repository, places, staged=staged, base=base, use_baseline=not no_baseline)
    with check as (session, outcome):
        _report(outcome, output, session)
    if outcome.fails(strict=strict):
        sys.exit(FOUND_ERRORS)


def _report(outcome: Outcome, output: str, session: Session) -> None:
    if output == "text":
        show(outcome)
    elif output == "json":
        click.echo(check_output.as_json(outcome))
    elif output == "markdown":
        from authority_file.review.summary import as_markdown

        findings = [*map(check_output.worded, outcome.findings)]
        click.echo(as_markdown(outcome._replace(findings=findings), session))
    else:
        from authority_file.cli.ci_formats import FORMATS

        click.echo(FORMATS[output](outcome))

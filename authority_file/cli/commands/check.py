import sys

import click

from authority_file.cli import check_output
from authority_file.cli.common import current_repository, output_option
from authority_file.cli.exits import FOUND_ERRORS
from authority_file.cli.terminal import show
from authority_file.service.check import Outcome, check, summarize
from authority_file.service.opening import watched


@click.command("check")
@click.argument("paths", metavar="[PATH]...", nargs=-1)
@click.option("--staged", is_flag=True, help="Check what would be committed.")
@click.option("--base", metavar="REF", help="Check the result of merging HEAD into REF.")
@output_option("json", "github", "gitlab", "sarif", "markdown")
@click.option(
    "--rule", "rules", metavar="NAME", multiple=True, help="Report only this rule. May be repeated."
)
@click.option("--no-baseline", is_flag=True, help="Show accepted findings too.")
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
def command(
    paths: tuple[str, ...],
    staged: bool,
    base: str | None,
    output: str,
    rules: tuple[str, ...],
    no_baseline: bool,
    strict: bool,
) -> None:
    """Check the records against the rules.

    With a PATH, report only on that file or folder; an id or a heading will do for one.
    --staged and --base report on the changed records and on what the change causes in any other.
    The output `markdown` is a summary of the change for its reviewer.
    To work down a baseline, list one rule's findings with --rule and --no-baseline.
    """
    repository, use_baseline = current_repository(), not no_baseline
    # A library may have added options to its hook.
    with watched(repository):
        if output == "markdown":
            outcome, summary = summarize(
                repository,
                paths,
                staged=staged,
                base=base,
                use_baseline=use_baseline,
                rules=rules,
                worded=check_output.worded,
            )
            click.echo(summary)
        else:
            outcome = check(
                repository, paths, staged=staged, base=base, use_baseline=use_baseline, rules=rules
            )
            _report(outcome, output)
        if outcome.fails(strict=strict):
            sys.exit(FOUND_ERRORS)


def _report(outcome: Outcome, output: str) -> None:
    if output == "text":
        show(outcome)
        return
    outcome = outcome._replace(findings=[*map(check_output.worded, outcome.findings)])
    if output == "json":
        click.echo(check_output.as_json(outcome))
    else:
        from authority_file.cli.ci_formats import FORMATS

        click.echo(FORMATS[output](outcome))

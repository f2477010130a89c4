import json
from collections import Counter

import click

from authority_file.cli import common
from authority_file.service.upgrade import SOURCE_SETTING, Upgraded, upgrade
from authority_file.wording import counted, printable


@click.command("upgrade")
@click.option("--defaults", is_flag=True, help="Also take the settings that a new file gets.")
@click.option(
    "--ci-source", "source", metavar="URL", help="The Git URL or path of this release, for CI."
)
@common.dry_run_option
def command(defaults: bool, source: str | None, dry_run: bool) -> None:
    """Apply the newer rules to a file that an earlier release started.

    Their present findings are accepted into the baseline, so nothing starts to fail. The workflows
    and other files that `init` wrote are brought up to date, unless you have edited them.
    """
    done = upgrade(common.current_repository(), defaults=defaults, source=source, dry_run=dry_run)
    for path, difference in done.edited.items():
        click.echo(f"{path} has been edited, so it was not replaced. How the template differs:")
        for line in difference.split("\n"):
            click.echo(f"  {printable(line)}")
    _report_rules(done)
    for table, key, value, description in done.defaults:
        opening = "Set" if defaults else "Not set (--defaults would):"
        click.echo(f"{opening} [{table}] {key} = {json.dumps(value)}\n  {description}")
    for path in done.written:
        click.echo(f"Changed {path}")
    if done.earlier_version < done.rules_version:
        click.echo(
            "Earlier releases cannot read the upgraded file. Before you propose it, install this "
            "one on the server and the catalogers' machines."
        )
        if source is None:
            click.echo(f"See that {SOURCE_SETTING} in the workflows names it too (--ci-source).")
    if not done.written:
        click.echo("Nothing was changed.")
    common.echo_dry_run(dry_run and bool(done.written))


def _report_rules(done: Upgraded) -> None:
    if done.earlier_version == done.rules_version:
        click.echo(f"The newest rules apply already (rules-version {done.rules_version}).")
        return
    accepted = counted(len(done.accepted), "finding")
    click.echo(
        f"The newer rules apply (rules-version {done.rules_version}). "
        f"Accepted {accepted} of theirs into the baseline."
    )
    for rule, count in Counter(finding.rule for finding in done.accepted).most_common():
        click.echo(f"{count:>9,}  {rule}")

import shutil

import click

from authority_file.checks.registry import all_rules, rule_named, severities
from authority_file.cli import common, rule_docs
from authority_file.errors import AuthorityError
from authority_file.settings import FILE_NAME, Settings, parse_settings

_WIDEST_PROSE = 100


@click.command("rules")
@click.argument("name", required=False)
@common.output_option("json", "markdown")
def command(name: str | None, output: str) -> None:
    """List the rules with their severities here, or explain the rule NAME.

    The output `markdown` is the rule reference, with the default severities.
    """
    rules = [rule_named(name)] if name is not None else list(all_rules().values())
    if output == "markdown":
        click.echo("\n\n".join(rule_docs.as_markdown(rules)))
        return
    levels = severities(all_rules(), _settings())
    rules = sorted(rule._replace(severity=levels[rule.name]) for rule in rules)
    width = shutil.get_terminal_size((1000, 0)).columns - 1
    if output == "json":
        described = [rule_docs.as_json(rule) for rule in rules]
        common.echo_json(described[0] if name else {"rules": described})
    elif name:
        click.echo("\n\n".join(rule_docs.as_text(rules[0], min(width, _WIDEST_PROSE))))
    else:
        click.echo("\n".join(rule_docs.as_list(rules, width)))


def _settings() -> Settings:
    """Those of the authority file that the user is in; outside one, the defaults."""
    try:
        data = common.current_repository().read(FILE_NAME)
    except AuthorityError:
        data = None
    return parse_settings(data)

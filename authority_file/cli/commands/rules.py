import shutil
from contextlib import suppress

import click

from authority_file.cli import common, rule_docs
from authority_file.errors import AuthorityError
from authority_file.service.opening import Repository
from authority_file.service.rules import installed_rules, rules

_WIDEST_PROSE = 100


@click.command("rules")
@click.argument("name", required=False)
@common.output_option("json", "markdown")
def command(name: str | None, output: str) -> None:
    """List the rules with their severities here, or explain the rule NAME.

    The output `markdown` is the rule reference, with the default severities.
    """
    if output == "markdown":
        click.echo("\n\n".join(rule_docs.as_markdown(installed_rules(name))))
        return
    found = rules(_repository_if_any(), name)
    width = shutil.get_terminal_size((1000, 0)).columns - 1
    if output == "json":
        described = [rule_docs.as_json(rule) for rule in found]
        common.echo_json(described[0] if name else {"rules": described})
    elif name:
        click.echo("\n\n".join(rule_docs.as_text(found[0], min(width, _WIDEST_PROSE))))
    else:
        click.echo("\n".join(rule_docs.as_list(found, width)))


def _repository_if_any() -> Repository | None:
    with suppress(AuthorityError):
        return common.current_repository()
    return None

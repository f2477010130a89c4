import codecs

import click

from authority_file.cli import common, conditions
from authority_file.service.find import Match, find
from authority_file.spreadsheet import csv_line
from authority_file.wording import counted, printable


@click.command("find")
@click.argument("words", nargs=-1, metavar="")
@conditions.where_option
@conditions.without_option
@conditions.rule_option
@common.output_option("json", "csv", "ids")
def command(
    words: tuple[str, ...],
    where: tuple[str, ...],
    without: tuple[str, ...],
    rule: str | None,
    output: str,
) -> None:
    """List the records that have a field, a code or a finding.

    COND is 374 or 374a (has it), 374a=Poets (equal by NACO form), 670~obituary (contains), or
    008/10=c and LDR/17=o (a code). X in a tag is any digit.
    """
    if words:
        raise click.UsageError(
            "Put a condition after --where, in quotes if it has blanks. "
            "To look a heading up by its words, use `authority search`."
        )
    found = find(common.current_repository(), where, without, rule)
    if output == "json":
        common.echo_json({"records": [{"id": m.id, "heading": m.heading} for m in found]})
    elif output == "csv":
        rows = [("id", "heading", "fields")]
        rows += [(match.id, match.heading, "\n".join(match.fields)) for match in found]
        # Without the mark, Excel would read it in the system's code page.
        click.echo(codecs.BOM_UTF8 + "".join(map(csv_line, rows)).encode(), nl=False)
    elif output == "ids":
        click.echo("".join(f"{match.id}\n" for match in found), nl=False)
    else:
        click.echo("".join(map(_text, found)), nl=False)
        click.echo(f"Found {counted(len(found), 'record')}.", err=True)


def _text(match: Match) -> str:
    title = f"{match.id}  {match.heading}" + ("  (deleted)" if match.is_deleted else "")
    return "\n  ".join(map(printable, [title, *match.fields])) + "\n"

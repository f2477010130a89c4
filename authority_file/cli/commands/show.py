from collections.abc import Iterator

import click

from authority_file.cli import common
from authority_file.service.show import Shown, show
from authority_file.wording import printable


@click.command("show")
@click.argument("record", metavar="RECORD", nargs=-1, required=True)
def command(record: tuple[str, ...]) -> None:
    """Show a record with its references and use codes.

    RECORD is an id, an LCCN, a path or a heading.
    """
    for line in _lines(show(common.current_repository(), " ".join(record))):
        click.echo(printable(line))


def _lines(shown: Shown) -> Iterator[str]:
    authority = shown.authority
    yield f"{authority}{', deleted' if authority.is_deleted else ''}"
    yield ""
    yield from str(authority.record).split("\n")
    references = dict.fromkeys([*shown.references, *shown.linking_references])
    yield from _section("References", "\n".join(map(str, references)).splitlines())
    yield from _section("Traced as a see also in", [f"{o.id}  {o.label}" for o in shown.traced_in])
    yield from _section("Use codes", shown.use_codes)


def _section(title: str, lines: list[str]) -> Iterator[str]:
    if lines:
        yield from ("", title)
        yield from (f"  {line}" for line in lines)

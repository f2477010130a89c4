from collections.abc import Iterator

import click

from authority_file.cli import common
from authority_file.headings.authority import Authority
from authority_file.headings.references import linking_references, references
from authority_file.store.catalog import Catalog
from authority_file.store.lookup import find_record
from authority_file.usage.codes import explain_codes
from authority_file.wording import printable


@click.command("show")
@click.argument("record", metavar="RECORD", nargs=-1, required=True)
def command(record: tuple[str, ...]) -> None:
    """Show a record with its references and use codes.

    RECORD is an id, an LCCN, a path or a heading.
    """
    with common.current_session() as session:
        authority = find_record(session, " ".join(record))
        for line in _lines(authority, session.catalog):
            click.echo(printable(line))


def _lines(authority: Authority, catalog: Catalog) -> Iterator[str]:
    yield f"{authority}{', deleted' if authority.is_deleted else ''}"
    yield ""
    yield from str(authority.record).split("\n")
    style = catalog.settings.style
    shown = dict.fromkeys([*references(authority, style), *linking_references(authority, style)])
    yield from _section("References", [line for r in shown for line in str(r).split("\n")])
    citing = [o for o in catalog.with_see_also(authority.key) if o.path != authority.path]
    yield from _section("Traced as a see also in", [f"{o.id}  {o.label}" for o in citing])
    if not authority.is_deleted:
        yield from _section("Use codes", list(explain_codes(authority, catalog)))


def _section(title: str, lines: list[str]) -> list[str]:
    return ["", title, *(f"  {line}" for line in lines)] if lines else []

"""`report`: lists of headings and records that need a cataloger's eye."""

import codecs
from collections.abc import Collection
from pathlib import Path
from typing import BinaryIO

from authority_file.errors import NotFoundError
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session
from authority_file.store.transaction import replacing
from authority_file.usage.reports.filters import (
    EVERY_THESAURUS,
    ROW_KINDS,
    kinds_of_row,
    narrowed,
    of_held_thesauri,
)
from authority_file.usage.reports.plain_words import in_plain_words
from authority_file.usage.reports.rendering import RENDERERS, as_csv
from authority_file.usage.reports.report import REPORTS, Report, make_report
from authority_file.usage.reports.scope import Row, thesauri_of

__all__ = [
    "EVERY_THESAURUS",
    "REPORTS",
    "ROW_KINDS",
    "Report",
    "Row",
    "as_csv",
    "kinds_of_row",
    "report",
    "thesauri_of",
    "to_show",
    "units",
    "write_report",
]

_FOR_PEOPLE = ("text", "html")


@retry_on_damaged_cache
def report(
    repository: Repository, name: str, *, since: str | None = None, unit: str | None = None
) -> Report:
    with reading_session(repository) as session:
        return make_report(session, name, since=since, unit=unit)


@retry_on_damaged_cache
def units(repository: Repository) -> list[str]:
    """The processing units that have a usage snapshot."""
    with reading_session(repository) as session:
        return sorted(session.catalog.units)


def to_show(
    made: Report,
    form: str,
    *,
    thesauri: Collection[str] = (),
    kinds: Collection[str] = (),
    least: int = 0,
    plain: bool = False,
) -> Report:
    """The rows that are asked for. Unless thesauri are, people see those that the file holds."""
    made = narrowed(made, thesauri=thesauri, kinds=kinds, least=least)
    if not thesauri and form in _FOR_PEOPLE:
        made = of_held_thesauri(made)
    if plain:
        made = in_plain_words(made)
    return made


def write_report(made: Report, form: str, out: Path | BinaryIO) -> None:
    """Write it as `text`, `csv`, `json` or `html`, in UTF-8."""
    if form not in RENDERERS:
        raise NotFoundError(f'A report has no form "{form}". Use {", ".join(RENDERERS)}.', form)
    # Bytes, so that Windows does not double the CR that CSV has already.
    content = (part.encode(errors="replace") for part in RENDERERS[form](made))
    if not isinstance(out, Path):
        out.writelines(content)
        return
    with replacing(out) as file:
        if form == "csv":
            # Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
            file.write(codecs.BOM_UTF8)
        file.writelines(content)

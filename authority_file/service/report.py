"""`report`: lists of headings and records that need a cataloger's eye."""

import codecs
from pathlib import Path
from typing import BinaryIO

from authority_file.errors import NotFoundError
from authority_file.headings.pools import NAMES
from authority_file.service.operation import operation
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session
from authority_file.store.transaction import replacing
from authority_file.usage.reports.rendering import RENDERERS, as_csv
from authority_file.usage.reports.report import REPORTS, Report, make_report
from authority_file.usage.reports.scope import Row

__all__ = ["REPORTS", "Report", "Row", "as_csv", "narrowed", "report", "units", "write_report"]


@operation
def report(
    repository: Repository, name: str, *, since: str | None = None, unit: str | None = None
) -> Report:
    with reading_session(repository) as session:
        return make_report(session, name, since=since, unit=unit)


@operation
def units(repository: Repository) -> list[str]:
    """The processing units that have a usage snapshot."""
    with reading_session(repository) as session:
        return sorted(session.catalog.units)


def narrowed(made: Report, *, thesaurus: str = "", tag: str = "", least: int = 0) -> Report:
    """Only the rows of this thesaurus and kind of heading, and in so many records or more."""
    rows = [
        row
        for row in made.rows
        if thesaurus in ("", row.get("thesaurus") or NAMES)
        if tag in ("", row.get("tag"))
        if int(row.get("uses") or row.get("count", least)) >= least
    ]
    return made._replace(rows=rows)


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

"""`report`: lists of headings and records that need a cataloger's eye."""

import codecs
from pathlib import Path
from typing import BinaryIO

from authority_file.errors import NotFoundError
from authority_file.service.operation import operation
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session
from authority_file.store.transaction import replacing
from authority_file.usage.reports.rendering import RENDERERS
from authority_file.usage.reports.report import Report, make_report
from authority_file.usage.reports.scope import Row

__all__ = ["Report", "Row", "report", "write_report"]


@operation
def report(
    repository: Repository, name: str, *, since: str | None = None, unit: str | None = None
) -> Report:
    with reading_session(repository) as session:
        return make_report(session, name, since=since, unit=unit)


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

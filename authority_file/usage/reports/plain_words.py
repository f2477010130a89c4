"""The New Headings List for a reader who does not know NOTIS's codes."""

from authority_file.errors import AuthorityError
from authority_file.usage.matching import KINDS
from authority_file.usage.reports.report import Report
from authority_file.usage.reports.scope import Row

_COLUMNS = ["unit", "record", "count", "kind", "thesaurus", "indexes", "status", "ids", "heading"]


def in_plain_words(report: Report) -> Report:
    if report.name != "new-headings":
        raise AuthorityError(f"The report {report.name} has no codes to put in plain words.")
    rows = [_plain(row) for row in report.rows]
    return report._replace(title="New headings", columns=_COLUMNS, rows=rows)


def _plain(row: Row) -> Row:
    status = _status(row)
    if row["provisional"]:
        status += "; provisional"
    kind = KINDS.get(row["tag"][1:], "")
    return row | {"count": row["uses"], "kind": kind, "status": status, "heading": row["label"]}


def _status(row: Row) -> str:
    if row["is_established"]:
        return "established"
    if row["ids"]:
        return "first part established"
    if row["is_variant"]:
        return "a 4XX, or deleted"
    return "no record"

"""A report as text, CSV, JSON or a page to print."""

import json
from collections.abc import Callable, Iterator
from datetime import date
from itertools import groupby
from typing import NamedTuple

from authority_file.spreadsheet import csv_line
from authority_file.usage.reports.report import Report
from authority_file.usage.reports.scope import Row
from authority_file.usage.reports.unmatched import GLOBAL_CHANGE
from authority_file.wording import counted, listed, printable

_LABELS = {
    "id": "Id",
    "record": "First record",
    "established": "Change to",
    "codes": "Use codes",
}
_KEYS = {
    "new-headings": "Appropriate and Usage stand for name, subject and series; in Usage, c is a "
    "new use. Type: 0 person, 1 body, 2 meeting, 3 title, 8 topic, 9 place; then the scheme, 0 "
    "being LCSH; then P if only provisional records have it. * follows the part that has a record.",
    "variants-in-use": f"Global: in more than {GLOBAL_CHANGE} records, so ask for a global change.",
}
_BELOW_HEADING = ("near", "established", "problem", "note")
_WIDE = ("heading", *_BELOW_HEADING)


class _Table(NamedTuple):
    """The report as people read it."""

    columns: list[str]
    labels: list[str]
    sections: list[tuple[str, list[list[list[str]]]]]
    """A title and rows, whose cells are lines."""


def as_json(report: Report) -> Iterator[str]:
    rows = [{column: row[column] for column in report.columns} for row in report.rows]
    yield json.dumps({"report": report.name, "rows": rows}, ensure_ascii=False, indent=1) + "\n"


def as_csv(report: Report) -> Iterator[str]:
    yield csv_line(report.columns)
    for row in report.rows:
        yield csv_line("; ".join(_lines(row[column])) for column in report.columns)


def as_text(report: Report) -> Iterator[str]:
    """The narrow columns, then the heading; other long cells go on lines below it."""
    columns, labels, sections = _table(report)
    yield f"{report.title.upper()}\n{_subtitle(report)}\n"
    narrow = [place for place, column in enumerate(columns) if column not in _WIDE]
    heading = columns.index("heading")
    below = [place for place, column in enumerate(columns) if column in _BELOW_HEADING]
    for title, rows in sections:
        header = [[label] for label in labels]
        table = [header, *rows]
        widths = {place: max(len(" ".join(row[place])) for row in table) for place in narrow}
        yield "\n"
        if title:
            yield f"{title}\n"
        for row in table:
            start = "".join(" ".join(row[place]).ljust(widths[place] + 2) for place in narrow)
            yield printable(start + row[heading][0]) + "\n"
            if row is header:
                continue
            for place in below:
                for line in row[place]:
                    yield printable(f"{'':{len(start) + 2}}{labels[place]}: {line}") + "\n"


def as_html(report: Report) -> Iterator[str]:
    import jinja2

    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "."),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return templates.get_template("report.html").generate(
        report=report,
        subtitle=_subtitle(report),
        table=_table(report),
        wide=_WIDE,
        key=None if "status" in report.columns else _KEYS.get(report.name),
    )


RENDERERS: dict[str, Callable[[Report], Iterator[str]]] = {
    "text": as_text,
    "csv": as_csv,
    "json": as_json,
    "html": as_html,
}


def _subtitle(report: Report) -> str:
    scope = []
    if report.unit:
        scope.append(f"Unit {report.unit}")
    if report.since:
        scope.append(f"Since {report.since}")
    scope += [date.today().isoformat(), counted(len(report.rows), "line")]
    if report.left_out:
        counts = listed([f"{code} {count:,}" for code, count in report.left_out], 5)
        scope.append(f"Left out, as the file does not hold their thesauri: {counts}")
    return ". ".join(scope)


def _table(report: Report) -> _Table:
    hidden = ("scheme", "provisional", "ambiguous", "ids")
    columns = [column for column in report.columns if column not in hidden]
    labels = [_LABELS.get(column, column.capitalize()) for column in columns]
    sections = [
        (title, [[_lines(_shown(row, column)) for column in columns] for row in rows])
        for title, rows in groupby(report.rows, _section)
    ]
    return _Table(columns, labels, sections)


def _section(row: Row) -> str:
    if row.get("ambiguous"):
        return "Ambiguous: a cataloger must choose"
    if "unit" in row:
        return f"Unit {row['unit']}"
    return ""


def _shown(row: Row, column: str) -> object:
    if column == "type":
        return f"{row['type']}{row['scheme']:1}{row['provisional']}".rstrip()
    if column == "global":
        return "global" if row[column] else ""
    if column in ("appropriate", "usage"):
        return " ".join(row[column])
    return row[column]


def _lines(value: object) -> list[str]:
    if isinstance(value, bool):
        return ["yes" if value else "no"]
    if isinstance(value, list):
        return value
    return [str(value)]

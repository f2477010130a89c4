"""Excel's .xlsx workbooks, with each cell marked that is not what it seems."""

import io
import warnings
from datetime import date, time, timedelta
from typing import TYPE_CHECKING, Any

from authority_file.editing.revise.cells import AS_TEXT, Doubtful, tidy
from authority_file.errors import AuthorityError

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

Grid = dict[int, list[str]]
"""A sheet's cells, by the number of the row."""

ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"
_SAVE = 'Save it as "Excel Workbook (.xlsx)" or "CSV UTF-8", and name that file.'


def refuse_other_workbooks(data: bytes, name: str) -> None:
    kind = ""
    if data.startswith(_OLE):
        kind = "an Excel 97-2003 workbook (.xls), or a workbook with a password"
    elif data.startswith(ZIP) and b"opendocument" in data[:200]:
        kind = "an OpenDocument file (.ods)"
    elif data.startswith(ZIP) and b"xl/workbook.bin" in data:
        kind = "a binary workbook (.xlsb)"
    elif (
        data.lstrip(b"\xef\xbb\xbf \r\n")
        .lower()
        .startswith((b"<?xml", b"<html", b"<!doc", b"<table"))
    ):
        kind = "a web page or an XML file, whatever its name"
    if kind:
        raise AuthorityError(f"{name} is {kind}, which cannot be read as a list. {_SAVE}")


def read_sheets(data: bytes, name: str) -> tuple[dict[str, Grid], list[str]]:
    """The visible sheets by title, and the titles of the hidden ones."""
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):  # About styles and extensions.
            values = load_workbook(io.BytesIO(data), data_only=True, rich_text=True)
            formulas = load_workbook(io.BytesIO(data))
    except Exception as error:  # openpyxl has no error of its own for a damaged file.
        raise AuthorityError(
            f"{name} is a workbook that is damaged or cut short, or another kind of ZIP file "
            f"({error}). {_SAVE}"
        ) from None
    visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    hidden = [sheet.title for sheet in values.worksheets if sheet not in visible]
    return {sheet.title: _grid(sheet, formulas[sheet.title]) for sheet in visible}, hidden


def _grid(sheet: "Worksheet", formulas: "Worksheet") -> Grid:
    hidden_columns = {
        column
        for span in sheet.column_dimensions.values()
        if span.hidden and span.min and span.max
        for column in range(span.min, span.max + 1)
    }
    found: dict[tuple[int, int], str] = {}
    # Only the cells that exist: a formatted column makes a sheet a million rows long.
    for (row, column), source in formulas._cells.items():
        if source.value is not None:
            found[row, column] = _text(sheet.cell(row, column), source)
    last_row = max((row for row, _ in found), default=0)
    for merged in sheet.merged_cells.ranges:
        # A cell merged downward stands in each of its rows.
        for row in range(merged.min_row + 1, min(merged.max_row, last_row) + 1):
            found[row, merged.min_col] = found.get((merged.min_row, merged.min_col), "")
    grid: Grid = {}
    for (row, column), text in sorted(found.items()):
        if text and sheet.row_dimensions[row].hidden:
            cause = "The row is hidden or filtered out. Show it if it counts, or else delete it."
            text = Doubtful.of(text, cause)
        elif text and column in hidden_columns:
            text = Doubtful.of(text, f'"{text}" is in a hidden column. Show or delete that.')
        cells = grid.setdefault(row, [])
        cells += [""] * (column - 1 - len(cells)) + [text]
    return grid


def _text(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        if cell.data_type == "str":
            return ""  # A formula whose value is the empty text.
        cause = (
            f"{cell.coordinate} has a formula with no saved value. Open the workbook in a "
            "spreadsheet and save it, or type the text."
        )
        return Doubtful.of(str(source.value), cause)
    text = tidy(str(value).replace("_x000D_", "\r"))
    if _is_struck(cell):
        cause = f'"{text}" is struck through. Delete it if it does not count, or else the line.'
        return Doubtful.of(text, cause)
    if isinstance(value, date | time | timedelta):
        return Doubtful.of(text, f"{cell.coordinate} holds a date ({text}), not text. {AS_TEXT}")
    if isinstance(value, int | float) and value not in (0, 1):
        return Doubtful.of(text, f"{cell.coordinate} holds a number ({text}), not text. {AS_TEXT}")
    return text


def _is_struck(cell: Any) -> bool:
    runs = cell.value if isinstance(cell.value, list) else []
    fonts = [cell.font, *[run.font for run in runs if not isinstance(run, str)]]
    return any(font.strike for font in fonts)

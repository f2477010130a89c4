"""Tables as spreadsheets save them."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from authority_file.editing.revise import workbooks
from authority_file.editing.revise.cells import Doubtful, Row, tidy
from authority_file.errors import AuthorityError
from authority_file.marc.code_pages import is_utf8
from authority_file.marc.text import decode_named, wide_encoding
from authority_file.wording import listed

IsHeader = Callable[[list[str]], bool]
Tell = Callable[[str], object]

# The rarest in headings first, since a tie goes to the first.
_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u00ad\x00\x1a"))


class Table(NamedTuple):
    rows: list[Row]
    place: str
    """What goes before a row's number in a message: `list.csv, line`."""


def read_table(
    data: bytes, name: str, is_header: IsHeader, tell: Tell, encoding: str | None = None
) -> Table:
    """The rows and columns that are not empty, with blanks trimmed."""
    workbooks.refuse_other_workbooks(data, name)
    if data.startswith(workbooks.ZIP):
        rows, place = _sheet(data, name, is_header, tell)
    else:
        text = decode_named(data, name, encoding)
        if not (encoding or is_utf8(data) or wide_encoding(data)):
            tell(f'{name} was read as Windows-1252 ("ANSI"): check the diacritics.')
        rows, place = _separated(text.translate(_INVISIBLE), name, is_header), f"{name}, line"
    used = {column for row in rows for column, cell in enumerate(row.cells) if cell}
    kept = [[cell for column, cell in enumerate(row.cells) if column in used] for row in rows]
    return Table([row._replace(cells=cells) for row, cells in zip(rows, kept, strict=True)], place)


def _sheet(data: bytes, name: str, is_header: IsHeader, tell: Tell) -> Table:
    """The only sheet with content, or the only one with a header."""
    grids, hidden = workbooks.read_sheets(data, name)
    sheets = {title: _sheet_rows(grid) for title, grid in grids.items()}
    filled = [title for title, rows in sheets.items() if rows]
    headed = [title for title in filled if _has_header(sheets[title], is_header)]
    candidates = headed or filled
    if len(candidates) > 1:
        titles = listed([f'"{title}"' for title in candidates])
        raise AuthorityError(
            f"{name} has several sheets that may be the list: {titles}. "
            "Put the rows on one sheet, and hide or delete the others."
        )
    if not candidates:
        return Table([], name)
    [chosen] = candidates
    for title in (*filled, *hidden):
        if title != chosen:
            reason = "it is hidden" if title in hidden else "it has no header of a list"
            tell(f'Passed over the sheet "{title}" of {name}: {reason}.')
    return Table(sheets[chosen], f'{name}, sheet "{chosen}", row')


def _sheet_rows(grid: workbooks.Grid) -> list[Row]:
    def visible(cell: str) -> str:
        return cell if isinstance(cell, Doubtful) else cell.translate(_INVISIBLE).strip()

    numbers = sorted({*grid, *[number - 1 for number in grid]})
    return _filled((number, [*map(visible, grid.get(number, []))]) for number in numbers)


def _separated(text: str, name: str, is_header: IsHeader) -> list[Row]:
    separators = _SEPARATORS
    declared = _DECLARED.match(text)
    if declared:
        text, separators = text[declared.end() - 1 :], declared[1]
    readings = {separator: _rows(text, separator, name) for separator in separators}
    best = max(readings, key=lambda sign: (*_fit(readings[sign], is_header), _tight(sign, text)))
    rows = readings[best]
    starts = [row.line for row in rows] + [text.count("\n") + 1]
    for (line, cells, _), next_line in zip(rows, starts[1:], strict=True):
        if next_line > line + 1 and _has_open_quote(text.split("\n", line - 1)[-1]):
            raise AuthorityError(f'{name}, line {line}: a " is not closed: {cells[-1][:60]}')
    return rows


def _rows(text: str, separator: str, name: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows, line = [], 1
    try:
        for found in reader:
            rows.append((line, [*map(tidy, found)]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise AuthorityError(f"{name}, line {line}: this is not CSV or TSV ({error}).") from None
    return _filled(rows)


def _filled(numbered: Iterable[tuple[int, list[str]]]) -> list[Row]:
    rows, follows_gap = [], False
    for line, cells in numbered:
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells, follows_gap))
        follows_gap = not cells
    return rows


def _has_header(rows: list[Row], is_header: IsHeader) -> bool:
    return any(is_header(row.cells) for row in rows[:20])


def _fit(rows: list[Row], is_header: IsHeader) -> tuple[bool, int]:
    return _has_header(rows, is_header), sum(len(row.cells) > 1 for row in rows)


def _tight(separator: str, text: str) -> bool:
    """Within a heading, a blank follows a comma or a semicolon."""
    return separator == "\t" or text.count(separator) > text.count(separator + " ")


def _has_open_quote(text: str) -> bool:
    """Whether a quotation mark on the first line runs on over further rows."""
    first, _, rest = text.partition("\n")
    if first.count('"') % 2 == 0:
        return False
    return not re.match(r'(?:[^"]|"")*"[ ]*(?:[\t;|,\n]|$)', rest)

"""Tables as spreadsheets save them."""

import csv
import io
import re
from collections.abc import Callable

from authority_file.errors import AuthorityError
from authority_file.marc.text import decode_text

Row = tuple[int, list[str]]
"""The line on which a row starts, and its cells."""

# The rarest in headings first, since a tie goes to the first.
_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u00ad\x00\x1a"))


def read_rows(data: bytes, name: str, is_header: Callable[[list[str]], bool]) -> list[Row]:
    """The rows and columns that are not empty, with blanks trimmed."""
    if data.startswith(_WORKBOOKS):
        raise AuthorityError(f'{name} is a workbook. Save it as "CSV UTF-8", and name that file.')
    text = decode_text(data, name).translate(_INVISIBLE)
    separators = _SEPARATORS
    declared = _DECLARED.match(text)
    if declared:
        text, separators = text[declared.end() - 1 :], declared[1]
    readings = [_rows(text, separator, name) for separator in separators]
    rows = max(readings, key=lambda rows: _fit(rows, is_header))
    starts = [line for line, _ in rows] + [text.count("\n") + 1]
    for (line, cells), next_line in zip(rows, starts[1:], strict=True):
        if next_line > line + 1 and _has_open_quote(text.split("\n", line - 1)[-1]):
            raise AuthorityError(f'{name}, line {line}: a " is not closed: {cells[-1][:60]}')
    used = {place for _, cells in rows for place, cell in enumerate(cells) if cell}
    return [(line, [c for place, c in enumerate(cells) if place in used]) for line, cells in rows]


def _rows(text: str, separator: str, name: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows, line = [], 1
    try:
        for found in reader:
            cells = [" ".join(cell.split()) for cell in found]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise AuthorityError(f"{name}, line {line}: this is not CSV or TSV ({error}).") from None
    return rows


def _fit(rows: list[Row], is_header: Callable[[list[str]], bool]) -> tuple[bool, int]:
    has_header = any(is_header(cells) for _, cells in rows[:20])
    return has_header, sum(len(cells) > 1 for _, cells in rows)


def _has_open_quote(text: str) -> bool:
    """Whether a quotation mark on the first line runs on over further rows."""
    first, _, rest = text.partition("\n")
    if first.count('"') % 2 == 0:
        return False
    return not re.match(r'(?:[^"]|"")*"[ ]*(?:[\t;|,\n]|$)', rest)

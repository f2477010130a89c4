"""Lines of CSV and TSV whose cells a spreadsheet shows as text and never runs as a formula."""

import re
from collections.abc import Iterable

_FORMULA = re.compile(r'[\s"]*[=+\-@＝＋－＠]').match
_NEEDS_QUOTES = re.compile('[",;\r\n\t]').search


def safe_cell(text: str) -> str:
    """An apostrophe goes before text that starts like a formula. A lone sign is none."""
    if len(text) > 1 and _FORMULA(text):
        return "'" + text
    return text


def csv_line(cells: Iterable[str]) -> str:
    """A line by RFC 4180, with CRLF. Semicolons are quoted too: in Europe, Excel splits at them."""
    quoted = []
    for cell in map(safe_cell, cells):
        if _NEEDS_QUOTES(cell):
            cell = '"' + cell.replace('"', '""') + '"'
        quoted.append(cell)
    return ",".join(quoted) + "\r\n"


def tsv_line(cells: Iterable[str]) -> str:
    """A line in which nothing is quoted, so tabs and line ends within a cell become blanks."""
    plain = [cell if cell.isprintable() else " ".join(cell.split()) for cell in cells]
    return "\t".join(map(safe_cell, plain)) + "\n"

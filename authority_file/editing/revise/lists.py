"""A list of cancelled and replacement headings, such as LC publishes.

`subdivisions` applies the rows that replace subdivisions to a field.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from authority_file.editing.revise.cells import (
    TYPED_FIELD,
    Doubtful,
    IsHeld,
    is_error,
    is_footer,
    require_headings,
)
from authority_file.editing.revise.tables import Table, Tell, read_table
from authority_file.errors import AuthorityError
from authority_file.headings.elements import display, heading_subfields
from authority_file.headings.naco import normalize
from authority_file.marc.lines import LineError, parse_field
from authority_file.marc.record import Field
from authority_file.marc.source import input_file, opened
from authority_file.store.catalog import Catalog

_OF = r"( (lc|lcsh|subject|name|authorized))*( (headings?|subdivisions?|terms?|forms?|subjects?))?"
_CANCELLED = re.compile(rf"(cancell?ed|old|former|from|previous|obsolete|deleted|before){_OF}")
_REPLACEMENT = re.compile(rf"(replacement|replaced (by|with)|new|to|revised|after|use){_OF}")
_GEOGRAPHIC = re.compile(r".*\b(geog|geographic\w*|msg)\b.*")
_UNDER = re.compile(r"(only )?under( headings?)?|limited to|applies to")
_ANSWERS = {
    **dict.fromkeys(("yes", "y", "true", "1", "x", "may subd geog"), True),
    **dict.fromkeys(("no", "n", "false", "0", "not subd geog"), False),
}
_INSTRUCTION = re.compile(r"\s*\((May|Not) Subd\.? Geog\.?\)$", re.IGNORECASE)
# In 1991---Sources the first hyphen is the open date's. In 1939–1945 the dash is no separator.
_SEPARATOR = re.compile(
    r"\s*(?:--(?!-)|[—―]|(?:(?<!\d)|(?<=\d[-–]\d{4}))–|–(?=\s*[^\d\s—–-]))\s*|\s-\s"
)
_LEADING_DASH = re.compile(r"'?\s*(?:--|[—―–-])\s*")
# LC's lists give alternatives as "—Hospitals —War work".
_ALTERNATIVE = re.compile(r"\s(?:--|[—―–])(?=\S)")


class Term(NamedTuple):
    """A heading or a run of subdivisions, as a cell gives it."""

    parts: tuple[str, ...]
    field: Field | None = None
    """The field, if the cell has one in line form."""
    geographic: bool | None = None
    """May Subd Geog, if the row says."""
    is_name: bool = False
    """Whether the column is headed as one of names."""

    @property
    def text(self) -> str:
        """The term normalized, as `Catalog.reading_as` and `flatten` give it."""
        return normalize(" ".join(self.parts))

    @property
    def is_pattern(self) -> bool:
        """Whether a person must fill it in, as `Art and the [war, revolution, etc.]`."""
        return not self.field and any(re.search(r"\[[^\]]*\]", part) for part in self.parts)

    def __str__(self) -> str:
        return "--".join(self.parts)


class Revision(NamedTuple):
    """All the rows for one cancelled heading. Several replacements are a split."""

    cancelled: Term
    replacements: tuple[Term, ...]
    is_subdivision: bool
    """Whether it replaces a subdivision wherever that occurs."""
    line: int
    under: tuple[str, ...] = ()
    """For a subdivision: words of which the heading before it must have one. None means any."""


class _Columns(NamedTuple):
    cancelled: int = 0
    replacement: int = 1
    geographic: int | None = 2
    width: int = 3
    of_subdivisions: bool = False
    of_names: bool = False
    under: int | None = None


def read_revisions(
    file: Path, catalog: Catalog, tell: Tell, encoding: str | None = None
) -> list[Revision]:
    """The list in a file, or in standard input for `-`."""
    source = input_file(file, encoding)
    with opened(source) as stream:
        data = stream.read()

    def is_held(cell: str) -> bool:
        return bool(catalog.reading_as(term_of(cell).text))

    return parse_revisions(data, str(source), is_held, tell, source.encoding)


def parse_revisions(
    data: bytes,
    name: str,
    is_held: IsHeld = lambda _: False,
    tell: Tell = lambda _: None,
    encoding: str | None = None,
) -> list[Revision]:
    table = read_table(data, name, lambda cells: bool(_header(cells)), tell, encoding)
    found: dict[tuple[object, ...], Revision] = {}
    for row in _revisions(table, is_held, tell):
        field = row.cancelled.field
        key = (field.tag if field else "", row.cancelled.text, row.is_subdivision, row.under)
        earlier = found.setdefault(key, row)
        terms = {term.text: term for term in (*earlier.replacements, *row.replacements)}
        found[key] = earlier._replace(replacements=tuple(terms.values()))
    if not any(revision.replacements for revision in found.values()):
        raise AuthorityError(
            f"{name} has no row with a cancelled heading and its replacement. "
            "Give them in two columns, separated by a tab, a comma or a semicolon."
        )
    return list(found.values())


def _revisions(table: Table, is_held: IsHeld, tell: Tell) -> Iterator[Revision]:
    rows = table.rows
    first = next((n for n, row in enumerate(rows[:20]) if _header(row.cells)), 0)
    # A heading above the first header that has a replacement beside it is a row, not a title.
    first = next((n for n, row in enumerate(rows[:first]) if _is_row(row.cells)), first)
    columns, above = _Columns(), ""
    under: tuple[str, ...] = ()
    for line, cells, follows_gap in rows[first:]:
        header = _header(cells)
        if header:
            columns, above = header, ""
            continue
        if cells[0].startswith(("#", "```")) and len(cells) == 1 and not is_error(cells[0]):
            continue
        old, new = _cell(cells, columns.cancelled), _cell(cells, columns.replacement)
        if is_footer([old, new]):
            tell(f'{table.place} {line}: passed over the footer "{old or new}".')
            above = ""
            continue
        try:
            if old or new:
                require_headings(old, new, is_held)
                if follows_gap and above and not old:
                    raise LineError(
                        f'"{new}" stands alone below an empty row. If it replaces "{above}", '
                        "write that beside it. If it is a remark, remove it."
                    )
                above = old or above
                revision = _revision(above, new, _answer(cells, columns), columns, line)
                if not old and not _cell(cells, columns.under):
                    revision = revision._replace(under=under)
                revision = _limited(revision, _cell(cells, columns.under))
                under = revision.under
                yield revision
        except LineError as error:
            raise AuthorityError(f"{table.place} {line}: {error}") from None


def _limited(revision: Revision, cell: str) -> Revision:
    phrases = tuple(text.strip() for text in cell.split(";") if text.strip(" -—–"))
    if not phrases:
        return revision
    if not revision.is_subdivision:
        raise LineError(f'"{cell}" limits a subdivision, and "{revision.cancelled}" is a heading.')
    return revision._replace(under=phrases)


def _cell(cells: list[str], place: int | None) -> str:
    if place is None or place >= len(cells):
        return ""
    return cells[place]


def _is_row(cells: list[str]) -> bool:
    return len(cells) == 3 and all(cells) and cells[2].lower() in _ANSWERS


def _header(cells: list[str]) -> _Columns | None:
    names = [normalize(re.sub("</?u>", "", cell)).lower() for cell in cells]
    old, new, geographic, under = (
        next((n for n, name in enumerate(names) if pattern.fullmatch(name)), None)
        for pattern in (_CANCELLED, _REPLACEMENT, _GEOGRAPHIC, _UNDER)
    )
    if old is None or new is None:
        return None
    if len(cells) == 2:
        geographic = 2
    is_subdivision, is_name = "subdivision" in names[old], "name" in names[new]
    return _Columns(old, new, geographic, max(len(cells), 3), is_subdivision, is_name, under)


def _answer(cells: list[str], columns: _Columns) -> bool | None:
    answer = _cell(cells, columns.geographic)
    if isinstance(answer, Doubtful):
        raise LineError(answer.cause)
    is_unknown = answer.strip("-—–") and answer.lower().strip("()") not in _ANSWERS
    if is_unknown or len(cells) > columns.width:
        stray = answer if is_unknown else cells[-1]
        raise LineError(
            f'"{stray}" stands where May Subd Geog (YES or NO) or '
            "nothing should. Put a heading that has a comma in double quotes, or name the columns "
            "in a first row: Cancelled Heading, Replacement Heading, May Subd Geog."
        )
    return _ANSWERS.get(answer.lower().strip("()"))


def _revision(old: str, new: str, answer: bool | None, columns: _Columns, line: int) -> Revision:
    if not old:
        raise LineError(f'"{new}" has no cancelled heading beside it or above it.')
    if new.lower() in ("yes", "no", "true", "false", "may subd geog"):
        raise LineError(f'"{new}" stands where the replacement for "{old}" should.')
    is_subdivision = columns.of_subdivisions or bool(_LEADING_DASH.match(old))
    if not is_subdivision and _LEADING_DASH.match(new) and new.strip("-—– "):
        raise LineError(f'"{new}" is a subdivision, and cannot replace the heading "{old}".')
    cells = [new]
    if is_subdivision and not new.startswith("["):
        cells = _ALTERNATIVE.split(new)
    terms = [term_of(cell, answer)._replace(is_name=columns.of_names) for cell in cells]
    cancelled = term_of(old)
    if not cancelled.parts:
        raise LineError(f'"{old}" is not a heading.')
    return Revision(cancelled, tuple(term for term in terms if term.parts), is_subdivision, line)


def term_of(cell: str, geographic: bool | None = None) -> Term:
    instruction = _INSTRUCTION.search(cell)
    if instruction:
        cell, geographic = cell[: instruction.start()], instruction[1].lower() == "may"
    if TYPED_FIELD.match(cell):
        field = parse_field(cell)
        if not heading_subfields(field):
            raise LineError(f'"{cell}" has no heading in it.')
        return Term(tuple(re.split("--(?!-)", display(field))), field, geographic)
    # A word processor's apostrophe would make another heading under the comparison rules.
    text = cell.translate(str.maketrans("’‘“”‐‑", "''\"\"--"))
    leading = _LEADING_DASH.match(text)
    if leading:
        text = text[leading.end() :]
    parts = _SEPARATOR.split(text)
    return Term(tuple(part.replace("–", "-") for part in parts if part), None, geographic)

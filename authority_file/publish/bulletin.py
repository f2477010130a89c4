"""changes/bulletin.md: the changed headings, laid out like the Cataloging Service Bulletin's."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from authority_file.markdown import markdown_text
from authority_file.publish.distributed_record import NAMES, SERIES, SUBJECTS
from authority_file.publish.heading_changes import NEW, HeadingRow
from authority_file.wording import counted

_ORDER = (SUBJECTS, NAMES, SERIES)
_MAY_SUBDIVIDE = " *(May Subd Geog)*"
_REVISED_COLUMNS = ("Cancelled heading", "Replacement heading")
_REPLACED_COLUMNS = ("Cancelled subject heading", "Replacement name heading")


def write_bulletin(
    path: Path,
    title: str,
    period: str,
    counts: Mapping[str, int],
    changes: Iterable[HeadingRow],
) -> None:
    """`changes` is gone through once for each list."""
    records = ", ".join(counted(count, f"{name} record") for name, count in counts.items())
    sections = {
        "New headings": _new(changes),
        "Revised headings": _revised(changes),
        "Subject headings replaced by name headings": _replaced_by_names(changes),
    }
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(f"# {markdown_text(title)}: new and revised headings\n\n{period}: {records}.\n")
        for name, lines in sections.items():
            file.write(f"\n## {name}\n")
            file.write(next(lines, "\nNone.") + "\n")
            file.writelines(line + "\n" for line in lines)


def _new(changes: Iterable[HeadingRow]) -> Iterator[str]:
    for type in _ORDER:
        items = (_item(row) for row in changes if row.kind == NEW and row.new_type == type)
        yield from _under(f"\n### {type.capitalize()}\n", items)


def _item(change: HeadingRow) -> str:
    item = f"- {markdown_text(change.new)}"
    if change.may_subdivide == "YES":
        item += _MAY_SUBDIVIDE
    return item


def _revised(changes: Iterable[HeadingRow]) -> Iterator[str]:
    for type in _ORDER:
        revised = (change for change in changes if change.old_type == type and _is_revised(change))
        if type == SUBJECTS:
            header = _header((*_REVISED_COLUMNS, "May Subd Geog"))
            rows = (_row((*_pair(change), change.may_subdivide)) for change in revised)
        else:
            header = _header(_REVISED_COLUMNS)
            rows = (_row(_pair(change)) for change in revised)
        yield from _under(f"\n### {type.capitalize()}\n\n{header}", rows)


def _is_revised(change: HeadingRow) -> bool:
    return change.old_field != change.new_field and not _became_name(change)


def _replaced_by_names(changes: Iterable[HeadingRow]) -> Iterator[str]:
    rows = (_row(_pair(change)) for change in changes if _became_name(change))
    return _under("\n" + _header(_REPLACED_COLUMNS), rows)


def _became_name(change: HeadingRow) -> bool:
    return change.old_type == SUBJECTS and change.new_type in (NAMES, SERIES)


def _under(opening: str, lines: Iterator[str]) -> Iterator[str]:
    """The lines with their opening, or nothing if there are none."""
    first = next(lines, "")
    if first:
        yield from (opening, first)
        yield from lines


def _pair(change: HeadingRow) -> tuple[str, str]:
    return markdown_text(change.old), markdown_text(change.new) or "*No replacement*"


def _header(columns: tuple[str, ...]) -> str:
    return _row(columns) + "\n|" + "---|" * len(columns)


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"

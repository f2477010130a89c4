"""What MARC 21 defines for authority records, as of April 2026.

Where LC's field list and its full pages disagree on whether something repeats (034 $r, 086 $z,
370 $2, 384), the table lets it repeat: a false alarm is worse than a miss.
"""

from functools import cache
from typing import Any, Literal, NamedTuple

from authority_file import resources


class Position(NamedTuple):
    """One or more character positions that take the same codes."""

    first: int
    last: int
    name: str
    codes: str
    obsolete: str = ""

    def __str__(self) -> str:
        if self.last > self.first:
            return f"{self.first:02}-{self.last:02}"
        return f"{self.first:02}"


class FieldDefinition(NamedTuple):
    repeats: bool
    obsolete: bool = False
    indicators: tuple[str, ...] = ()
    obsolete_indicators: tuple[str, ...] = ("", "")
    once: str = ""
    """Subfields that do not repeat."""
    many: str = ""
    obsolete_subfields: str = ""


@cache
def _table() -> Any:
    return resources.schema("marc21-definitions.json")


@cache
def positions(of: Literal["leader", "008", "tracing-w", "link-w"]) -> tuple[Position, ...]:
    return tuple(Position(**entry) for entry in _table()[of])


@cache
def field_definition(tag: str) -> FieldDefinition | None:
    entry = _table()["fields"].get(tag)
    if entry is None:
        return None
    named: dict[str, Any] = {
        key.replace("-", "_"): tuple(value) if isinstance(value, list) else value
        for key, value in entry.items()
    }
    return FieldDefinition(**named)


def spell(codes: str) -> str:
    """Codes for a message: `a, b or #`."""
    *most, last = list(codes.replace(" ", "#"))
    if not most:
        return last
    return f"{', '.join(most)} or {last}"

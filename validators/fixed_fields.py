"""The leader and the 008."""

import re
from functools import cache
from typing import Literal

from authority_file.checks import (
    ERROR,
    Authority,
    Catalog,
    Example,
    Problem,
    Problems,
    When,
    fixed,
    rule,
)
from authority_file.checks.formats import Position, positions, spell

_TWAIN = "100 1# $a Twain, Mark, $d 1835-1910"


@rule(
    ERROR,
    "MARC 21 Authority, Leader",
    when=When.ALWAYS,
    example=Example(wrong=f"LDR/06 a\n{_TWAIN}", right=f"LDR/06 z\n{_TWAIN}"),
)
def invalid_leader(authority: Authority, catalog: Catalog) -> Problems:
    """The leader is not 24 characters long, or has an undefined code.

    Systems go by leader/05 and /06 to know what to do with a record.
    """
    leader = authority.record.leader
    if len(leader) != 24:
        yield Problem(f"The leader has {len(leader)} characters, not 24.", detail="length")
    elif not _sound("leader").fullmatch(leader):
        for position, code in _undefined("leader", leader):
            yield Problem(
                f'Leader/{position} ({position.name}) is "{code}".',
                f"Use {spell(position.codes)}.",
                detail=f"leader/{position} {code}",
            )


@rule(
    ERROR,
    "MARC 21 Authority, 008",
    when=When.ALWAYS,
    example=Example(wrong=f"008/09 x\n{_TWAIN}", right=f"008/09 a\n{_TWAIN}"),
)
def invalid_fixed_field(authority: Authority, catalog: Catalog) -> Problems:
    """The 008 is not 40 characters long, or has an undefined code.

    One character too few shifts every code after it. The use codes have `invalid-use-code`.
    """
    field = authority.record.get("008")
    if field is None or _sound("008").fullmatch(field.data):
        return
    if len(field.data) != fixed.LENGTH:
        message = f"has {len(field.data)} characters, not {fixed.LENGTH}."
        yield Problem(message, "Blanks count, at the end too.", field, detail="008 length")
        return
    for position, code in _undefined("008", field.data):
        advice = "Give it as yymmdd." if position.first == 0 else f"Use {spell(position.codes)}."
        message = f'has "{code}" in 008/{position} ({position.name}).'
        yield Problem(message, advice, field, detail=f"008/{position} {code}")


def _undefined(of: Literal["leader", "008"], data: str) -> list[tuple[Position, str]]:
    found = []
    for position in positions(of):
        codes = data[position.first : position.last + 1]
        is_use_code = of == "008" and position.first in fixed.USE_POSITIONS
        if not is_use_code and codes.strip(position.codes + position.obsolete):
            found.append((position, codes.replace(" ", "#")))
    return found


@cache
def _sound(of: Literal["leader", "008"]) -> re.Pattern[str]:
    """A pattern that matches if every code is current, which spares most records the search."""
    classes = {
        index: f"[{re.escape(position.codes)}]"
        for position in positions(of)
        for index in range(position.first, position.last + 1)
    }
    return re.compile("".join(classes.get(index, ".") for index in range(max(classes) + 1)))

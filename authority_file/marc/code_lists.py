"""The code lists in `schemas/codes/`, each read when it is first needed."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Literal

from authority_file.resources import resource


@cache
def _lines(name: str) -> list[str]:
    text = resource("schemas", f"codes/{name}.txt").decode()
    return [line for line in text.splitlines() if not line.startswith("#")]


@cache
def code_list(name: Literal["areas", "date-sources", "term-sources"]) -> frozenset[str]:
    return frozenset(" ".join(_lines(name)).split())


@cache
def languages() -> Mapping[str, str]:
    """The name of each language code, the current codes first."""
    return dict(line.split(" ", 1) for line in _lines("languages"))


@cache
def common_designators() -> frozenset[str]:
    return frozenset(_lines("designators"))


def nearest(word: str, choices: Iterable[str], most_slips: int = 1) -> list[str]:
    """The choices that are the fewest slips of the keyboard away, within a limit."""
    near = [choice for choice in sorted(choices) if abs(len(choice) - len(word)) <= most_slips]
    for slips in range(most_slips + 1):
        found = [choice for choice in near if _is_within(word, choice, slips)]
        if found:
            return found
    return []


def _is_within(one: str, other: str, slips: int) -> bool:
    """A slip drops, adds or changes a character, or swaps two."""
    while one and one[:1] == other[:1]:
        one, other = one[1:], other[1:]
    if one == other or not slips:
        return one == other
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    if one[:2] == other[1:2] + other[:1]:
        rests.append((one[2:], other[2:]))
    return any(_is_within(*pair, slips - 1) for pair in rests)

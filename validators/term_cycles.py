"""Broader terms that go round in a circle."""

import zlib
from collections import deque
from collections.abc import Callable

from authority_file.checks import (
    ERROR,
    Authority,
    Catalog,
    Example,
    Problem,
    Problems,
    When,
    rule,
)

from ._relations import broader_terms

_CATS = "150 ## $a Cats\n550 ## $w g $a Pets\n\n150 ## $a Pets"
_SHORT_CYCLE = 12

_MayPass = Callable[[Authority, int], bool]
"""Whether a walk goes on through a record that it has reached in so many steps."""


@rule(
    ERROR,
    "Subject Headings Manual, H 370",
    when=When.SEE_ALSOS | When.CONTROL_SUBFIELDS,
    example=Example(wrong=f"{_CATS}\n550 ## $w g $a Cats", right=_CATS),
)
def broader_term_cycle(authority: Authority, catalog: Catalog) -> Problems:
    """Broader terms ($w g) lead back to the heading that they start from.

    No heading can be broader than itself, and a system that follows the terms would never stop. A
    cycle of up to twelve terms is reported on each of them, and a longer one on only one.
    """
    # Most headings are broader than none, which one look-up shows.
    if not broader_terms(authority) or not catalog.with_see_also(authority.key):
        return
    path = _way_back(authority, catalog, lambda _, steps: steps < _SHORT_CYCLE)
    if path is None and _leads_a_cycle(authority, catalog):
        path = _way_back(authority, catalog, lambda _, steps: True)
    if path is None:
        return
    terms = [authority, *path, authority]
    labels = " > ".join(term.label for term in terms)
    firsts = {tracing.key: tracing for tracing in broader_terms(authority)}
    yield Problem(
        f"leads back to the heading through broader terms: {labels}",
        "Delete the one that is wrong, or make it a related term.",
        firsts[terms[1].key].field,
        path,
    )


def _leads_a_cycle(authority: Authority, catalog: Catalog) -> bool:
    """Whether the record has the lowest rank in a cycle.

    If each term of a chain walked to its top, the work would grow with the square of its length.
    Ranks are as good as random, so a walk that stops at a lower one is nearly always short.
    """
    own = _rank(authority)
    return _way_back(authority, catalog, lambda other, _: _rank(other) > own) is not None


def _rank(authority: Authority) -> tuple[int, str]:
    return zlib.crc32(authority.id.encode(errors="replace")), authority.path


def _way_back(authority: Authority, catalog: Catalog, may_pass: _MayPass) -> list[Authority] | None:
    """The other records on the shortest way up from a record to itself, if there is one."""
    reached_from: dict[str, Authority] = {}
    waiting = deque([(authority, 0)])
    while waiting:
        term, steps = waiting.popleft()
        for tracing in broader_terms(term):
            for other in catalog.targets(tracing.key, term.pool):
                if other.path == authority.path:
                    return _way_to(term, reached_from)
                if other.path not in reached_from and may_pass(other, steps + 1):
                    reached_from[other.path] = term
                    waiting.append((other, steps + 1))
    return None


def _way_to(term: Authority, reached_from: dict[str, Authority]) -> list[Authority]:
    way = []
    while term.path in reached_from:
        way.append(term)
        term = reached_from[term.path]
    return way[::-1]

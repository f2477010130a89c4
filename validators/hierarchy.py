"""Broader and related terms that the hierarchy already implies."""

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Problem,
    Problems,
    Tracing,
    When,
    rule,
)
from authority_file.checks.codes import NARROWER, PLAIN
from authority_file.checks.headings import PLACE

from ._relations import broader_terms, target_of

_MOST_LEVELS, _MOST_LEVELS_SKIPPED = 12, 2
_CATS = (
    "150 ## $a Animals\n\n150 ## $a Pets\n550 ## $w g $a Animals\n\n"
    "150 ## $a Cats\n550 ## $w g $a Pets"
)


@rule(
    WARNING,
    "Subject Headings Manual, H 370; SKOS Reference, S27",
    when=When.SEE_ALSOS,
    since=2,
    example=Example(wrong=f"{_CATS}\n550 ## $w g $a Animals", right=_CATS),
)
def redundant_hierarchy(authority: Authority, catalog: Catalog) -> Problems:
    """A related term is also a broader or narrower one, or a broader term's own is traced too.

    SKOS forbids the first, which is sought through twelve levels. The second is reported only in
    LCSH, which traces the next level alone. A place is exempt from it: an island is traced under
    both its group and `Islands`.
    """
    if authority.is_name:
        return
    if authority.follows_lc and authority.heading.tag[1:] != PLACE:
        yield from _levels_skipped(authority, catalog)
    related = [t for t in authority.see_alsos if t.relationship == PLAIN and t.key != authority.key]
    for tracing in related:
        side = _side_of(tracing, authority, catalog)
        if side:
            message = f"is traced as a related term, but is also a {side} one."
            yield Problem(message, "Keep one of the two relationships.", tracing.field)


def _levels_skipped(authority: Authority, catalog: Catalog) -> Problems:
    broader = broader_terms(authority)
    if len(broader) < 2:
        return
    reached_by: dict[str, Tracing] = {}
    for way in broader:
        for key in _above(way.key, authority.pool, catalog, _MOST_LEVELS_SKIPPED) - {way.key}:
            reached_by.setdefault(key, way)
    for tracing in broader:
        if tracing.key in reached_by:
            nearer = authority.shown(reached_by[tracing.key].field)
            message = f'is already above the broader term "{nearer}".'
            yield Problem(message, "Trace only the next level.", tracing.field)


def _side_of(related: Tracing, authority: Authority, catalog: Catalog) -> str:
    """Whether a related term is also "broader" or "narrower", or an empty string."""
    other = target_of(related, authority, catalog)
    if other and _traces_narrower(other, authority.key):
        return "broader"
    if related.key in _above(authority.key, authority.pool, catalog, _MOST_LEVELS):
        return "broader"
    if _traces_narrower(authority, related.key):
        return "narrower"
    if authority.key in _above(related.key, authority.pool, catalog, _MOST_LEVELS):
        return "narrower"
    return ""


def _traces_narrower(authority: Authority, key: str) -> bool:
    return any(t.key == key and t.relationship == NARROWER for t in authority.see_alsos)


def _above(start: str, pool: str, catalog: Catalog, levels: int) -> set[str]:
    """The keys of the terms that are broader than one, up to so many levels away."""
    found: set[str] = set()
    level = {start}
    for _ in range(levels):
        terms = [term for key in level if key for term in catalog.established(key, pool)]
        level = {tracing.key for term in terms for tracing in broader_terms(term)} - found
        if not level:
            break
        found |= level
    return found

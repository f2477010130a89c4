"""What the rules about links between records share."""

from authority_file.checks import Authority, Catalog, Tracing
from authority_file.checks.codes import (
    BROADER,
    DESIGNATOR,
    EARLIER,
    EARLIER_FORMS,
    INVERSES,
    LATER,
    standard_designator,
)

IDENTITIES = ("real identity", "alternate identity")
# Each of a thousand records with one heading or number would otherwise list the other 999.
MOST_RELATED = 20
_LATER_FORMS = {INVERSES[designator] for designator in EARLIER_FORMS}


def target_of(tracing: Tracing, authority: Authority, catalog: Catalog) -> Authority | None:
    """The one other record of the pool that has the heading."""
    if not tracing.key:
        return None
    found = catalog.established(tracing.key, authority.pool)
    if len(found) == 1 and found[0].path != authority.path:
        return found[0]
    return None


def broader_terms(authority: Authority) -> list[Tracing]:
    return [t for t in authority.see_alsos if t.relationship == BROADER and t.key]


def order_of(tracing: Tracing) -> str:
    """What a code or a designator says that the tracing is: `EARLIER`, `LATER` or nothing."""
    if tracing.relationship in (EARLIER, LATER):
        return tracing.relationship
    if tracing.relationship == DESIGNATOR:
        designator = standard_designator(tracing.designator)
        if designator in EARLIER_FORMS:
            return EARLIER
        if designator in _LATER_FORMS:
            return LATER
    return ""


def was_split(key: str, pool: str, catalog: Catalog) -> bool:
    """Whether two or more headings have taken this one's place."""
    return any(other.is_split and other.pool == pool for other in catalog.deleted(key))

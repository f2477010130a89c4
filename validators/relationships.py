"""Whether the relationships that 5XX state fit each other."""

from authority_file.checks import (
    ERROR,
    Authority,
    Catalog,
    Example,
    Problem,
    Problems,
    Tracing,
    When,
    rule,
)
from authority_file.checks.codes import (
    BROADER,
    DESIGNATOR,
    IN_663,
    INVERSES,
    NARROWER,
    PARENT,
    PLAIN,
    standard_designator,
)

from ._relations import IDENTITIES, order_of, target_of

_SUPERIOR = "hierarchical superior"
_ROLES = {PARENT: _SUPERIOR, NARROWER: "narrower term"}
# Two persons can be each other's teacher, and two pseudonyms each other's alternate identity.
_NEVER_MUTUAL = {
    *_ROLES.values(),
    "hierarchical subordinate",
    "real identity",
    "parent",
    "child",
}
_MAY_BE_MUTUAL = {"teacher", "student", "alternate identity"}
_CLUB = (
    "110 2# $a Minnow Club\n510 2# $w b $a Minnow Society\n\n"
    "110 2# $a Minnow Society\n510 2# {}$a Minnow Club"
)


@rule(
    ERROR,
    "LCRI 26.3B-C; PCC Guidelines for Relationship Designators",
    when=When.SEE_ALSOS,
    since=2,
    example=Example(wrong=_CLUB.format(""), right=_CLUB.format("$w a ")),
)
def reciprocal_disagrees(authority: Authority, catalog: Catalog) -> Problems:
    """Two records trace each other, but not as inverses.

    It is an error if both claim a side that only one can have, such as Real identity or
    Hierarchical superior. It is a warning if an earlier or later name or an identity is traced back
    as something else, or with no code.
    """
    for tracing in authority.see_alsos:
        if tracing.relationship in (PLAIN, BROADER):
            continue
        other = target_of(tracing, authority, catalog)
        if other is None:
            continue
        back = [t for t in other.see_alsos if t.key == authority.key]
        if not back or any(_are_inverses(tracing, answer) for answer in back):
            continue
        role = _role(tracing)
        if role and role in map(_role, back) and not order_of(tracing):
            if role not in _MAY_BE_MUTUAL:
                message = f"calls {other} the {role}, and that record calls this one the same."
                problem = Problem(message, "Correct one of the two.", tracing.field, [other])
                yield problem._replace(warning=role not in _NEVER_MUTUAL)
        elif _needs_inverse(tracing, back) and authority.follows_lc and other.follows_lc:
            message = f"is not the inverse of what {other} has, {back[0].field}"
            advice = "Code the two as opposites, or else both as plain references."
            yield Problem(message, advice, tracing.field, [other], warning=True)


def _role(tracing: Tracing) -> str:
    """What the tracing is to its record's heading, if that has a known opposite."""
    if tracing.relationship != DESIGNATOR:
        return _ROLES.get(tracing.relationship, "")
    designator = standard_designator(tracing.designator)
    return designator.replace(" a ", " ") if designator in INVERSES else ""


def _are_inverses(tracing: Tracing, answer: Tracing) -> bool:
    if _role(tracing) and _role(answer):
        return INVERSES.get(_role(tracing)) == _role(answer)
    return bool(order_of(tracing)) and order_of(answer) not in ("", order_of(tracing))


def _needs_inverse(tracing: Tracing, back: list[Tracing]) -> bool:
    # A designator that is not known may be the right one.
    if any(answer.field.has("i4") and not _role(answer) for answer in back):
        return False
    if order_of(tracing):
        # The same order on both sides is contradictory-reciprocal's.
        return order_of(tracing) not in map(order_of, back)
    return _role(tracing) in IDENTITIES and all(answer.display_code != IN_663 for answer in back)

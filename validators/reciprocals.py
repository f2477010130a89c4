"""Whether two records that refer to each other say the same."""

import re

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Fix,
    Problem,
    Problems,
    Tracing,
    When,
    fixed,
    flatten,
    rule,
)
from authority_file.checks.codes import (
    DESIGNATOR,
    EARLIER,
    IN_663,
    INVERSES,
    LATER,
    PLAIN,
    standard_designator,
)
from authority_file.checks.headings import (
    as_tracing,
    can_lead,
    is_person,
    with_reference_evaluation,
)
from authority_file.checks.names import fold, larger_place_headings, split_qualifier

from ._abbreviations import may_end_in_abbreviation
from ._relations import IDENTITIES, order_of, target_of
from .complex_references import named_in

_LC_VOCABULARIES = ("lcdgt", "lcgft", "lcmpt")
_OLD, _NEW = "$a American Material Handling Society", "$a International Material Management Society"
_CHANGE = f"110 2# {_NEW}\n510 2# $w a {_OLD}\n\n110 2# {_OLD}"


@rule(
    WARNING,
    "LCRI 26.3B-C; DCM Z1, 5XX",
    when=When.SEE_ALSOS,
    fix="safe",
    example=Example(wrong=_CHANGE, right=f"{_CHANGE}\n510 2# $w b {_NEW}"),
)
def missing_reciprocal(authority: Authority, catalog: Catalog) -> Problems:
    """An earlier or later name, a pseudonym or a related term is not traced back.

    Each 5XX makes a reference in one direction only. A plain one between two jurisdictions counts,
    since a resumed name takes those. Broader terms need no reciprocal, and nor do employers,
    members and bodies whose relationship is not stated. Related terms need one only in LC's
    vocabularies, and the fix is unsafe outside LC's names and subjects.
    """
    if not authority.key:
        return
    for tracing in authority.see_alsos:
        if not _needs_reciprocal(tracing, authority):
            continue
        other = target_of(tracing, authority, catalog)
        if other is None or not other.is_established:
            continue
        if not any(t.key == authority.key for t in other.see_alsos):
            back = _reciprocal(tracing, authority, other)
            record = with_reference_evaluation(other.record.add(back))
            # A pseudonym may belong in the other record's 663, which only a person can word.
            is_worded = tracing.display_code != IN_663 or back.has("w")
            is_lc = authority.follows_lc and other.follows_lc
            is_certain = is_worded and is_lc and can_lead(other.heading, tracing.field)
            safe = is_certain and not may_end_in_abbreviation(authority.heading)
            yield Problem(
                f"is not traced back by {other}.",
                f"Add to that record: {back}",
                tracing.field,
                [other],
                Fix(other, record, safe),
                since=_since(tracing),
            )


@rule(
    ERROR,
    "LCRI 26.3B-C",
    when=When.SEE_ALSOS | When.CONTROL_SUBFIELDS,
    example=Example(f"{_CHANGE}\n510 2# $w a {_NEW}", f"{_CHANGE}\n510 2# $w b {_NEW}"),
)
def contradictory_reciprocal(authority: Authority, catalog: Catalog) -> Problems:
    """Each of two records calls the other its earlier name, or each its later.

    A name that was resumed takes plain references, or under RDA both designators in both records.
    """
    for tracing in authority.see_alsos:
        order = order_of(tracing)
        if not order:
            continue
        other = target_of(tracing, authority, catalog)
        if other is None:
            continue
        forth = [t for t in authority.see_alsos if t.key == tracing.key and order_of(t)]
        back = [t for t in other.see_alsos if t.key == authority.key and order_of(t)]
        if order in map(order_of, back) and not (_is_resumed(forth) or _is_resumed(back)):
            word = "earlier" if order == EARLIER else "later"
            yield Problem(
                f"calls {other} the {word} name, and that record calls this one the {word}.",
                "Correct one of the two. If the name was resumed, take out both codes.",
                tracing.field,
                [other],
                since=max(_since(tracing), min(_since(t) for t in back if order_of(t) == order)),
            )


def _since(tracing: Tracing) -> int:
    """The first rules knew one wording of each designator."""
    is_known = tracing.relationship != DESIGNATOR or tracing.designator in INVERSES
    return 1 if is_known else 2


def _is_resumed(tracings: list[Tracing]) -> bool:
    return len({order_of(t) for t in tracings if t.relationship == DESIGNATOR}) == 2


def _needs_reciprocal(tracing: Tracing, authority: Authority) -> bool:
    if tracing.relationship != PLAIN:
        is_identity = tracing.relationship == DESIGNATOR and tracing.designator in IDENTITIES
        return is_identity or bool(order_of(tracing))
    if tracing.field.has("i4"):
        return False
    if not authority.is_name:
        # Elsewhere a plain 5XX may run one way, or be a broader term.
        return (authority.is_lcsh and authority.follows_lc) or authority.pool in _LC_VOCABULARIES
    if not authority.follows_lc:
        return False
    field, heading = tracing.field, authority.heading
    if _is_person_alone(field) and _is_person_alone(heading):
        return tracing.display_code == IN_663 or not _may_be_namesake(field, authority)
    # Two jurisdictions are joined only as each other's names, but bodies in any way at all.
    if (field.tag, heading.tag) != ("551", "151"):
        return False
    _, qualifier = split_qualifier(heading.get("a"))
    larger = larger_place_headings(qualifier)
    return field.get("a") not in larger


def _may_be_namesake(field: Field, authority: Authority) -> bool:
    """Before RDA, a variant that nothing told from another person's heading became a 500."""
    heading = authority.heading
    if authority.fixed.rules == fixed.OTHER_RULES or field.has("d") or heading.has("d"):
        return False
    surname, comma, _ = field.get("a").rstrip(", ").partition(",")
    is_variant = not comma or fold(surname) == fold(heading.get("a").partition(",")[0])
    return is_variant and "pseud" not in authority.text.lower()


def _is_person_alone(field: Field) -> bool:
    return is_person(field) and not field.has("t")


def _reciprocal(tracing: Tracing, authority: Authority, other: Authority) -> Field:
    """The 5XX for the other record, in the style of this one."""
    if tracing.relationship == DESIGNATOR:
        field = as_tracing(authority.heading, "5")
        level = "".join(re.findall(r" \(.*\)", tracing.field.get("i")))
        designator = f"{INVERSES[standard_designator(tracing.designator)].capitalize()}{level}:"
        return field.with_subfields([("w", DESIGNATOR), ("i", designator), *field.subfields])
    control = {EARLIER: LATER, LATER: EARLIER}.get(tracing.relationship, "")
    if flatten(authority.key) in named_in(other, "663"):
        control = control.ljust(3, "n") + IN_663
    return as_tracing(authority.heading, "5", control)

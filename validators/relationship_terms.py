"""How a relationship designator ($i under $w r) is written."""

import re

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Problem,
    Problems,
    When,
    rule,
)
from authority_file.checks.codes import DESIGNATOR, INVERSES
from authority_file.checks.headings import (
    has_closing_period,
)
from authority_file.checks.values import (
    common_designators,
    nearest,
)

from ._access_points import with_values
from ._forms import replacing
from ._near_codes import offer

_CLEMENS = "100 1# $a Twain, Mark\n500 1# $w r $i {} $a Clemens, Samuel Langhorne"
_LONG_TERM = 9


@rule(
    WARNING,
    "DCM Z1, 5XX; LC-PCC PS 1.7.1",
    when=When.LC | When.CONTROL_SUBFIELDS,
    fix="safe",
    since=2,
    example=Example(
        wrong=_CLEMENS.format("real identity"), right=_CLEMENS.format("Real identity:")
    ),
)
def designator_form(authority: Authority, catalog: Catalog) -> Problems:
    """A relationship designator lacks its capital or its colon.

    Catalogs print $i as it stands, before the heading.
    """
    for tracing in authority.tracings:
        field = tracing.field
        mended = with_values(field, "i", _as_label)
        if tracing.relationship == DESIGNATOR and mended != field:
            yield Problem(
                "has a designator without its capital or its colon.",
                f"Write $i {mended.get('i')}",
                field,
                fix=replacing(authority, field, mended, safe=True),
            )


def _as_label(designator: str) -> str:
    term = designator.strip().rstrip(" :;,")
    if not term or re.match(r"\w+://", term):
        return designator
    if has_closing_period(term):
        term = term.removesuffix(".")
    return f"{term[0].upper()}{term[1:]}:"


@rule(
    WARNING,
    "DCM Z1, 5XX; RDA, appendices I-K",
    when=When.LC | When.CONTROL_SUBFIELDS,
    since=2,
    example=Example(
        wrong=_CLEMENS.format("Real identiy:"), right=_CLEMENS.format("Real identity:")
    ),
)
def designator_misspelled(authority: Authority, catalog: Catalog) -> Problems:
    """A relationship designator is a slip of the keyboard away from a known one.

    A misspelt designator has no inverse, so its reference is worded wrongly. The list of
    designators is open, and one that is like no other passes.
    """
    for tracing in authority.tracings:
        term = tracing.designator.rstrip(".,;")
        if tracing.relationship != DESIGNATOR or not term or term in INVERSES:
            continue
        known = common_designators().union(INVERSES)
        if term in known or term.removesuffix(" of") in known:
            continue
        near = nearest(term, known, 2 if len(term) >= _LONG_TERM else 1)
        if near:
            advice = offer([f'"{other.capitalize()}"' for other in near], "Check its spelling.")
            yield Problem("has a designator that looks misspelt.", advice, tracing.field)

"""Relationship designators (5XX $i) and their inverses."""

from authority_file.headings.elements import BODY, MEETING, PERSON, PLACE, is_family
from authority_file.marc.record import Field

_PAIRS = (
    ("predecessor", "successor"),
    ("predecessor of split", "product of split"),
    ("component of a merger", "product of a merger"),
    ("component of merger", "product of merger"),
    ("absorbed corporate body", "absorbing corporate body"),
    ("mergee", "mergee"),
    ("hierarchical superior", "hierarchical subordinate"),
    ("broader affiliated body", "local affiliate"),
    ("real identity", "alternate identity"),
    ("secular identity", "religious identity"),
    ("founder", "founded corporate body of person"),
    ("founding family", "founded corporate body of family"),
    ("founding corporate body", "founded corporate body"),
    ("sponsoring corporate body", "sponsored corporate body"),
    ("employer", "employee"),
    ("member", "corporate body"),
    ("chief executive", "chief executive of"),
    ("graduate", "graduate of"),
    ("officer", "officer of"),
    ("family member", "family"),
    ("progenitor", "descendants"),
    ("teacher", "student"),
    ("parent", "child"),
    ("spouse", "spouse"),
    ("sibling", "sibling"),
    ("colleague", "colleague"),
    ("preceded by", "succeeded by"),
    ("continuation of", "continued by"),
    ("sequel", "sequel to"),
    ("contained in", "container of"),
    ("based on", "derivative"),
    ("adaptation of", "adapted as"),
    ("translation of", "translated as"),
)

INVERSES = {**dict(_PAIRS), **{second: first for first, second in _PAIRS}}
"""If A's record says that B is its key, then A is B's value."""

# The PCC's labels, and other wordings in use, for the designators above.
_SYNONYMS = {
    "predecessor before split": "predecessor of split",
    "predecessor of a split": "predecessor of split",
    "product of a split": "product of split",
    "successor after split": "product of split",
    "predecessor before merger": "component of merger",
    "successor after merger": "product of merger",
    "founder of": "founded corporate body",
    "founded corporate body of": "founded corporate body",
    "founded corporate body of corporate body": "founded corporate body",
    "group member": "member",
    "group member of": "corporate body",
    "descendant family": "descendants",
}


def standard_designator(designator: str) -> str:
    """The wording that `INVERSES` has, if any. `member of` is the inverse of `member`."""
    if designator in INVERSES:
        return designator
    if designator in _SYNONYMS:
        return _SYNONYMS[designator]
    return INVERSES.get(designator.removesuffix(" of"), designator)


def inverse_designator(designator: str, heading: Field) -> str:
    """What a record's heading is to a 5XX with this designator, or an empty string."""
    inverse = INVERSES.get(standard_designator(designator), "")
    if inverse.startswith("founded corporate body"):
        return "founded family" if is_family(heading) else "founded corporate body"
    if inverse not in ("founder", "founding family", "founding corporate body"):
        return inverse
    if heading.tag[1:] == PERSON and is_family(heading):
        return "founding family"
    if heading.tag[1:] in (BODY, MEETING, PLACE):
        return "founding corporate body"
    return "founder"


PREDECESSORS = (
    "predecessor",
    "predecessor of split",
    "component of a merger",
    "component of merger",
)
"""The designators for a body's earlier name."""

EARLIER_FORMS = (*PREDECESSORS, "preceded by", "continuation of")
"""Those, and the designators for a work's earlier title."""

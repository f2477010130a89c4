"""Relationship designators (5XX $i) and their inverses."""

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


PREDECESSORS = (
    "predecessor",
    "predecessor of split",
    "component of a merger",
    "component of merger",
)
"""The designators for a body's earlier name."""

EARLIER_FORMS = (*PREDECESSORS, "preceded by", "continuation of")
"""Those, and the designators for a work's earlier title."""

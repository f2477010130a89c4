"""Which headings are compared with which: names, or the subjects of one thesaurus."""

from authority_file.marc.fixed import (
    DESCRIPTIVE_RULES,
    NO_RULES,
    NO_THESAURUS,
    NOT_APPROPRIATE,
    USABLE,
    Fixed,
)
from authority_file.marc.record import Record

NAMES = "names"
LCSH = "lcsh"
CHILDRENS = "lcshac"
MESH = "mesh"
UNSPECIFIED = "unspecified"
"""Subjects whose record names no thesaurus."""

THESAURI = {
    "a": LCSH,
    "b": CHILDRENS,
    "c": MESH,
    "d": "nal",
    "k": "cash",
    "r": "aat",
    "s": "sears",
    "v": "rvm",
}
"""The source code for each value of 008/11. Any other thesaurus is `z`, with its code in 040 $f."""

THESAURUS_INDICATORS = {"0": LCSH, "1": CHILDRENS, "2": MESH, "3": "nal", "5": "cash", "6": "rvm"}
"""The same for the second indicator of a bibliographic 6XX or an authority 7XX."""

NAME_TAGS = frozenset({"100", "110", "111", "130", "151"})


def pool_of(record: Record, tag: str, fixed: Fixed) -> str:
    """The pool of a record whose heading has this tag."""
    if tag in NAME_TAGS and not _made_for_subject_use(fixed):
        return NAMES
    if fixed.thesaurus in THESAURI:
        return THESAURI[fixed.thesaurus]
    source = thesaurus_source(record)
    if source == "cyac":
        return CHILDRENS
    return source or UNSPECIFIED


def thesaurus_source(record: Record) -> str:
    """The code in 040 $f, or an empty string."""
    return "".join(record.values("040", "f")[:1]).strip().lower()


def _made_for_subject_use(fixed: Fixed) -> bool:
    # LC's names and subjects both have 008/11 a; only the names follow descriptive rules.
    if fixed.name_use in USABLE or fixed.rules in DESCRIPTIVE_RULES:
        return False
    if fixed.thesaurus in NO_THESAURUS:
        return False
    return fixed.rules == NO_RULES or fixed.name_use == NOT_APPROPRIATE


def may_point_to(citing: str, cited: str) -> bool:
    """Whether a 5XX in one pool can lead to another: names and subjects cross, thesauri do not."""
    return citing == cited or NAMES in (citing, cited)

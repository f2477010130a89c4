"""Whose practice a record follows, by its own 008/10-11 and 040.

LC's practice is never an error, and has no safe fix, on the record of another agency or thesaurus.
"""

from typing import NamedTuple

from authority_file.headings.pools import CHILDRENS, LCSH, NAMES
from authority_file.marc.fixed import AACR2_RULES, NO_THESAURUS, Fixed
from authority_file.marc.record import Field

ENGLISH, RDA = "eng", "rda"
_LC_SOURCES = frozenset({"naf", LCSH, CHILDRENS, "cyac"})
# 008/11 of a name: LCSH, LC's children's headings, or none.
_LC_THESAURI = NO_THESAURUS | {"a", "b"}


class Practice(NamedTuple):
    is_lc: bool
    """That of LC and NACO for names, under any rules, or that of LCSH."""
    is_rda: bool
    """LC's practice for a name whose 040 has $e rda."""


def practice_of(source: Field, pool: str, fixed: Fixed) -> Practice:
    """`source` is the 040. What a record does not say is taken to be LC's."""
    conventions = set()
    is_lc = pool in (LCSH, CHILDRENS) or (pool == NAMES and fixed.thesaurus in _LC_THESAURI)
    for code, value in source.subfields:
        if code == "e":
            conventions.add(value.strip().lower())
        elif code == "b":
            is_lc = is_lc and not _is_other_language(value)
        elif code == "f":
            is_lc = is_lc and value.strip().lower() in _LC_SOURCES
    if conventions and RDA not in conventions and fixed.rules not in AACR2_RULES:
        is_lc = False
    return Practice(is_lc, is_lc and pool == NAMES and RDA in conventions)


def _is_other_language(code: str) -> bool:
    # "en" and "English" are slips for eng.
    code = code.strip().lower()
    return bool(code) and not code.startswith("en")

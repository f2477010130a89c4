"""For rules. More is in the modules that docs/developers/local-rules.md lists."""

from authority_file.checks.rules import (
    ERROR,
    OFF,
    WARNING,
    Change,
    Example,
    Fix,
    Problem,
    Problems,
    When,
    change_rule,
    file_rule,
    rule,
)
from authority_file.headings.authority import Authority
from authority_file.headings.elements import display
from authority_file.headings.naco import flatten, naco_key, normalize, subfields_key
from authority_file.headings.tracing import Tracing
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record
from authority_file.remedy import by
from authority_file.store.catalog import Catalog
from authority_file.store.listing import Listed
from authority_file.wording import listed

__all__ = [
    "ERROR",
    "OFF",
    "WARNING",
    "Authority",
    "Catalog",
    "Change",
    "Example",
    "Field",
    "Fix",
    "Listed",
    "Problem",
    "Problems",
    "Record",
    "Tracing",
    "When",
    "by",
    "change_rule",
    "display",
    "file_rule",
    "fixed",
    "flatten",
    "listed",
    "naco_key",
    "normalize",
    "rule",
    "subfields_key",
]  # fmt: skip

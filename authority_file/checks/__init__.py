"""Running rules. What a rule's author needs can be imported from here."""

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
    rule,
)
from authority_file.headings.authority import Authority
from authority_file.store.catalog import Catalog

__all__ = [
    "ERROR",
    "OFF",
    "WARNING",
    "Authority",
    "Catalog",
    "Change",
    "Example",
    "Fix",
    "Problem",
    "Problems",
    "When",
    "change_rule",
    "rule",
]

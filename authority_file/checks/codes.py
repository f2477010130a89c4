"""For rules: the codes of $w, relationship designators, and the use codes (008/14-16)."""

from authority_file.headings.relationships import EARLIER_FORMS, INVERSES, standard_designator
from authority_file.headings.tracing import (
    BROADER,
    DESIGNATOR,
    EARLIER,
    IN_663,
    IN_664,
    INDEXES,
    LATER,
    NAME,
    NARROWER,
    PARENT,
    PHRASE,
    PLAIN,
    SERIES,
    SUBJECT,
    UNCODED,
)
from authority_file.headings.use_codes import (
    APPROPRIATE,
    EITHER,
    IN_USE,
    LABELS,
    NOT_APPROPRIATE,
    USE_CODES,
    indexes_with,
    required_codes,
    settled_codes,
    takes_ser_in_iucat,
    usable_in,
)

__all__ = [
    "APPROPRIATE", "BROADER", "DESIGNATOR", "EARLIER", "EARLIER_FORMS", "EITHER", "INDEXES",
    "INVERSES", "IN_663", "IN_664", "IN_USE", "LABELS", "LATER", "NAME", "NARROWER",
    "NOT_APPROPRIATE", "PARENT", "PHRASE", "PLAIN", "SERIES", "SUBJECT", "UNCODED", "USE_CODES",
    "indexes_with", "required_codes", "settled_codes", "standard_designator", "takes_ser_in_iucat",
    "usable_in",
]  # fmt: skip

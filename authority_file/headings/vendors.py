"""Telling a vendor's minimal record, which no cataloger has verified."""

import re

from authority_file.marc.record import Field, Record

# A word of its own: other codes, such as XxAbna, only have these letters in them.
_MARK = re.compile(r"(?<![A-Za-z])BNA(?![A-Za-z])", re.IGNORECASE)


def vendor_mark(record: Record) -> str:
    """The 035 $a that marks a record as Blackwell North America's, or an empty string."""
    return next(filter(_MARK.search, record.values("035", "a")), "")


def is_only_a_mark(field: Field) -> bool:
    """Whether a field is the vendor's mark without a number, which a loader could match on."""
    text = field.get("a")
    return field.tag == "035" and bool(_MARK.search(text)) and not any(map(str.isdigit, text))

"""Telling a vendor's minimal record, which no cataloger has verified."""

import re

from authority_file.marc.record import Record

# A word of its own: other codes, such as XxAbna, only have these letters in them.
_MARK = re.compile(r"(?<![A-Za-z])BNA(?![A-Za-z])", re.IGNORECASE)


def vendor_mark(record: Record) -> str:
    """The 035 $a that marks a record as Blackwell North America's, or an empty string."""
    return next(filter(_MARK.search, record.values("035", "a")), "")

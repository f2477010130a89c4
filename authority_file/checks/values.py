"""For rules: MARC's code lists, coded dates, and the dates in a person's heading."""

from authority_file.headings.life_dates import (
    BIRTH,
    DEATH,
    START,
    has_rda_form,
    own_dates,
    spelled_out,
)
from authority_file.marc.code_lists import code_list, common_designators, languages, nearest
from authority_file.marc.coded_dates import (
    DATE_CODES,
    EDTF,
    day_of,
    hyphenated,
    is_basic,
    is_day,
    is_edtf,
)

__all__ = [
    "BIRTH", "DATE_CODES", "DEATH", "EDTF", "START", "code_list", "common_designators", "day_of",
    "has_rda_form", "hyphenated", "is_basic", "is_day", "is_edtf", "languages", "nearest",
    "own_dates", "spelled_out",
]  # fmt: skip

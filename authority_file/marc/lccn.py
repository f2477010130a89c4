"""Library of Congress control numbers."""

import re

# Structure A (to 2000) and B (from 2001). Blanks around the prefix are often lost in transit.
_STRUCTURES = re.compile(r"[a-z]{0,3}[0-9]{8}|[a-z]{0,2}[0-9]{10}")


def normalize_lccn(text: str) -> str:
    """The one spelling of a number: `n 78-89035` becomes `n78089035`."""
    number = "".join(text.split()).partition("/")[0].lower()
    year, hyphen, serial = number.partition("-")
    if hyphen:
        return year + serial.zfill(6)
    return number


def is_lccn(text: str) -> bool:
    """Whether a 010 subfield, as stored, fits either structure."""
    return _STRUCTURES.fullmatch(text.replace(" ", "").partition("/")[0]) is not None

"""Small things that messages share."""

import re
from collections.abc import Sequence

_CONTROLS = "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\ud800-\udfff\ufffe\uffff]"


def counted(count: int, noun: str, plural: str = "") -> str:
    """A count with its noun: `1 record`, `2,500 records`."""
    if count != 1:
        noun = plural or noun + "s"
    return f"{count:,} {noun}"


def listed(items: Sequence[object], most: int = 3) -> str:
    """Items in a sentence: `a, b and c`, or `a, b, c and 4 more`."""
    words = [str(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    if len(words) < 2:
        return "".join(words)
    *others, last = words
    return f"{', '.join(others)} and {last}"


def printable(text: str) -> str:
    """Record text on one line, with nothing in it that a terminal or a CI log would act on."""
    if text.isprintable():
        return text
    return re.sub(_CONTROLS, lambda found: f"<U+{ord(found[0]):04X}>", text)

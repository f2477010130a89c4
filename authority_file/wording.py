"""Small things that messages share."""

import re
from collections.abc import Sequence

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\ud800-\udfff\ufffe\uffff]")
# With CommonMark's own: GitHub's and GitLab's tables, maths, emoji, mentions and bare links.
_MARKDOWN = re.compile(
    r"[\\`*_\[\]|~$#!@{}]|:(?=\S)|(?<=www)\.|^[-+=]",
    re.IGNORECASE,
)
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}


def counted(count: int, noun: str, plural: str = "") -> str:
    """`1 record`, `2,500 records`."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Sequence[object], most: int = 3) -> str:
    """`a, b and c`, or `a, b, c and 4 more`."""
    words = [str(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return ", ".join(words[:-1]) + " and " + words[-1] if len(words) > 1 else "".join(words)


def printable(text: str) -> str:
    """Record text on one line, with nothing in it that a terminal or a CI log would act on."""
    return _CONTROLS.sub(lambda found: f"<U+{ord(found[0]):04X}>", text)


def markdown_text(text: str) -> str:
    """Record text that Markdown shows as it is: in a paragraph, a list item or a table cell."""
    text = _MARKDOWN.sub(r"\\\g<0>", printable(text).strip())
    text = re.sub(r"^(\d+)([.)])(?= |$)", r"\1\\\2", text)  # or it would start a list
    return re.sub(r"[<>]|&(?=\S)", lambda found: _ENTITIES[found[0]], text)


def markdown_code(text: str) -> str:
    """A field or a path in fixed-width type, or escaped where a code span could not hold it."""
    text = printable(text).strip()
    return markdown_text(text) if re.search("[`|<]|^$", text) else f"`{text}`"


def markdown_list(items: Sequence[str], total: int) -> str:
    """Items that are Markdown already, and a count of those that were left out."""
    more = [f"and {total - len(items):,} more"] if total > len(items) else []
    return "\n".join(f"- {item}" for item in (*items, *more))

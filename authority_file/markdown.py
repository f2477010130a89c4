"""Record text in Markdown, where it must not become a link, HTML or a mention."""

import re
from collections.abc import Sequence

from authority_file.wording import printable

# With CommonMark's own: GitHub's and GitLab's tables, maths, emoji, mentions and bare links.
_MARKDOWN = re.compile(
    r"[\\`*_\[\]|~$#!@{}]|:(?=\S)|(?<=www)\.|^[-+=]",
    re.IGNORECASE,
)
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}


def markdown_text(text: str) -> str:
    """Record text that Markdown shows as it is: in a paragraph, a list item or a table cell."""
    text = _MARKDOWN.sub(r"\\\g<0>", printable(text).strip())
    text = re.sub(r"^(\d+)([.)])(?= |$)", r"\1\\\2", text)  # or it would start a list
    return re.sub(r"[<>]|&(?=\S)", lambda found: _ENTITIES[found[0]], text)


def markdown_code(text: str) -> str:
    """A field or a path in fixed-width type, or escaped where a code span could not hold it."""
    text = printable(text).strip()
    if not text or re.search("[`|<]", text):
        return markdown_text(text)
    return f"`{text}`"


def markdown_list(items: Sequence[str], total: int) -> str:
    """Items that are Markdown already, and a count of those that were left out."""
    lines = [f"- {item}" for item in items]
    if total > len(items):
        lines.append(f"- and {total - len(items):,} more")
    return "\n".join(lines)

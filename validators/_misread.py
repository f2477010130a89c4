"""UTF-8 that was read as Latin-1 or Windows-1252, and so encoded twice."""

import re

from authority_file.checks import Field

FOLLOWING_BYTE = "[\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]"
"""A pattern for any byte of a character but its first, as it is misread."""
# One small letter before two marks may be French: café, a no-break space and a guillemet.
_MISREAD = (
    f"(?:[Â-ÆÊ-ÑÖ-Û]{FOLLOWING_BYTE}|[áâï]{FOLLOWING_BYTE}{{2}})+"
    f"|(?:[à-í]{FOLLOWING_BYTE}{{2}}){{2,}}"
)


def read_again(field: Field) -> Field | None:
    """The field as it was meant, if it was misread."""
    composed = field.normalized("NFC")
    mended = field.with_subfields(
        (code, re.sub(_MISREAD, _decoded, value)) for code, value in composed.subfields
    )
    return None if mended == composed else mended


def _decoded(misread: re.Match[str]) -> str:
    data = b"".join(c.encode("latin-1" if c <= "\xff" else "cp1252") for c in misread[0])
    try:
        return data.decode()
    except UnicodeDecodeError:
        return misread[0]

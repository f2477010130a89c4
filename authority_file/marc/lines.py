"""Fields as catalogers type them. `str(field)` and `str(record)` write the form that this reads.

100 1# $a Twain, Mark, $d 1835-1910      the MARC 21 documentation's form
=100  1\\$aTwain, Mark,$d1835-1910        MarcEdit's
100 1  Twain, Mark, ǂd 1835-1910         pasted from Connexion, which hides the first $a
"""

import re

from authority_file.errors import AuthorityError
from authority_file.marc.record import Field, Record

_BLANKS = str.maketrans("#\\_", "   ")
_TAG = re.compile(r"=?([0-9]{3}|[A-Za-z]{3}(?=\s))")
_DELIMITERS = "ǂ‡$"
# Indicators stand alone before the first delimiter, or, in Connexion, before the text itself.
_INDICATORS = r"[0-9#\\_ ]{0,2}"
_HIDDEN_A = re.compile(r"[ \t]?([0-9#\\_ ]{2})[ \t]+(\S.*)|[ \t]?([0-9])[ \t]+(\S.*)|\s+(\S.*)")
_EXAMPLE = "Type a tag, two indicators and the subfields: 100 1# $a Twain, Mark, $d 1835-1910"


class LineError(AuthorityError):
    """Typed text is not a field. `line` counts from 1."""

    def __init__(self, cause: str, line: int = 1) -> None:
        super().__init__(cause)
        self.line = line


def parse_field(text: str) -> Field:
    text = text.replace("\xa0", " ").strip("\r\n\ufeff").lstrip()
    match = _TAG.match(text)
    if not match:
        raise LineError(f'"{text}" does not start with a three-digit tag. {_EXAMPLE}')
    tag, rest = match[1], text[match.end() :]
    if text.startswith("=") and rest.startswith("  "):
        rest = rest[1:]
    if tag.startswith("00"):
        return Field(tag, data=_unblank(rest.removeprefix(" ")))

    delimiter = next((mark for mark in _DELIMITERS if mark in rest), "$")
    head, *parts = rest.split(delimiter)
    if parts and re.fullmatch(rf"[ \t]*{_INDICATORS}[ \t]*", head):
        indicators = _indicators(head)
    elif hidden := _HIDDEN_A.fullmatch(head):
        indicators = hidden[1] or hidden[3] or ""
        parts.insert(0, "a" + (hidden[2] or hidden[4] or hidden[5]))
    else:
        raise LineError(f'"{text}" has no indicators or no subfields. {_EXAMPLE}')
    if any(not part[:1].strip() for part in parts):
        raise LineError(
            f'"{text}" has a {delimiter} with no subfield code after it. '
            "Write a dollar sign in the text as {dollar}."
        )
    subfields = tuple((part[0], part[1:].strip().replace("{dollar}", "$")) for part in parts)
    return Field(tag, indicators.translate(_BLANKS).ljust(2), subfields)


def parse_record(text: str) -> Record:
    """Read the line form. Blank lines and lines starting with `#` are passed over."""
    leader, fields = "", []
    for number, line in enumerate(text.split("\n"), start=1):
        line = line.strip("\r\ufeff")
        if not line.strip() or line.startswith("#"):
            continue
        if line.lstrip("= ").startswith("LDR"):
            leader = _unblank(line.lstrip("= ")[3:].strip())
            continue
        try:
            fields.append(parse_field(line))
        except LineError as error:
            raise LineError(str(error), number) from None
    return Record(leader, tuple(fields))


def _indicators(head: str) -> str:
    typed = head.strip()
    # In "130  0 $a" the lone digit is the second indicator; in "100 1  $a" it is the first.
    return " " + typed if len(typed) == 1 and head.startswith("  ") else typed


def _unblank(data: str) -> str:
    return data.replace("#", " ").replace("\\", " ")

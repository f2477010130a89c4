"""The fields that a library has told flip to leave for good."""

import re

from authority_file.errors import AuthorityError
from authority_file.headings.naco import subfields_key
from authority_file.marc.lines import LineError, parse_field
from authority_file.marc.record import Field, Record
from authority_file.marc.text import decode_text
from authority_file.store.paths import FLIP_EXEMPTIONS
from authority_file.usage.extraction import HEADING_CODES, heading_places

MARK = "no_linkage"
"""In $9."""

_ANY_RECORD = ""
# Three digits at the start are a record's number only if a tag follows them.
_NUMBERED = re.compile(r"""(?P<number>[^\t$]+?)["']?[\s,;]+["']?(?P<field>=?\d{3}\s.*)""")
_QUOTES = "\"'"


class Exemptions:
    """`data` is the list: on each line a field, which a record's 001 may precede."""

    def __init__(self, data: bytes = b"") -> None:
        self._listed: set[tuple[str, str, str]] = set()
        for number, line in enumerate(decode_text(data, FLIP_EXEMPTIONS).split("\n"), start=1):
            # A spreadsheet quotes some cells, and adds empty ones.
            line = line.strip().strip("\t,;").strip().strip(_QUOTES)
            if line and not line.startswith("#"):
                try:
                    self._listed.add(_entry(line))
                except LineError as error:
                    raise AuthorityError(f"{FLIP_EXEMPTIONS}, line {number}: {error}") from None

    def reason_for(self, field: Field, record: Record) -> str:
        """A sentence on why the field is exempt, if it is."""
        if MARK in [value.strip(" .").lower() for value in field.values("9")]:
            return f"It is marked $9 {MARK}."
        for number in (_ANY_RECORD, _bare(record.control("001"))):
            if self._listed and (number, field.tag, _key(field)) in self._listed:
                return f"It is in {FLIP_EXEMPTIONS}."
        return ""


def _entry(line: str) -> tuple[str, str, str]:
    number = _ANY_RECORD
    numbered = _NUMBERED.fullmatch(line)
    if numbered and not re.match(r"=?\d{3}\s+\S{0,2}\s*[$ǂ‡]", line):
        number, line = _bare(numbered["number"]), numbered["field"]
    field = parse_field(line)
    if field.tag not in HEADING_CODES or not _key(field):
        raise LineError(f'"{line}" is not a bibliographic heading, such as 700 1# $a Smith, J.')
    return number, field.tag, _key(field)


def _key(field: Field) -> str:
    return subfields_key(field.subfields[place] for place in heading_places(field))


def _bare(number: str) -> str:
    return "".join(number.split()).lower()

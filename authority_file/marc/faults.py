"""What keeps a record from being read or written."""

import re

from authority_file.errors import AuthorityError
from authority_file.marc.record import Record
from authority_file.remedy import Remedy

MAX_FIELD_LENGTH, MAX_RECORD_LENGTH = 9_999, 99_999
"""The limits of ISO 2709, whose directory and leader have no more digits."""

MAX_RECORD_BYTES = 16 * 2**20
"""The limit in any format. A record at ISO 2709's limit takes about a megabyte as MARCXML."""

TOO_LARGE = f"larger than {MAX_RECORD_BYTES >> 20} MB, which no MARC record is"

FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
"""The characters that XML cannot hold. ISO 2709's three separators are among them."""


class UnreadableRecord(Exception):  # noqa: N818 (named as its rule is)
    """Bytes are not one well-formed record. `line` counts from 1."""

    def __init__(self, cause: str, line: int = 1, remedy: Remedy | None = None) -> None:
        super().__init__(cause)
        self.line = line
        self.remedy = remedy


class UnwritableRecord(AuthorityError):  # noqa: N818
    """A format cannot hold a record."""

    @classmethod
    def of(cls, record: Record, form: str, cause: str) -> "UnwritableRecord":
        name = record.control("001").strip() or "without a 001"
        return cls(f"Record {name} cannot be written as {form}: {cause}.")


def kind_fault(tag: str, is_control: bool) -> str:
    """Why a field cannot have this tag, if it cannot. Local tags such as FMT go either way."""
    if len(tag) != 3:
        return f'The tag "{tag}" is not three characters long.'
    if is_control and tag.isdigit() and not tag.startswith("00"):
        return f"Field {tag} needs indicators and subfields: only 001-009 are control fields."
    if not is_control and tag.startswith("00"):
        return f"Field {tag} is a control field and cannot have indicators or subfields."
    return ""


def length_fault(tag: str, name: str, value: str) -> str:
    """Why this is no indicator or subfield code, if it is none."""
    if len(value) == 1:
        return ""
    fault = f'In field {tag}, {name} is "{value}" but must be one character.'
    if name.startswith("ind"):
        fault += ' A blank indicator is written " ".'
    return fault

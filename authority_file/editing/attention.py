"""What an operation leaves to a person."""

from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.marc.record import Field
from authority_file.remedy import Remedy


class Attention(NamedTuple):
    message: str
    authority: Authority | None = None
    field: Field | None = None
    remedy: Remedy | None = None

    def __str__(self) -> str:
        """The record on one line, then the field and the message on one each."""
        record = f"{self.authority.id}  {self.authority.label}" if self.authority else ""
        return "\n  ".join(str(part) for part in (record, self.field, self.message) if part)

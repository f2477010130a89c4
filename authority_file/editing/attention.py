"""What an operation leaves to a person."""

from collections.abc import Collection
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.marc.record import Field
from authority_file.remedy import Remedy

TakeProposed = bool | Collection[str]
"""Which proposed fields to take: all, none, or those with these `Attention.key`s."""


class Attention(NamedTuple):
    message: str
    authority: Authority | None = None
    field: Field | None = None
    remedy: Remedy | None = None
    proposed: Field | None = None
    """The field as it would be, where the change is not certain."""

    @property
    def key(self) -> str:
        """What `TakeProposed` knows the proposal by. It is the same in a dry run as afterwards."""
        if not self.authority or not self.proposed:
            return ""
        return f"{self.authority.id} {self.proposed}"

    def __str__(self) -> str:
        """The record on one line, then the field, the message and any proposal on one each."""
        record = f"{self.authority.id}  {self.authority.label}" if self.authority else ""
        proposal = f"Proposed: {self.proposed}" if self.proposed else ""
        parts = (record, self.field, self.message, proposal)
        return "\n  ".join(str(part) for part in parts if part)

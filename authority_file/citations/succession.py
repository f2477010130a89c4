"""What became of a cited heading."""

from collections.abc import Iterator
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.elements import as_heading
from authority_file.marc.record import Field
from authority_file.wording import listed

_ONCE_ESTABLISHED = "e"


class Succession(NamedTuple):
    old: Authority
    new: list[Authority]
    """One record after a rename or a merge, several after a split, none after a deletion."""
    stem: Field
    """The part of the citing field that is the old heading."""
    doubt: str = ""
    """Why the field cannot be changed without a person."""

    @property
    def fate(self) -> str:
        """What happened, as a sentence."""
        if not self.new:
            return f'"{self.old.label}" was deleted.'
        labels = listed([f'"{new.label}"' for new in self.new], most=6)
        if len(self.new) > 1:
            return f'"{self.old.label}" was split into {labels}.'
        return f'"{self.old.label}" is now {labels}.'


def under_former_headings(authority: Authority) -> Iterator[Authority]:
    """A record's numbers and codes with each heading that it has replaced (4XX $w/2 e)."""
    for tracing in authority.variants:
        if tracing.control[2] == _ONCE_ESTABLISHED and tracing.key:
            fields = [*authority.record.tagged("0"), as_heading(tracing.field)]
            yield authority.with_record(authority.record.with_fields(fields))

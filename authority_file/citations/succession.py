"""What became of a cited heading."""

from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.marc.record import Field
from authority_file.wording import listed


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

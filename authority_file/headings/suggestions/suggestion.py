"""A reference that a record could trace."""

from typing import NamedTuple

from authority_file.marc.record import Field


class Suggestion(NamedTuple):
    field: Field
    reason: str
    """A sentence for the cataloger, with the rule that asks for the reference."""
    kind: str
    """A short name, such as `compound-surname`."""

"""What flip decides about a heading, and what it lists."""

from collections.abc import Iterable
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.marc.record import Field
from authority_file.wording import listed

FLIPPED, RENUMBERED, RESPELLED, REVISED = "flipped", "renumbered", "respelled", "revised"
"""The reasons for a change. The last is a row of the list of revisions."""

EXEMPT = "exempt"

LOOK_FIRST, LEFT_ALONE, ROUTINE = URGENCIES = range(3)


class FieldFlip(NamedTuple):
    """What became of a field that was not in its established form."""

    position: int
    """Its index among the record's fields."""
    old: Field
    new: Field | None
    """None if it was left alone."""
    reason: str
    explanation: str
    ids: list[str]
    proposed: Field | None = None
    """What a field that was left alone would become, if there is one proposal."""
    review: tuple[str, ...] = ()
    """Why it deserves a look before the others."""

    @property
    def urgency(self) -> int:
        if self.review:
            return LOOK_FIRST
        if self.new or self.reason == EXEMPT:
            return ROUTINE
        return LEFT_ALONE


class Verdict(NamedTuple):
    """One step's decision about a heading."""

    reason: str
    explanation: str
    records: list[Authority]
    fields: tuple[Field, ...] = ()
    """The new form of each of the heading's fields, if there is one."""
    is_certain: bool = False
    review: tuple[str, ...] = ()


class LeftAlone(Exception):  # noqa: N818 (a decision, not a fault)
    """A heading is not in its established form, and there is nothing to propose."""

    def __init__(self, reason: str, explanation: str, *records: Authority) -> None:
        super().__init__(explanation)
        self.verdict = Verdict(reason, explanation, list(records))


class DoesNotFit(Exception):  # noqa: N818
    """The established heading cannot stand in the field. The message is a clause after "but"."""


class Choice(NamedTuple):
    """The record whose heading is to take the place of a bibliographic one."""

    stem: Field
    """The heading, or those of its leading elements that stand for the record."""
    authority: Authority
    replaced: list[Authority]
    """The deleted records, and the earlier versions of records, that had the heading."""
    is_by_number: bool = False
    """Whether a number in the field says that this record is meant."""
    conflict: str = ""
    """How the text disagrees with that number, if it does."""


def respelling(authority: Authority, fields: tuple[Field, ...], *, is_wanted: bool) -> Verdict:
    """A correction of diacritics or capitals. One that was not asked for is only proposed."""
    explanation = f"Its diacritics or capitals are not those of {named([authority])}."
    reason = RESPELLED if is_wanted else "spelling"
    return Verdict(reason, explanation, [authority], fields, is_wanted)


def named(records: Iterable[Authority], others: Iterable[str] = ()) -> str:
    """Records, and headings without one, for an explanation."""
    return listed([*[f'"{other.label}" ({other.id})' for other in records], *others], 5)

"""A 4XX or 5XX, and what its control subfield says."""

from authority_file.headings.naco import naco_key
from authority_file.marc.record import Field

EARLIER, LATER, BROADER, NARROWER, PHRASE, DESIGNATOR, PARENT, PLAIN = "abghirtn"
"""Codes of $w/0, which says what the tracing is to the record's heading."""

NAME, SUBJECT, SERIES = INDEXES = ("name", "subject", "series")

_STRUCTURES = {
    "a": (NAME,),
    "b": (SUBJECT,),
    "c": (SERIES,),
    "d": (NAME, SUBJECT),
    "e": (NAME, SERIES),
    "f": (SUBJECT, SERIES),
    "g": INDEXES,
    "h": (),
}
UNCODED = "nnnn"
"""A $w that says nothing, at full length."""

IN_664, IN_663 = "bc"
"""Codes of $w/3: a complex reference is shown in place of the simple one."""

_FILLS_TO_N = str.maketrans("| #", "nnn")


class Tracing:
    __slots__ = ("control", "field", "key")

    def __init__(self, field: Field, key: str | None = None) -> None:
        self.field = field
        self.key = naco_key(field) if key is None else key
        control = field.get("w")
        self.control = control.translate(_FILLS_TO_N).ljust(4, "n") if control else UNCODED
        """$w at full length, with `n` for every position that is not coded."""

    @property
    def is_see_also(self) -> bool:
        return self.field.tag[0] == "5"

    @property
    def relationship(self) -> str:
        return self.control[0]

    @property
    def full_relationship(self) -> tuple[str, ...]:
        """The relationship as $w/0, $i and $4 give it. Two 5XX that differ in it are no twins."""
        field = self.field
        return self.relationship, field.get("i").strip(" :").lower(), *field.values("4")

    @property
    def designator(self) -> str:
        """$i in lower case without its colon or a qualifier such as `(work)`."""
        return self.field.get("i").partition("(")[0].strip(" :").lower()

    @property
    def confined_to(self) -> tuple[str, ...] | None:
        """The indexes that $w/1 names, or None where the record's use codes decide."""
        return _STRUCTURES.get(self.control[1])

    @property
    def is_former_heading(self) -> bool:
        return self.control[2] != "n"

    @property
    def is_linking(self) -> bool:
        """Whether this is the heading of the catalog before AACR2 (LCRI 26)."""
        return self.control[2] == "a" and not self.is_see_also

    @property
    def display_code(self) -> str:
        """$w/3: whether the reference is shown, and if not, what stands in for it."""
        return self.control[3]

    @property
    def is_suppressed(self) -> bool:
        return self.control[3] != "n"

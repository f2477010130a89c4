"""The record as the engine holds it.

Plain immutable tuples: they compare by content, cross process boundaries cheaply and, unlike
pymarc's classes, hold a faulty record exactly as it came.
"""

import unicodedata
from collections.abc import Iterable
from typing import Literal, NamedTuple, Self

from authority_file.marc import fixed

Subfield = tuple[str, str]
"""A code and its value."""

# Several times as quick as `_replace`.
_new = tuple.__new__
_LAST_OF_TRACINGS = {"4": "499", "5": "599"}


class Field(NamedTuple):
    """A data field (two indicators and subfields) or a control field (data alone)."""

    tag: str
    indicators: str = ""
    subfields: tuple[Subfield, ...] = ()
    data: str = ""

    @property
    def is_control(self) -> bool:
        return not self.indicators

    def get(self, code: str) -> str:
        """The first value of a subfield, or an empty string."""
        for other, value in self.subfields:
            if other == code:
                return value
        return ""

    def values(self, codes: str) -> list[str]:
        """The values of every subfield with one of these codes, in order."""
        return [value for code, value in self.subfields if code in codes]

    def has(self, codes: str) -> bool:
        for code, _ in self.subfields:  # noqa: SIM110 - three times as quick as any()
            if code in codes:
                return True
        return False

    def with_subfields(self, subfields: Iterable[Subfield]) -> Self:
        return _new(type(self), (self.tag, self.indicators, tuple(subfields), self.data))

    def without(self, codes: str) -> Self:
        return self.with_subfields(
            (code, value) for code, value in self.subfields if code not in codes
        )

    def normalized(self, form: Literal["NFC", "NFD"]) -> Self:
        """The field with its diacritics composed (NFC) or separate (NFD)."""
        if all(value.isascii() for _, value in self.subfields):
            return self
        return self.with_subfields((c, unicodedata.normalize(form, v)) for c, v in self.subfields)

    def __str__(self) -> str:
        """The field as a cataloger writes it: `100 1# $a Twain, Mark, $d 1835-1910`."""
        if self.is_control:
            return f"{self.tag} {self.data.replace(' ', '#')}"
        text = "".join(
            [f" ${code} {value.replace('$', '{dollar}')}" for code, value in self.subfields]
        )
        return f"{self.tag} {self.indicators.replace(' ', '#')}{text}"


class Record(NamedTuple):
    leader: str
    fields: tuple[Field, ...]

    def get(self, tag: str) -> Field | None:
        for field in self.fields:
            if field.tag == tag:
                return field
        return None

    def tagged(self, *prefixes: str) -> list[Field]:
        """The fields whose tags start with one of these: `tagged("4", "5")`, `tagged("670")`."""
        return [field for field in self.fields if field.tag.startswith(prefixes)]

    def control(self, tag: str) -> str:
        """The data of a control field, or an empty string."""
        field = self.get(tag)
        if field is None:
            return ""
        return field.data

    @property
    def has_whole_008(self) -> bool:
        """Without a whole 008, nobody can say at which position a code stands."""
        return len(self.control("008")) == fixed.LENGTH

    def values(self, tag: str, codes: str) -> list[str]:
        """The values of these subfields in every field with this tag."""
        return [value for field in self.fields if field.tag == tag for value in field.values(codes)]

    def with_fields(self, fields: Iterable[Field]) -> Self:
        return self._replace(fields=tuple(fields))

    def add(self, *new: Field) -> Self:
        """Insert fields in tag order. A tracing goes last in its block, as NACO files them."""
        fields = list(self.fields)
        for field in new:
            last = _LAST_OF_TRACINGS.get(field.tag[0], field.tag)
            place = max((i + 1 for i, other in enumerate(fields) if other.tag <= last), default=0)
            fields.insert(place, field)
        return self.with_fields(fields)

    def replace(self, old: Field, *new: Field) -> Self:
        """Put fields, or none, in the place of one."""
        place = self.place_of(old)
        return self.with_fields((*self.fields[:place], *new, *self.fields[place + 1 :]))

    def remove(self, old: Field) -> Self:
        return self.replace(old)

    def place_of(self, field: Field) -> int:
        """The index of this very field, so that its twin is not taken for it; else of its equal."""
        for place, other in enumerate(self.fields):
            if other is field:
                return place
        return self.fields.index(field)

    def with_control(self, tag: str, data: str) -> Self:
        old, new = self.get(tag), Field(tag, data=data)
        if old:
            return self.replace(old, new)
        return self.add(new)

    def with_leader(self, position: int, codes: str) -> Self:
        return self._replace(leader=_overwrite(self.leader, position, codes))

    def in_unicode(self) -> Self:
        """The record with a leader/09 that says Unicode."""
        if self.leader[9:10] == "a":
            return self
        return self.with_leader(9, "a")

    def with_fixed(self, position: int, codes: str) -> Self:
        """Set codes in the 008, starting at a position."""
        return self.with_control("008", _overwrite(self.control("008"), position, codes))

    def __str__(self) -> str:
        """The line form: the leader, then a field a line."""
        return "\n".join([f"LDR {self.leader.replace(' ', '#')}", *map(str, self.fields)])


def _overwrite(text: str, position: int, codes: str) -> str:
    return text[:position].ljust(position, fixed.FILL) + codes + text[position + len(codes) :]

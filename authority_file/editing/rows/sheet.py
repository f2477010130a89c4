"""Everything that an editor holds of one record, as it travels to the browser and into a draft."""

from typing import Any, NamedTuple, Self

from authority_file.editing.exact_line import as_line, from_line
from authority_file.editing.rows.rows import Reading, Row, read_rows, rows_of
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.marc.record import Record
from authority_file.store.catalog import Catalog


class ChosenFix(NamedTuple):
    """A finding whose fix changes another record, and is to be made on saving."""

    id: str
    rule: str
    subject: str


class Sheet(NamedTuple):
    id: str
    path: str
    basis: Record
    """The version that the rows were made from."""
    rows: list[Row]
    is_new: bool = False
    fixes: tuple[ChosenFix, ...] = ()
    keeps_former: bool = False
    """Whether a heading that is changed stays as a reference."""

    @classmethod
    def of(cls, authority: Authority, *, is_new: bool = False) -> Self:
        record = authority.record
        return cls(authority.id, authority.path, record, rows_of(record), is_new)

    @classmethod
    def from_json(cls, plain: Any) -> Self:
        try:
            basis = from_line(plain["basis"])
            rows = [Row(*row) for row in plain["rows"]]
            fixes = tuple(ChosenFix(*fix) for fix in plain["fixes"])
            texts = [
                plain["id"],
                plain["path"],
                str(basis),
                *map("".join, rows),
                *map("".join, fixes),
            ]
            # Half of a surrogate pair is no text, and cannot be encoded.
            "".join(texts).encode()
            is_new, keeps_former = bool(plain["isNew"]), bool(plain["keepsFormer"])
            return cls(plain["id"], plain["path"], basis, rows, is_new, fixes, keeps_former)
        except (AttributeError, KeyError, TypeError, ValueError):
            raise AuthorityError("What the editor sent cannot be read as a record.") from None

    def as_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "path": self.path,
            "basis": as_line(self.basis),
            "rows": self.rows,
            "isNew": self.is_new,
            "fixes": self.fixes,
            "keepsFormer": self.keeps_former,
        }

    def read(self) -> Reading:
        return read_rows(self.rows, self.basis)

    def held_in(self, catalog: Catalog) -> Authority | None:
        """The record as the file has it now. Only the path tells apart two that share an id."""
        found = [other for other in catalog.numbered(self.id) if other.id == self.id]
        if len(found) > 1:
            found = [other for other in found if other.path == self.path]
        if not found and not self.is_new:
            raise AuthorityError(
                f"The file no longer has a readable record {self.id}. What you typed is kept as "
                "a draft, and can be copied into another record."
            )
        return next(iter(found), None)

    @property
    def has_work(self) -> bool:
        """Whether anything would be lost with it."""
        reading = self.read()
        return bool(self.is_new or self.fixes or reading.faults) or reading.record != self.basis

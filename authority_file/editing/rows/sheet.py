"""Everything that an editor holds of one record, as it travels to the browser and into a draft."""

import json
from typing import Any, NamedTuple, Self

from authority_file.editing.originals import as_line, from_line
from authority_file.editing.rows.rows import Reading, Row, read_rows, rows_of
from authority_file.errors import AuthorityError
from authority_file.marc.record import Record


class ChosenFix(NamedTuple):
    """A finding whose fix changes another record, and is to be made on saving."""

    id: str
    rule: str
    subject: str


class Sheet(NamedTuple):
    id: str
    basis: Record
    """The version that the rows were made from."""
    rows: list[Row]
    is_new: bool = False
    fixes: tuple[ChosenFix, ...] = ()

    @classmethod
    def of(cls, id: str, record: Record, *, is_new: bool = False) -> Self:
        return cls(id, record, rows_of(record), is_new)

    @classmethod
    def from_json(cls, plain: Any) -> Self:
        try:
            basis = from_line(plain["basis"])
            rows = [Row(*row) for row in plain["rows"]]
            fixes = tuple(ChosenFix(*fix) for fix in plain["fixes"])
            texts = [plain["id"], str(basis), *map("".join, rows), *map("".join, fixes)]
            # Half of a surrogate pair is no text, and cannot be encoded.
            json.dumps("".join(texts), ensure_ascii=False).encode()
            return cls(plain["id"], basis, rows, bool(plain["isNew"]), fixes)
        except (AttributeError, KeyError, TypeError, ValueError):
            raise AuthorityError("What the editor sent cannot be read as a record.") from None

    def as_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "basis": as_line(self.basis),
            "rows": self.rows,
            "isNew": self.is_new,
            "fixes": self.fixes,
        }

    def read(self) -> Reading:
        return read_rows(self.rows, self.basis)

    @property
    def has_work(self) -> bool:
        """Whether anything would be lost with it."""
        reading = self.read()
        return bool(self.is_new or self.fixes or reading.faults) or reading.record != self.basis

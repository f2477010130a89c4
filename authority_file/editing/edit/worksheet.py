"""The file in which a record is edited. It stays until the edit is saved or discarded."""

import sys
from pathlib import Path

from authority_file.editing.edit.open_record import OpenRecord
from authority_file.editing.edit.record_text import record_text, with_remarks, without_remarks
from authority_file.editing.exact_line import as_line, from_line
from authority_file.marc.record import Record
from authority_file.marc.text import decode_text
from authority_file.store.repository import Repository
from authority_file.store.transaction import replacing


class Worksheet:
    def __init__(self, repository: Repository, opened: OpenRecord) -> None:
        name = self.id = opened.authority.id
        if opened.conflict:
            # Work begun before the conflict knows nothing of its choices.
            name += "-conflict-" + repository.object_id(repr(opened.conflict).encode())[:6]
        self.path: Path = repository.state_folder / "editing" / f"{name}.txt"
        self._basis = self.path.with_name(f"{name}.json")

    def basis(self) -> Record | None:
        """The version that the text started from, if there is any text."""
        if not (self.path.exists() and self._basis.exists()):
            return None
        return from_line(self._basis.read_bytes())

    def has_work(self) -> bool:
        basis = self.basis()
        return basis is not None and self.typed() != record_text(basis)

    def start(self, text: str, basis: Record) -> None:
        self.path.parent.mkdir(exist_ok=True)
        self._write(text)
        self._write_basis(basis)

    def read(self) -> str:
        """With the remarks, so that line numbers are those that the editor shows."""
        return decode_text(self.path.read_bytes(), str(self.path))

    def typed(self) -> str:
        """The text without the remarks."""
        return without_remarks(self.read())

    def remark(self, remarks: list[str]) -> None:
        self._write(with_remarks(self.typed(), remarks))

    def finish(self, basis: Record) -> None:
        """The editor may still be open. What it saves later is work on this basis."""
        self.path.unlink(missing_ok=True)
        self._write_basis(basis)

    def _write_basis(self, basis: Record) -> None:
        with replacing(self._basis) as file:
            file.write(as_line(basis).encode())

    def _write(self, text: str) -> None:
        if sys.platform == "win32":
            # Without the mark, an older Notepad saves as "ANSI" and turns other scripts into ?.
            text = "\ufeff" + text.replace("\n", "\r\n")
        with replacing(self.path) as file:
            file.write(text.encode())

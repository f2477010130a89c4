"""A made-up authority file of any size, and what its users do to it."""

import shutil
from collections.abc import Sequence
from itertools import chain, cycle
from pathlib import Path

import enlarging
from measuring import AUTHORITY, Run, measure

from authority_file.headings.authority import Authority
from authority_file.marc import stored
from authority_file.marc.record import Field


class Library:
    """A repository made by `authority init`, with the default hook."""

    def __init__(self, real: Sequence[Authority], size: int, work: Path) -> None:
        self.size = size
        self.root = work / f"library-{size}"
        self.export = enlarging.write(enlarging.authority_records(real, size), work / f"{size}.mrc")
        self.started = measure([AUTHORITY, "init", self.root, "--from", self.export], work)
        self._real = real
        self._edits = enumerate(cycle(sorted(self.root.glob("authorities/10/*.xml"))))

    def run(self, *arguments: str | Path) -> Run:
        return measure([AUTHORITY, *arguments], self.root)

    def git(self, *arguments: str | Path) -> Run:
        return measure(["git", *arguments], self.root)

    def cold_check(self) -> Run:
        shutil.rmtree(self.root / ".git" / "authority")
        return self.run("check")

    def scan(self, headings: int, changed: int = 0) -> Run:
        """Scan a catalog that uses this many headings, some of them in one more record."""
        records = chain(*(enlarging.records_using(self._real, n) for n in (headings, changed)))
        catalog = enlarging.write(records, self.root.with_name("catalog.mrc"))
        return self.run("usage", "scan", "--unit", "main", catalog)

    def with_usage(self) -> "Library":
        """The library with a committed snapshot of twice as many headings as it has records."""
        if not (self.root / "usage").exists():
            self.scan(self.size * 2)
            self.commit_all()
        self.run("check")
        return self

    def without_usage(self) -> "Library":
        if (self.root / "usage").exists():
            shutil.rmtree(self.root / "usage")
            self.commit_all()
        self.run("check")
        return self

    def commit_all(self) -> Run:
        self.git("add", "-A")
        return self.git("commit", "-q", "-m", "Scan")

    def stage_an_edit(self) -> None:
        number, file = next(self._edits)
        record, _ = stored.parse(file.read_bytes(), ".xml")
        note = Field("667", "  ", (("a", f"Edit {number}."),))
        file.write_bytes(stored.serialize(record.add(note), ".xml"))
        self.git("add", file)

    def commit(self, *options: str) -> Run:
        self.stage_an_edit()
        return self.git("commit", "-q", "-m", "Edit", *options)

    def bare_commit(self) -> Run:
        return self.commit("--no-verify")

    def check_and_commit(self) -> tuple[Run, Run]:
        self.stage_an_edit()
        return self.run("check", "--staged"), self.git("commit", "-q", "--no-verify", "-m", "Edit")

    def check_and_commit_after_switch(self) -> tuple[Run, Run]:
        """On a branch that differs from the one last checked by the last two commits."""
        self.git("switch", "-q", "--detach", "HEAD~2")
        return self.check_and_commit()

    def search(self) -> Run:
        return self.run("search", "university", "of")

"""The account of an import."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from authority_file.checks.findings import Finding
from authority_file.editing.attention import Attention
from authority_file.editing.importing.next_copy import LocalChange
from authority_file.editing.importing.sources import Sources
from authority_file.headings.authority import Authority
from authority_file.store.history import RecordChange
from authority_file.wording import counted


class Imported(NamedTuple):
    sources: Sources
    added: int
    updated: int
    unchanged: int
    older: list[Authority]
    """Held records that were left alone because the input's copy is an earlier one."""
    repeated: int
    edits: list[RecordChange]
    """What changed, in other records too. Of a large import, only some."""
    attention: list[Attention]
    accepted: int | None
    kept: Sequence[LocalChange] = ()
    """What was changed here and stays, though the input's copy does not have it."""
    replaced: Sequence[LocalChange] = ()
    """What was changed here and has given way to another agency's copy."""
    findings: Sequence[Finding] = ()
    """What a check of the change reports, if the account was asked for in full."""

    @property
    def passed_over(self) -> int:
        taken = self.added + self.updated + self.unchanged + len(self.older) + self.repeated
        return max(self.sources.read - taken, 0)

    @property
    def summary(self) -> str:
        usual = {"added": self.added, "updated": self.updated}
        others = {
            "unchanged": self.unchanged,
            "older than the copy here": len(self.older),
            "repeated in the input (the latest copy stands)": self.repeated,
            "passed over": self.passed_over,
        }
        counts = usual | {words: count for words, count in others.items() if count}
        details = ", ".join(f"{count:,} {words}" for words, count in counts.items())
        return f"Read {counted(self.sources.read, 'authority record')}: {details}."

    @property
    def remarks(self) -> Iterator[str]:
        """What the summary does not count."""
        sources = self.sources
        if sources.not_authorities:
            skipped = counted(sources.not_authorities, "bibliographic or other record")
            yield f"Skipped {skipped} (leader/06 is not z)."
        unreadable = sum(1 for rejected in sources.rejected if rejected.raw)
        if unreadable:
            yield f"{counted(unreadable, 'record')} could not be read."
        for file in (rejected.file for rejected in sources.rejected if rejected.is_break):
            yield f"{file} breaks off: only what stands before the break was read. Export it again."
        if self.accepted is not None:
            yield f"Accepted {counted(self.accepted, 'finding')} into the baseline."

"""What an import does, as a preview shows it."""

from collections.abc import Iterator, Sequence

from authority_file.service.change_set import ChangeSet
from authority_file.service.import_records import Imported, LocalChange
from authority_file.service.previews import Effect

_DOUBT = "The encoding had to be guessed. If the diacritics are wrong, name the encoding."


def of_import(imported: Imported) -> Effect:
    sources = imported.sources
    lists = [
        ("Local changes replaced", [*_local(imported.replaced)]),
        ("Local changes kept", [*_local(imported.kept)]),
        ("Left alone, since the copy here is newer", [*map(str, imported.older)]),
        ("Could not be read", [*map(str, sources.rejected)]),
        ("Repaired in reading", sources.repair_notes()),
    ]
    remarks = [*imported.remarks]
    shown = sum(change.before is None for change in imported.edits), len(imported.edits)
    if imported.added > shown[0] or imported.added + imported.updated > shown[1]:
        remarks.append(f"Only {shown[1]:,} of the records are shown.")
    if sources.not_authorities:
        remarks.append("For bibliographic records, choose Scan the catalog or Flip the catalog.")
    change_set = ChangeSet(imported.edits, [*imported.findings], [], imported.attention, False)
    doubts = [_DOUBT] if sources.has_doubts else []
    return Effect(change_set, remarks, lists, doubts, imported.summary)


def _local(changes: Sequence[LocalChange]) -> Iterator[str]:
    return (f"{change.authority}: {change}" for change in changes)

"""What `import` and `init --from` say they did."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from authority_file.cli.remedies import with_remedy
from authority_file.service.diff import change_lines, title
from authority_file.service.import_records import Imported, LocalChange
from authority_file.wording import listed


def import_report(imported: Imported, replacing: str = "--replace") -> Iterator[str]:
    sources = imported.sources
    for change in imported.edits:
        yield title(change)
        if change.before:
            yield from (f"  {line}" for line in change_lines(change))
    if imported.updated > len(imported.edits):
        yield "`authority diff` shows the other updates."
    yield from sources.repair_notes()
    if sources.has_doubts:
        yield "If the diacritics are wrong, import again with --encoding NAME."
    yield from map(str, sources.rejected)
    if imported.older:
        ids = listed([authority.id for authority in imported.older], 10)
        yield f"Left alone, since the copy here is newer: {ids}. {replacing} would take the other."
    yield from _local_changes("Local changes kept", imported.kept)
    yield from _local_changes("Local changes replaced", imported.replaced)
    for note in imported.attention:
        yield from with_remedy(f"Needs a person: {note}", note.remedy).split("\n")
    yield imported.summary
    yield from imported.remarks


def _local_changes(fate: str, changes: Sequence[LocalChange]) -> Iterator[str]:
    for authority, of_record in groupby(changes, lambda change: change.authority):
        yield f"{fate}: {authority.id}  {authority.label}"
        yield from (f"  {change}" for change in of_record)

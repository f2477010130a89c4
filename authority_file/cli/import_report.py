"""What `import` and `init --from` say they did."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from authority_file.cli.remedies import with_remedy
from authority_file.service.diff import change_lines, title
from authority_file.service.import_records import DOUBTS, Imported, LocalChange
from authority_file.wording import counted, listed


def import_report(imported: Imported) -> Iterator[str]:
    sources = imported.sources
    for change in imported.edits:
        yield title(change)
        if change.before:
            yield from (f"  {line}" for line in change_lines(change))
    if imported.updated > len(imported.edits):
        yield "`authority diff` shows the other updates."
    for (file, repair), count in sources.repairs.items():
        first = sources.first_repaired[file, repair]
        where = first if count == 1 else f"{counted(count, 'record')}, the first being {first}"
        yield f"{file}: repaired in {where}: {repair}"
    if any(repair in DOUBTS for _, repair in sources.repairs):
        yield "If the diacritics are wrong, import again with --encoding NAME."
    for rejected in sources.rejected:
        saved = f" Saved as it came in {rejected.saved_as}." if rejected.saved_as else ""
        fault = "cannot be read. " if rejected.raw else ""
        yield f"{rejected.file}, {rejected.place}: {fault}{rejected.cause}{saved}"
    if imported.older:
        ids = listed([authority.id for authority in imported.older], 10)
        yield f"Left alone, since the copy here is newer: {ids}. --replace would take the other."
    yield from _local_changes("Local changes kept", imported.kept)
    yield from _local_changes("Local changes replaced", imported.replaced)
    for note in imported.attention:
        yield from with_remedy(f"Needs a person: {note}", note.remedy).split("\n")
    yield _summary(imported)
    if sources.not_authorities:
        skipped = counted(sources.not_authorities, "bibliographic or other record")
        yield f"Skipped {skipped} (leader/06 is not z)."
    unreadable = sum(1 for rejected in sources.rejected if rejected.raw)
    if unreadable:
        yield f"{counted(unreadable, 'record')} could not be read."
    for file in (rejected.file for rejected in sources.rejected if rejected.is_break):
        yield f"{file} breaks off: only what stands before the break was read. Export it again."
    if imported.accepted is not None:
        yield f"Accepted {counted(imported.accepted, 'finding')} into the baseline."


def _local_changes(fate: str, changes: Sequence[LocalChange]) -> Iterator[str]:
    for authority, of_record in groupby(changes, lambda change: change.authority):
        yield f"{fate}: {authority.id}  {authority.label}"
        yield from (f"  {change}" for change in of_record)


def _summary(imported: Imported) -> str:
    usual = {"added": imported.added, "updated": imported.updated}
    others = {
        "unchanged": imported.unchanged,
        "older than the copy here": len(imported.older),
        "repeated in the input (the latest copy stands)": imported.repeated,
        "passed over": imported.passed_over,
    }
    counts = usual | {words: count for words, count in others.items() if count}
    details = ", ".join(f"{count:,} {words}" for words, count in counts.items())
    return f"Read {counted(imported.sources.read, 'authority record')}: {details}."

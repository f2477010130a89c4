"""Headings and references in filing order: the reference files and the browse lists."""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from functools import cache
from json.encoder import encode_basestring as quote
from pathlib import Path
from typing import NamedTuple, TextIO

from authority_file.headings.authority import Authority
from authority_file.headings.filing import filing_key
from authority_file.headings.references import linking_references, printed, references
from authority_file.headings.tracing import INDEXES
from authority_file.headings.use_codes import (
    usable_in,
)
from authority_file.spreadsheet import csv_line, tsv_line
from authority_file.store.catalog import Catalog
from authority_file.usage.uses import usage_counts

HEADING, LINKING = "heading", "linking"
REFERENCE_COLUMNS = ("from", "phrase", "to", "kind", "indexes", "id")
INDEX_COLUMNS = ("heading", "kind", "phrase", "to", "id", "uses")
# Under one form: the heading itself, what explains it, and then where else to look.
_KINDS = (
    HEADING,
    "explanation",
    "history",
    "see",
    "complex-see",
    "see-also",
    "complex-see-also",
    LINKING,
)
_RANKS = {kind: str(rank) for rank, kind in enumerate(_KINDS)}


class FiledEntry(NamedTuple):
    place: bytes
    """Its place in filing order."""
    source: str
    phrase: str
    target: str
    kind: str
    indexes: str
    """The names of the indexes, with blanks between."""
    id: str
    uses: str
    """How many bibliographic records use the record's heading, in each of `INDEXES`."""

    def uses_in(self, index: str) -> str:
        """The count for one index, or nothing if there is no usage snapshot."""
        if not self.uses:
            return ""
        return self.uses.split()[INDEXES.index(index)]


Row = tuple[bytes, str, str, str, str, str, str, str]
"""A `FiledEntry` as a plain tuple, which is quicker to make and to hand on."""


def rows(authority: Authority, catalog: Catalog) -> Iterator[Row]:
    if not authority.key:
        return
    style, id = catalog.settings.style, authority.id
    uses = uses_of(authority, catalog)
    indexes = usable_in(authority)
    if indexes:
        label = authority.label
        place = _place(authority.key, label, HEADING, "", "", id)
        yield place, label, "", "", HEADING, " ".join(indexes), id, uses
    for found in (references(authority, style), linking_references(authority, style)):
        for source, phrase, target, kind, indexes, _, source_key, target_key in found:
            place = _place(source_key, source, kind, phrase, filing_key(target_key), target)
            yield place, source, phrase, target, kind, " ".join(indexes), id, uses


def uses_of(authority: Authority, catalog: Catalog) -> str:
    if not catalog.units:
        return ""
    counts = usage_counts(authority, catalog)
    return " ".join([str(sum(counts.get(index, {}).values())) for index in INDEXES])


def _place(key: str, source: str, kind: str, phrase: str, target_key: str, target: str) -> bytes:
    """A sort key that two entries share only if they read the same, final periods aside."""
    parts = (filing_key(key), source.rstrip("."), _RANKS[kind], phrase, target_key)
    return "\0".join((*parts, target.rstrip("."))).encode()


class Filer:
    """Sorts entries on disk, so that memory does not grow with the file."""

    def __init__(self, scratch: sqlite3.Connection) -> None:
        self._database = scratch
        scratch.execute(f"CREATE TABLE entries ({', '.join(FiledEntry._fields)})")

    def add(self, found: Iterable[Row]) -> None:
        self._database.executemany("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?)", found)

    def __iter__(self) -> Iterator[FiledEntry]:
        return merged(self._database.execute("SELECT * FROM entries ORDER BY place, id, rowid"))


def merged(in_order: Iterable[Row]) -> Iterator[FiledEntry]:
    """A reference that arises twice comes once, with the indexes of both."""
    held = None
    for entry in map(FiledEntry._make, in_order):
        if held and entry.place == held.place:
            both = f"{held.indexes} {entry.indexes}"
            held = held._replace(indexes=" ".join(name for name in INDEXES if name in both))
            continue
        if held:
            yield held
        held = entry
    if held:
        yield held


def write_entries(filed: Iterable[FiledEntry], folder: Path) -> Counter[str]:
    """Write references.*, linking-references.* and indexes/, and count the references."""
    (folder / "indexes").mkdir()
    counts = Counter({"references": 0, "linking-references": 0})
    with ExitStack() as stack:

        def create(name: str, first_line: str = "") -> TextIO:
            file = stack.enter_context((folder / name).open("w", encoding="utf-8", newline=""))
            file.write(first_line)
            return file

        texts = {name: create(f"{name}.txt") for name in counts}
        objects = {name: create(f"{name}.jsonl") for name in counts}
        table = create("references.csv", csv_line(REFERENCE_COLUMNS))
        lists = {name: create(f"indexes/{name}.tsv", tsv_line(INDEX_COLUMNS)) for name in INDEXES}
        for entry in filed:
            _, source, phrase, target, kind, indexes, id, _ = entry
            if kind != HEADING:
                name = "linking-references" if kind == LINKING else "references"
                if counts[name]:
                    texts[name].write("\n")
                texts[name].write(f"{printed(source, phrase, target)}\n")
                objects[name].write(
                    f'{{"from":{quote(source)},"phrase":{quote(phrase)},"to":{quote(target)},'
                    f'"kind":"{kind}","indexes":{_json_list(indexes)},"id":{quote(id)}}}\n'
                )
                counts[name] += 1
                if kind == LINKING:
                    continue
                table.write(csv_line((source, phrase, target, kind, indexes, id)))
            start = tsv_line((source, kind, phrase, target, id)).removesuffix("\n")
            for index in indexes.split():
                lists[index].write(f"{start}\t{entry.uses_in(index)}\n")
    return counts


@cache
def _json_list(names: str) -> str:
    return f"[{','.join(map(quote, names.split()))}]"

"""A worker's share of the build: everything that the files need from a batch of records."""

from collections import Counter, defaultdict
from collections.abc import Callable
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.marc import iso2709, marc8_writing, marcjson, marcxml
from authority_file.marc.faults import UnwritableRecord
from authority_file.marc.record import Record
from authority_file.marc.writing import MARC_8
from authority_file.publish import entries, loading_hazards, skos, sqlite_index
from authority_file.publish.distributed_record import TYPES, Stamped, live_records, type_of
from authority_file.store.catalog import Catalog

MRC, XML, JSONL, TTL = (f"authorities.{suffix}" for suffix in ("mrc", "xml", "jsonl", "ttl"))
BY_TYPE = {name: f"by-type/{name}.mrc" for name in TYPES}


class Batch(NamedTuple):
    contents: dict[str, bytes]
    """What to append to each file."""
    entries: list[entries.Row]
    index_rows: sqlite_index.Rows
    counts: Counter[str]
    warnings: list[str]
    marks: list[loading_hazards.Mark]


def make_batch(catalog: Catalog, stamped: list[Stamped]) -> Batch:
    live = live_records(catalog, stamped)
    parts: defaultdict[str, list[bytes]] = defaultdict(list)
    batch = Batch({}, [], sqlite_index.Rows([], [], []), Counter(), [], [])
    for authority, record in live:
        type = type_of(authority)
        data = encoded(mrc_encoder(catalog), record, authority, "the .mrc files", batch.warnings)
        if data:
            parts[MRC].append(data)
            parts[BY_TYPE[type]].append(data)
            record = with_leader_of(data, record)
        parts[XML].append(encoded(marcxml.encode, record, authority, XML, batch.warnings))
        line = marcjson.encode(record)
        parts[JSONL].append(line)
        sqlite_index.add_rows(batch.index_rows, authority, type, line)
        batch.entries.extend(entries.rows(authority, catalog))
        batch.counts[type] += 1
        batch.marks.extend(loading_hazards.marks(record, authority.id, catalog.settings))
    batch.contents.update({name: b"".join(some) for name, some in parts.items()})
    batch.contents[TTL] = skos.concepts([authority for authority, _ in live], catalog).encode()
    return batch


def with_leader_of(mrc: bytes, record: Record) -> Record:
    """The record with the lengths that ISO 2709 gave it, so that every format has one leader."""
    return Record(mrc[:24].decode(), record.fields).in_unicode()


def mrc_encoder(catalog: Catalog) -> Callable[[Record], bytes]:
    if catalog.settings.export.encoding == MARC_8:
        return lambda record: marc8_writing.encode_record(marc8_writing.with_066(record))
    return iso2709.encode


def encoded(
    encode: Callable[[Record], bytes],
    record: Record,
    authority: Authority,
    files: str,
    warnings: list[str],
) -> bytes:
    """The record's bytes; or none, and a warning, if the baseline has let its fault through."""
    try:
        return encode(record)
    except UnwritableRecord as error:
        warnings.append(f"{authority.path}: {error} It is left out of {files}.")
        return b""

"""From a stored file's bytes to what it holds."""

import re
from collections.abc import Iterable, Iterator, Mapping

from authority_file.headings.authority import Authority
from authority_file.marc import stored
from authority_file.remedy import by
from authority_file.store.blobs import LINK, read_blobs
from authority_file.store.paths import SUFFIXES, id_in, split_name
from authority_file.store.repository import Repository
from authority_file.store.runtime import batched

_AUTHORITY_TYPE = "z"


def load_record(path: str, blob: str, data: bytes) -> Authority:
    """The record in a file's bytes. Raises `stored.UnreadableRecord`."""
    _, suffix = split_name(path)
    if blob == LINK:
        raise stored.UnreadableRecord("The file is a symbolic link, which is not followed.", 1)
    if suffix not in SUFFIXES:
        cause = "Only .xml and .json files are records. Import this one."
        raise stored.UnreadableRecord(cause, 1, by("import", path))
    record, lines = stored.parse(data, suffix)
    return Authority(record, id_in(path, record), path, lines)


def load_records(
    repository: Repository, files: Iterable[tuple[str, str]], unwritten: Mapping[str, bytes]
) -> Iterator[Authority]:
    """The readable records among these (path, blob id), for a snapshot that is not in the cache."""
    for batch in batched(files):
        for (path, blob), data in zip(batch, read_blobs(repository, batch, unwritten), strict=True):
            try:
                yield load_record(path, blob, data)
            except stored.UnreadableRecord:
                continue


def id_of_stray(path: str, data: bytes) -> str | None:
    """The id of the authority record that a file is. An export, even of one record, is none."""
    is_export = data.lstrip().startswith(b"[") or re.search(rb"<(\w+:)?collection\b", data)
    if is_export:
        return None
    _, suffix = split_name(path)
    try:
        record, _ = stored.parse(data, suffix)
    except stored.UnreadableRecord:
        return None
    return id_in(path, record) if record.leader[6:7] == _AUTHORITY_TYPE else None

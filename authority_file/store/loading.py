"""From a stored file's bytes to what it holds."""

import re
from collections.abc import Iterable, Iterator, Mapping

from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.headings.naco import DELIMITER
from authority_file.marc import stored
from authority_file.marc.text import decode_text
from authority_file.remedy import by
from authority_file.store.blobs import LINK, read_blobs
from authority_file.store.paths import SUFFIXES, id_in, split_name, usage_unit
from authority_file.store.repository import Repository
from authority_file.store.runtime import batched

USAGE_DELIMITER = "‡"
"""Stands for the NACO key's U+001F in usage snapshots, which people read in diffs."""
USAGE_LINE = re.compile(
    r"(‡[^\t]+(?:\t[^\t]+){3})\t((?:[0-9]{1,12}\t){2}(?:[^\t]+\t){2}[0-9]{3} \S\S \$[^\t]+)"
).fullmatch
"""The columns are those of `usage.shards.Use`."""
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


def load_usage(path: str, data: bytes) -> dict[str, str]:
    """A usage shard's lines by the NACO key in their first column. `#` starts a comment."""
    try:
        text = decode_text(data, path)
    except AuthorityError as error:
        raise stored.UnreadableRecord(str(error), 1) from None
    found: dict[str, str] = {}
    for number, line in enumerate(text.split("\n"), start=1):
        if USAGE_LINE(line):
            key, _, rest = line.partition("\t")
            key = key.replace(USAGE_DELIMITER, DELIMITER)
            if key in found:
                rest = f"{found[key]}\n{rest}"
            found[key] = rest
        elif line.strip() and not line.startswith("#"):
            cause = "This is not a line of a usage snapshot. Scan the unit's records again."
            raise stored.UnreadableRecord(
                cause, number, by("usage scan", "FILE", unit=usage_unit(path))
            )
    return found

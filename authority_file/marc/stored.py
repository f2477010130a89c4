"""A record's own file: the strict reader and the canonical writer."""

import re
from contextlib import suppress

from authority_file.marc import stored_json, stored_xml
from authority_file.marc.faults import MAX_RECORD_BYTES, TOO_LARGE, UnreadableRecord
from authority_file.marc.record import Record
from authority_file.marc.text import SAVE_AS_UTF8, declared_encoding, unix_lines, wide_encoding
from authority_file.remedy import by

__all__ = ["UnreadableRecord", "canonical_lines", "parse", "serialize"]

_CONFLICT = r"(?m)^(?:<{7}|={7}|>{7})(?: |$)"
_FIRST_FIELD_LINE = 4


def parse(data: bytes, suffix: str) -> tuple[Record, tuple[int, ...] | None]:
    """The record and, unless the file is canonical, the lines of its leader and of each field."""
    if len(data) > MAX_RECORD_BYTES:
        raise UnreadableRecord(f"The file is {TOO_LARGE}.")
    form = stored_json if _is_json(suffix) else stored_xml
    record = form.parse_canonical(data)
    if record:
        return record, None
    text = _decode(data)
    if not text.strip():
        raise UnreadableRecord("The file is empty.")
    marker = re.search(_CONFLICT, text)
    if marker:
        raise UnreadableRecord(
            "The file holds Git's conflict markers. Edit the record to settle it, or keep the "
            "lines that are right and delete the <<<<<<<, ======= and >>>>>>> lines.",
            text.count("\n", 0, marker.start()) + 1,
            remedy=by("edit", "RECORD"),
        )
    held, opening = ("XML", "<") if form is stored_json else ("JSON", "{")
    if text.lstrip().startswith(opening):
        raise UnreadableRecord(f"The file holds {held}, so its name must end in .{held.lower()}.")
    record, lines = form.parse(text)
    if serialize(record, suffix) == data:
        return record, None
    return record, lines


def serialize(record: Record, suffix: str) -> bytes:
    """The canonical form. Raises `UnwritableRecord` for a character that XML cannot hold."""
    record = Record(zero_lengths(record.leader), record.fields)
    if _is_json(suffix):
        return stored_json.serialize(record)
    return stored_xml.serialize(record)


def canonical_lines(record: Record, suffix: str) -> tuple[int, ...]:
    """The lines of the leader and of each field in the canonical form."""
    lines = [2 if _is_json(suffix) else 3]
    line = _FIRST_FIELD_LINE
    for field in record.fields:
        lines.append(line)
        line += 1
        if field.indicators:
            line += len(field.subfields) + 1  # And the line that closes the field.
    return tuple(lines)


def zero_lengths(leader: str) -> str:
    """Blot out the record length and base address, which every edit would change."""
    if len(leader) != 24:
        return leader
    return f"00000{leader[5:12]}00000{leader[17:]}"


def _is_json(suffix: str) -> bool:
    return suffix.lower() == ".json"


def _decode(data: bytes) -> str:
    encoding = wide_encoding(data) or "utf-8"
    try:
        return unix_lines(data.decode(encoding).lstrip("\ufeff"))
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise UnreadableRecord(f"The file is damaged {encoding.upper()}.") from None
        declared = declared_encoding(data)
        if declared:
            with suppress(UnicodeDecodeError):
                return unix_lines(data.decode(declared))
        byte = data[error.start : error.start + 1]
        raise UnreadableRecord(
            f'The file is not UTF-8: it seems to have been saved as "ANSI" (Windows-1252), where '
            f'the byte {byte.hex().upper()} is "{byte.decode("cp1252", "replace")}". '
            f"{SAVE_AS_UTF8} Then look for letters that have turned into question marks.",
            data.count(b"\n", 0, error.start) + 1,
        ) from None

"""ISO 2709, the exchange format of .mrc files."""

import re
from collections.abc import Callable
from itertools import accumulate

from authority_file.marc.charset import Charset
from authority_file.marc.faults import (
    MAX_FIELD_LENGTH,
    MAX_RECORD_LENGTH,
    UnreadableRecord,
    UnwritableRecord,
    kind_fault,
)
from authority_file.marc.record import Field, Record
from authority_file.marc.repair import control_field, delimited_field, mend_leader
from authority_file.marc.source import RunTogether

HEADER = SEPARATOR = FOOTER = b""

PADDING = re.compile(rb"(?:[\r\n\t\x00\x1a\x1d]++|\xef\xbb\xbf| (?! {0,4}[0-9]{0,4}[a-z]{2}))*")
"""What transfers and editors leave between records."""

# No digit at leader/08, or the base address and leader/17 would pass for the start of a record.
START = re.compile(
    rb"[0-9]{5}[a-zA-Z](?!..[0-9])[^\x1d-\x1f]{18}(?:[0-9A-Za-z]{3}[0-9]{9}){1,8400}\x1e"
)
_FIELD_END = 0x1E
# An entry of the directory is a tag, then a length of four digits and an offset of five.
_ENTRIES = re.compile(r"(...)(.........)", re.DOTALL).findall
_SOUND_FIELD = re.compile(r"[0-9 ]{2}(?:\x1f[0-9a-z][^\x00-\x1f\ufffe\uffff]*+)+").fullmatch
_TAGS = re.compile(r"(...).........", re.DOTALL).findall
_SUBFIELDS = re.compile(r"\x1f(.)([^\x1f]*)").findall
_new = tuple.__new__


def boundary(buffer: bytes, start: int) -> int:
    """Terminators delimit records: a stated length is wrong after any edit in a text editor."""
    end = buffer.find(b"\x1d", start)
    reach = end if end >= 0 else len(buffer)
    if reach - start > MAX_RECORD_LENGTH:
        # Too long for one record, so the terminators may have been stripped.
        following = START.search(buffer, start + 24, start + MAX_RECORD_LENGTH)
        if following:
            return following.start()
    if end > start and buffer[end - 1] != _FIELD_END and buffer[start : start + 5].isdigit():
        # A stray terminator inside a field, if the stated length leads to a proper end.
        stated = start + int(buffer[start : start + 5])
        if stated > end and buffer[stated - 2 : stated] == b"\x1e\x1d":
            return stated
    if end < 0:
        return -1
    return end + 1


def decode(raw: bytes, charset: Charset, tags: frozenset[str] | None, repairs: list[str]) -> Record:
    try:
        contents = field_contents(raw, repairs)
    except UnreadableRecord:
        second = START.search(raw, 1)
        if second:
            raise RunTogether(second.start()) from None
        raise
    if raw[:5] != b"%05d" % len(raw):
        repairs.append("record length corrected")
    to_text = charset.for_fields(raw[24:], says_unicode(raw), repairs)
    fields = []
    for tag, content in contents:
        if tags is not None and tag not in tags:
            continue
        text = to_text(content)
        if tag >= "010" and tag.isdigit() and _SOUND_FIELD(text):
            fields.append(_new(Field, (tag, text[:2], tuple(_SUBFIELDS(text)), "")))
        elif tag.startswith("00") or not (tag.isdigit() or "\x1f" in text):
            fields.append(control_field(tag, text, repairs))
        else:
            fields.append(delimited_field(tag, text.split("\x1f"), repairs))
    return _new(Record, (mend_leader(raw[:24].decode("latin-1"), repairs), tuple(fields)))


def says_unicode(raw: bytes) -> bool:
    """Whether leader/09 is `a`."""
    return raw[9] == ord("a")


def field_contents(raw: bytes, repairs: list[str]) -> list[tuple[str, bytes]]:
    """Each field's tag and bytes."""
    directory, *parts = raw[24:].removesuffix(b"\x1d").split(b"\x1e")
    if not parts or len(directory) % 12:
        cause = "is damaged" if raw.endswith(b"\x1d") else "is cut short"
        raise UnreadableRecord(f"The record's leader or directory {cause}.")
    listing = directory.decode("latin-1")
    tags = _TAGS(listing)
    if not raw.endswith(b"\x1d"):
        if parts[-1].strip() or len(parts) <= len(tags):
            raise UnreadableRecord("The record is cut short.")
        repairs.append("missing record terminator added")
        parts.pop()
    elif parts[-1]:
        repairs.append("missing field terminator added")
    else:
        parts.pop()
    base_address = raw[12:17]
    if base_address != b"%05d" % (len(directory) + 25):
        repairs.append("base address corrected")

    lengths = [len(part) + 1 for part in parts]
    offsets = accumulate(lengths, initial=0)
    numbers = [length * 100_000 + offset for length, offset in zip(lengths, offsets, strict=False)]
    # Nearly every directory is right, and one format for all of it is the quickest way to tell.
    is_plain = len(tags) == len(parts) and "%" not in listing
    if is_plain and "%09d".join([*tags, ""]) % tuple(numbers) == listing:
        return list(zip(tags, parts, strict=True))
    entries = _ENTRIES(listing)
    places = [f"{number:09}" for number in numbers]
    stated = [place for _, place in entries]
    if sorted(stated) == sorted(places):
        by_place = dict(zip(places, parts, strict=True))
        return [(tag, by_place[place]) for tag, place in entries]
    if len(entries) != len(parts) or START.search(raw, 24):
        raise UnreadableRecord(
            f"The directory lists {len(entries)} fields, but the record holds {len(parts)}."
        )
    if not all(place.isdigit() for place in stated):
        raise UnreadableRecord("The record's directory is damaged.")
    repairs.append("field lengths in the directory corrected")
    return list(zip(tags, parts, strict=True))


def encode(
    record: Record, as_bytes: Callable[[str], bytes] = str.encode, coding: str = "a"
) -> bytes:
    """`as_bytes` encodes a field's text, and `coding` is the leader/09 that says how."""
    leader = record.leader
    if len(leader) != 24 or not (leader.isascii() and leader.isprintable()):
        raise _unwritable(record, "its leader is not 24 ASCII characters")
    entries, contents = [], []
    offset = delimiters = 0
    for field in record.fields:
        tag, indicators, subfields, text = field
        if indicators:
            text = indicators + "".join([f"\x1f{code}{value}" for code, value in subfields])
            delimiters += len(subfields)
        indicators_due = 0 if tag < "010" else 2
        if not text.isascii() or len(indicators) != indicators_due or len(tag) != 3:
            _check_designators(record, field)
        content = as_bytes(text)
        length = len(content) + 1
        if length > MAX_FIELD_LENGTH:
            cause = f"field {tag} has {length:,} bytes, and the limit is {MAX_FIELD_LENGTH:,}"
            raise _unwritable(record, cause)
        entries.append(f"{tag}{length * 100_000 + offset:09}")
        contents.append(content)
        offset += length
    base = 25 + 12 * len(entries)
    length = base + offset + 1
    if length > MAX_RECORD_LENGTH:
        cause = f"it has {length:,} bytes, and the limit is {MAX_RECORD_LENGTH:,}"
        raise _unwritable(record, cause)
    head = f"{length:05}{leader[5:9]}{coding}22{base:05}{leader[17:20]}4500{''.join(entries)}"
    if not head.isascii():
        raise _unwritable(record, "a tag is not ASCII")
    data = b"\x1e".join([head.encode(), *contents, b"\x1d"])
    separators = len(data) - len(data.translate(None, b"\x1d\x1e\x1f"))
    terminators = len(entries) + 2  # Of each field, the directory and the record.
    if separators != delimiters + terminators:
        raise _unwritable(record, "its text holds one of the separators U+001D to U+001F")
    return data


def _check_designators(record: Record, field: Field) -> None:
    sentence = kind_fault(field.tag, field.is_control)
    if sentence:
        raise _unwritable(record, sentence[0].lower() + sentence[1:].removesuffix("."))
    designators = field.indicators + "".join([code for code, _ in field.subfields])
    if field.indicators and len(designators.encode()) != 2 + len(field.subfields):
        cause = f"an indicator or subfield code of field {field.tag} is not one ASCII character"
        raise _unwritable(record, cause)


def _unwritable(record: Record, cause: str) -> UnwritableRecord:
    return UnwritableRecord.of(record, "ISO 2709", cause)

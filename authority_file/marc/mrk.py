"""MarcEdit's line form, the .mrk file."""

import re

from authority_file.marc.charset import Charset, Decode
from authority_file.marc.faults import UnreadableRecord
from authority_file.marc.marc8 import ESCAPE, decode_marc8
from authority_file.marc.mnemonics import escape, to_marc8, unescape
from authority_file.marc.record import Field, Record
from authority_file.marc.repair import control_field, delimited_field, mend_leader
from authority_file.marc.source import RunTogether

HEADER = SEPARATOR = FOOTER = b""

PADDING = re.compile(rb"(?:[\s\x1a]++|\xef\xbb\xbf|#[^\r\n]*+)*")

_LEADER_TAGS = ("LDR", "000")
_NEXT = re.compile(rb"[\r\n](?:\xef\xbb\xbf)?[ \t]{0,20}=(?:LDR|000|(001))[ \t\xc2\xa0]")
# Where a file with no last line end was joined to another.
_LEADER_IN_LINE = re.compile(rb"(?:\xef\xbb\xbf)?=LDR  [0-9]{5}[a-z]{2}")
_BLANK_LINE = re.compile(rb"\n[ \t\r]*\n\Z")
_NO_WRAP = rb"=\S|[0-9]{3}  [0-9\\]{2}\$|00[0-9]  |<{7}"
# Text pasted from a web page has no-break spaces after the tag.
_FIELD = re.compile(rb"[ \t]*=([0-9A-Za-z]{3})(?:(?: |\xc2?\xa0){1,2}|\t|$)(.*)", re.DOTALL)


def boundary(buffer: bytes, start: int) -> int:
    """A piece ends before a leader, or before the 001 of a record that has lost its leader."""
    has_number = buffer.startswith(b"=001", start)
    for match in _NEXT.finditer(buffer, start):
        end = match.start() + 1
        is_leader = match[1] is None
        if is_leader or (has_number and _BLANK_LINE.search(buffer, max(0, end - 20), end)):
            return end
        has_number = True
    return -1


def decode(raw: bytes, charset: Charset, tags: frozenset[str] | None, repairs: list[str]) -> Record:
    second = b"=LDR" in raw[1:] and _LEADER_IN_LINE.search(raw, 1)
    if second:
        raise RunTogether(second.start())
    lines = _unwrap(raw, repairs)
    held = [tag for tag, _ in lines]
    if held.count("001") > 1 and held.count("008") > 1:
        raise UnreadableRecord("Two records run together: the second has no =LDR line.")
    leader = None
    if held and held[0] in _LEADER_TAGS:
        _, typed = lines.pop(0)
        padding = typed[24:]
        if padding.isspace():
            # Blanks at the end of a field count (010), unless an editor has padded every line.
            lines = [(tag, data.removesuffix(padding)) for tag, data in lines]
            typed = typed.removesuffix(padding)
        leader = unescape(typed.decode(errors="replace").replace("\\", " "))
    leader_says_unicode = leader is not None and leader[9:10] == "a"
    leader = mend_leader(leader, repairs)
    to_text = charset.for_fields(raw, leader_says_unicode, repairs)
    fields = [
        _field(tag, data, to_text, repairs) for tag, data in lines if tags is None or tag in tags
    ]
    return Record(leader, tuple(fields))


def _unwrap(raw: bytes, repairs: list[str]) -> list[tuple[str, bytes]]:
    """Each field's tag and text, with wrapped lines joined."""
    fields: list[tuple[str, list[bytes]]] = []
    tag = ""
    parts: list[bytes] = []
    after_blank = True
    for number, line in enumerate(raw.rstrip(b"\x1a").splitlines(), start=1):
        match = _FIELD.match(line)
        if match:
            tag, parts = match[1].decode(), [match[2]]
            fields.append((tag, parts))
        elif line.strip() and not line.startswith(b"#"):
            if after_blank or tag in _LEADER_TAGS or re.match(_NO_WRAP, line):
                shown = line[:40].decode(errors="replace")
                raise UnreadableRecord(f'"{shown}" does not start with = and a tag.', number)
            repairs.append("wrapped lines joined")
            if not parts[-1].endswith(b" ") and not line.startswith((b" ", b"$")):
                parts.append(b" ")
            parts.append(line)
        after_blank = not fields or not line.strip()
    return [(tag, b"".join(parts)) for tag, parts in fields]


def _field(tag: str, data: bytes, to_text: Decode, repairs: list[str]) -> Field:
    if tag.startswith("00") or not (tag.isdigit() or b"$" in data):
        return control_field(tag, unescape(to_text(data).replace("\\", " ")), repairs)
    data = data[:2].replace(b"\\", b" ") + data[2:]
    if b"{esc}" in data or (b"\x1b" in data and ESCAPE.search(data)):
        # The character set stays in force across subfields, so the field is decoded whole.
        data = re.sub(rb"(?<!\x1b)(?<!\{esc\})\$", b"\x1f", data)
        parts = decode_marc8(to_marc8(data), repairs).split("\x1f")
    else:
        parts = [unescape(part) for part in to_text(data).split("$")]
    return delimited_field(tag, parts, repairs)


def encode(record: Record) -> bytes:
    """The record's lines and the blank line that ends it."""
    lines = [f"=LDR  {escape(record.leader)}"]
    for tag, indicators, subfields, data in record.fields:
        head = escape(indicators or data).replace(" ", "\\")
        text = "".join([f"${escape(code + value)}" for code, value in subfields])
        lines.append(f"={tag}  {head}{text}")
    return "\n".join([*lines, "\n"]).encode()

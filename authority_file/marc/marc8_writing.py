"""Unicode to MARC-8, for older systems and for a field of a record that is in MARC-8."""

import re
import unicodedata
from functools import cache

from authority_file.marc import iso2709
from authority_file.marc.marc8 import code_table
from authority_file.marc.record import Field, Record

_LATIN = b"\x1b(B"
# In order of preference: each set's name, and the escapes into it and out of it.
_OTHER_SETS = (
    *[(name, b"\x1b(%c" % name, _LATIN) for name in b"NQS234"],
    *[(name, b"\x1b%c" % name, b"\x1bs") for name in b"bp"],
    (ord("1"), b"\x1b$1", _LATIN),
)
# Unicode has one mark over two letters where MARC-8 has a half on each.
_HALVES = {"\u0361": ("\ufe20", "\ufe21"), "\u0360": ("\ufe22", "\ufe23")}
_DOUBLE_MARK = re.compile("([\u0360\u0361])([\u0300-\u036f]*.)")
_ESCAPE_INTO_SCRIPT = re.compile(rb"\x1b(\([NQS234]|\$1)")

_Code = tuple[bytes, bytes, bytes]
"""The escape into a character's set (none for Latin), its bytes, and the escape back."""


def encode_record(record: Record) -> bytes:
    """A record in ISO 2709 and MARC-8."""
    return iso2709.encode(record, _encode_field, coding=" ")


def with_066(record: Record) -> Record:
    """The record with the 066 that tells a MARC-8 system which other scripts it has."""
    if record.get("066"):
        return record
    values = (value for field in record.fields for _, value in field.subfields)
    scripts = set(_ESCAPE_INTO_SCRIPT.findall(b"".join(map(encode_marc8, values))))
    if not scripts:
        return record
    return record.add(Field("066", "  ", tuple(("c", name.decode()) for name in sorted(scripts))))


def _encode_field(text: str) -> bytes:
    start, *subfields = text.split("\x1f")
    coded = [subfield[:1].encode() + encode_marc8(subfield[1:]) for subfield in subfields]
    return b"\x1f".join([encode_marc8(start), *coded])


def encode_marc8(text: str) -> bytes:
    """Encode one subfield, ending in the Latin set. What MARC-8 lacks is written `&#x2019;`."""
    if text.isascii():
        return text.encode()
    text = unicodedata.normalize("NFC", text)
    text = _DOUBLE_MARK.sub(_as_halves, text)
    ordered: list[_Code] = []
    for character in "".join(map(_decompose, text)):
        code, is_diacritic = _codes().get(character) or (_reference(character), False)
        if is_diacritic:
            ordered.insert(-1, code)  # MARC-8 puts it before its letter.
        else:
            ordered.append(code)
    data = in_force = way_back = b""
    for escape, content, back in ordered:
        if escape != in_force:
            data += way_back + escape
            in_force, way_back = escape, back
        data += content
    return data + way_back


def _as_halves(found: re.Match[str]) -> str:
    mark, second_letter = found.groups()
    left, right = _HALVES[mark]
    return left + second_letter + right


def _decompose(character: str) -> str:
    """Take a letter apart only as far as needed: MARC-8 has ơ and й whole."""
    parts = unicodedata.decomposition(character)
    if character in _codes() or not parts or parts.startswith("<"):
        return character
    apart = "".join(_decompose(chr(int(point, 16))) for point in parts.split())
    if all(part in _codes() for part in apart):
        return apart
    return character


def _reference(character: str) -> _Code:
    return b"", b"&#x%04X;" % ord(character), b""


@cache
def _codes() -> dict[str, tuple[_Code, bool]]:
    from pymarc.marc8_mapping import ODD_MAP

    codes = {chr(byte): ((b"", bytes([byte]), b""), False) for byte in range(0x80)}
    for code, (character, is_diacritic) in code_table(ord("E")).items():
        codes.setdefault(character, ((b"", bytes([code | 0x80]), b""), is_diacritic))
    for name, escape, back in _OTHER_SETS:
        for code, (character, is_diacritic) in code_table(name).items():
            # The odd codes are one vendor's own: we read them, but other systems do not.
            if code not in ODD_MAP:
                content = code.to_bytes(3 if code > 0xFF else 1)
                codes.setdefault(character, ((escape, content, back), is_diacritic))
    return codes

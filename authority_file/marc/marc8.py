"""MARC-8 to Unicode, by pymarc's copy of the Library of Congress code tables.

pymarc's own decoder composes the result, prints to the console and blanks what it does not know.
"""

import re
import sys
from functools import cache

LOST = "undefined character replaced by U+FFFD: check the text"

ESCAPE = re.compile(rb"\x1b(?:(?P<short>[gbps])|(?:\$?(?P<half>[(,)-])|\$)!?(?P<set>[1234BENQS]))")
_REFERENCE = re.compile(r"&#[xX]([0-9A-Fa-f]{4,6});")
_BASIC_LATIN, _EXTENDED_LATIN, _EAST_ASIAN = b"BE1"
CONTROLS = {0x88: "\x98", 0x89: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}
_ESCAPE_BYTE, _DELIMITER, _BLANK, _AMPERSAND = b"\x1b\x1f &"

Character = tuple[str, bool]
"""The text, and whether it is a diacritic."""
UNKNOWN: Character = ("\ufffd", False)


def decode_marc8(data: bytes, repairs: list[str]) -> str:
    """Decode one field. Diacritics move behind their letters and stay decomposed."""
    if data.isascii() and b"\x1b" not in data:
        return resolve_references(data.decode())
    characters = _characters(data)
    if UNKNOWN in characters:
        repairs.append(LOST)
    return resolve_references(place_diacritics(characters))


def place_diacritics(characters: list[Character]) -> str:
    """Turn MARC-8's order, diacritics first, into Unicode's."""
    text: list[str] = []
    waiting = ""
    for character, is_diacritic in characters:
        if is_diacritic:
            waiting += character
        elif not waiting:
            text.append(character)
        elif character < " ":
            # A diacritic does not cross a delimiter.
            text.append(waiting + character)
            waiting = ""
        else:
            text.append(character + waiting)
            waiting = ""
    return "".join(text) + waiting


def resolve_references(text: str) -> str:
    """Restore the characters that MARC-8 lacks and writes as `&#x2019;`."""
    if "&#" not in text:
        return text
    return _REFERENCE.sub(_referent, text)


def _referent(reference: re.Match[str]) -> str:
    point = int(reference[1], 16)
    is_surrogate = 0xD800 <= point <= 0xDFFF
    if is_surrogate or not _BLANK <= point <= sys.maxunicode:
        return reference[0]
    return chr(point)


def extended_latin(byte: int) -> Character:
    return code_table(_EXTENDED_LATIN).get(byte & 0x7F, UNKNOWN)


def _characters(data: bytes) -> list[Character]:
    low_set, high_set = _BASIC_LATIN, _EXTENDED_LATIN
    characters: list[Character] = []
    index = 0
    while index < len(data):
        byte, width = data[index], 1
        escape = byte == _ESCAPE_BYTE and ESCAPE.match(data, index)
        reference = byte == _AMPERSAND and low_set != _EAST_ASIAN and _reference_at(data, index)
        if escape:
            # The short escape `s` is the way back to Basic Latin.
            name = ord((escape["short"] or escape["set"]).replace(b"s", b"B"))
            if escape["half"] in (b")", b"-"):
                high_set = name
            else:
                low_set = name
            width = len(escape[0])
        elif byte == _DELIMITER:
            # A subfield code is ASCII whichever set is in force.
            characters.append((data[index : index + 2].decode("latin-1"), False))
            width = 2
        elif byte <= _BLANK or byte in CONTROLS:
            characters.append((CONTROLS.get(byte, chr(byte)), False))
        elif reference:
            characters.append((_referent(reference), False))
            width = len(reference[0])
        else:
            name = low_set if byte < 0x80 else high_set
            if name == _EAST_ASIAN and min(data[index : index + 3]) >= _BLANK:
                width = 3
            code = int.from_bytes(data[index : index + width]) & 0x7F7F7F
            characters.append(code_table(name).get(code, UNKNOWN))
        index += width
    return characters


def _reference_at(data: bytes, index: int) -> re.Match[str] | None:
    return _REFERENCE.match(data[index : index + len("&#x10FFFF;")].decode("latin-1"))


@cache
def code_table(name: int) -> dict[int, Character]:
    """A character set by seven-bit codes, since any set can be invoked in either half."""
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    table = {
        code & 0x7F7F7F: (chr(point), bool(combines))
        for code, (point, combines) in CODESETS[name].items()
    }
    if name == _EAST_ASIAN:
        table |= {code: (chr(point), False) for code, point in ODD_MAP.items()}
    return table

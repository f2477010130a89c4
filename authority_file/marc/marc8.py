"""MARC-8 to Unicode, by pymarc's copy of the Library of Congress code tables.

pymarc's own decoder composes the result, prints to the console and blanks what it does not know.
"""

import re
from functools import cache

LOST = "undefined character replaced by U+FFFD: check the text"

ESCAPE = re.compile(rb"\x1b(?:([gbps])|(?:\$?([(,)-])|\$)!?([1234BENQS]))")
_REFERENCE = re.compile(r"&#[xX]([0-9A-Fa-f]{4,6});")
_BASIC_LATIN, _EXTENDED_LATIN, _EAST_ASIAN = b"BE1"
_CONTROLS = {0x88: "\x98", 0x89: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}
_DELIMITER = 0x1F

Character = tuple[str, bool]
"""The text, and whether it is a diacritic."""
_UNKNOWN: Character = ("\ufffd", False)


def decode_marc8(data: bytes, repairs: list[str]) -> str:
    """Decode one field. Diacritics move behind their letters and stay decomposed."""
    if data.isascii() and b"\x1b" not in data:
        return resolve_references(data.decode())
    characters = _characters(data)
    if _UNKNOWN in characters:
        repairs.append(LOST)
    return resolve_references(place_diacritics(characters))


def place_diacritics(characters: list[Character]) -> str:
    """Turn MARC-8's order, diacritics first, into Unicode's."""
    text: list[str] = []
    waiting = ""
    for character, is_diacritic in characters:
        if is_diacritic:
            waiting += character
        elif waiting:
            text.append(waiting + character if character < " " else character + waiting)
            waiting = ""
        else:
            text.append(character)
    return "".join(text) + waiting


def resolve_references(text: str) -> str:
    """Restore the characters that MARC-8 lacks and writes as `&#x2019;`."""
    return _REFERENCE.sub(lambda match: _referent(match[0]), text) if "&#" in text else text


def _referent(reference: str) -> str:
    point = int(reference[3:-1], 16)
    return chr(point) if 0x20 <= point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF else reference


def extended_latin(byte: int) -> Character:
    return code_table(_EXTENDED_LATIN).get(byte & 0x7F, _UNKNOWN)


def _characters(data: bytes) -> list[Character]:
    sets = [_BASIC_LATIN, _EXTENDED_LATIN]
    characters: list[Character] = []
    index = 0
    while index < len(data):
        byte, width = data[index], 1
        if byte == 0x1B and (escape := ESCAPE.match(data, index)):
            name = (escape[1] or escape[3]).replace(b"s", b"B")[0]
            sets[escape[2] in (b")", b"-")] = name
            width = len(escape[0])
        elif byte == _DELIMITER:
            # A subfield code is ASCII whichever set is in force.
            characters.append((data[index : index + 2].decode("latin-1"), False))
            width = 2
        elif byte <= 0x20 or byte in _CONTROLS:
            characters.append((_CONTROLS.get(byte, chr(byte)), False))
        elif byte == 0x26 and (reference := _reference_at(data, index, sets[0])):
            characters.append((resolve_references(reference), False))
            width = len(reference)
        else:
            name = sets[byte >> 7]
            if name == _EAST_ASIAN and min(data[index : index + 3]) >= 0x20:
                width = 3
            code = int.from_bytes(data[index : index + width]) & 0x7F7F7F
            characters.append(code_table(name).get(code, _UNKNOWN))
        index += width
    return characters


def _reference_at(data: bytes, index: int, name: int) -> str:
    match = _REFERENCE.match(data[index : index + 10].decode("latin-1"))
    return match[0] if match and name != _EAST_ASIAN else ""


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

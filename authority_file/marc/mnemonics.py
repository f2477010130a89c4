"""The names in braces that MARCMaker and MarcEdit write for characters: `{dollar}`, `{acute}e`."""

import re
import unicodedata
from html.entities import name2codepoint

from authority_file.marc.marc8 import UNKNOWN, Character, extended_latin, place_diacritics

_RESERVED = {"dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}"}
_ESCAPES = str.maketrans(
    {chr(code): f"{{{code:02X}}}" for code in range(0x20)}
    | {character: f"{{{name}}}" for name, character in _RESERVED.items()}
)
_NEEDS_ESCAPE = re.compile(r"[\x00-\x1f$\\{}]").search
_MNEMONIC = re.compile(r"\{(\w{2,12}|U\+[0-9A-Fa-f]{4,5})\}")

# Each run of names starts at the MARC-8 byte given.
_RUNS = {
    0x1B: "esc",
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn",
    0xAC: "Ohorn Uhorn mlrhring",
    0xB0: "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
    0xBC: "ohorn uhorn",
    0xC0: "deg scriptl phono copy sharp iquest iexcl szlig euro",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig",
    0xED: "rcommaa dblac candra",
    0xF0: "cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil",
    0xFE: "commaa",
}
_BYTES = {
    name: first + step for first, names in _RUNS.items() for step, name in enumerate(names.split())
} | {"alif": 0xAE, "ayn": 0xB0, "diaer": 0xE8, "hacek": 0xE9}
_FIRST_DIACRITIC = 0xE0


def escape(text: str) -> str:
    if _NEEDS_ESCAPE(text):
        return text.translate(_ESCAPES)
    return text


def unescape(text: str) -> str:
    """Put characters for the mnemonics. A name that is no mnemonic stays as it is."""
    if "{" not in text:
        return text
    characters: list[Character] = []
    for index, part in enumerate(_MNEMONIC.split(text)):
        is_name = index % 2 == 1
        if is_name:
            characters.append(_character(part))
        else:
            characters += [(character, False) for character in part]
    return place_diacritics(characters)


def to_marc8(data: bytes) -> bytes:
    """Put bytes for the mnemonics, as text that changes character sets with `{esc}` needs."""

    def byte(match: re.Match[str]) -> str:
        code = _code(match[1])
        if code is None:
            return _RESERVED.get(match[1], match[0])
        return chr(code)

    return _MNEMONIC.sub(byte, data.decode("latin-1")).encode("latin-1")


def from_marc8(data: bytes) -> str:
    """Put mnemonics for the bytes of one subfield that are reserved or not ASCII."""
    names = {code: f"{code:02X}" for code in range(0x80, 0x100)}
    names |= {code: name for name, code in reversed(_BYTES.items())}
    return "".join(f"{{{names[byte]}}}" if byte in names else escape(chr(byte)) for byte in data)


def _code(name: str) -> int | None:
    if re.fullmatch("[0-9A-F]{2}", name):
        return int(name, 16)
    return _BYTES.get(name)


def _character(name: str) -> Character:
    if name in _RESERVED:
        return _RESERVED[name], False
    if name.startswith("U+"):
        return chr(int(name[2:], 16)), False
    code = _code(name)
    if code is not None:
        if code < 0x80:
            return chr(code), False
        if extended_latin(code) != UNKNOWN:
            return extended_latin(code)
    elif name[0].isalpha() and _BYTES.get(name[1:], 0) >= _FIRST_DIACRITIC:
        # A letter with its diacritic: {Ccaron}, {zdot}.
        diacritic, _ = extended_latin(_BYTES[name[1:]])
        return name[0] + diacritic, False
    elif name in name2codepoint:
        return unicodedata.normalize("NFD", chr(name2codepoint[name])), False
    return f"{{{name}}}", False

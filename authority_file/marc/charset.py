"""Which encoding a record is really in. Labels lie, so the bytes decide."""

import re
import unicodedata
from collections.abc import Callable
from functools import cached_property

from authority_file.marc.marc8 import ESCAPE, LOST, decode_marc8, extended_latin
from authority_file.marc.text import XML_ENCODING, declared_encoding

Decode = Callable[[bytes], str]

MARC8 = "marc-8"

_WINDOWS = 'converted from Windows-1252 ("ANSI"): check the diacritics'
_REALLY_UTF8 = "read as UTF-8, although leader/09 says MARC-8"
_REALLY_MARC8 = "converted from MARC-8, although leader/09 says UTF-8"
_HIGH_BYTES = re.compile(rb"([\xe0-\xfe]+)([^\x80-\xff]?)|[\x80-\xff]")
# The letters that each MARC-8 diacritic stands on in the languages and romanizations in use.
_VOWELS = "aeiouy"
_CARRIERS = {
    0xE0: _VOWELS,
    0xE1: _VOWELS,
    0xE2: _VOWELS + "cgklnrsz",
    0xE3: _VOWELS + "cghjsw",
    0xE4: _VOWELS + "n",
    0xE5: _VOWELS + "lnr",
    0xE6: _VOWELS + "g",
    0xE7: "cefgimnsyz",
    0xE8: _VOWELS,
    0xE9: "cdeglnrstz",
    0xEA: "au",
    0xEB: "dikntpz",
    0xEC: "aeghosuz",
    0xEE: "ou",
    0xEF: "mn",
    0xF0: "cgklnrst",
    0xF1: "aeiou",
    0xF2: _VOWELS + "dhklmnrstvz",
    0xF3: "dhlstz",
    0xF4: "lr",
    0xF6: "dghklnrstz",
    0xF7: "gklnrst",
    0xF8: "o",
    0xF9: "h",
}


class Charset:
    """Chooses record by record. The start of the file settles what one record leaves in doubt."""

    def __init__(self, head: bytes) -> None:
        self._declared = declared_encoding(head)
        self._head = head
        self._lean: int | None = None

    def for_fields(self, data: bytes, says_unicode: bool, repairs: list[str]) -> Decode:
        """The decoder for the fields of a record that may be in MARC-8."""
        escapes = b"\x1b" in data and ESCAPE.search(data) is not None
        if data.isascii():
            is_marc8 = escapes or (not says_unicode and b"&#" in data)
        elif escapes and not says_unicode:
            is_marc8 = True
        elif utf8 := _utf8_decoder(data, repairs):
            if not says_unicode:
                repairs.append(_REALLY_UTF8)
            return utf8
        elif escapes or self._is_marc8(data, says_unicode):
            is_marc8 = True
        else:
            repairs.append(_WINDOWS)
            return lambda field: _decode(field, "cp1252", repairs)
        if not is_marc8:
            return bytes.decode
        if says_unicode:
            repairs.append(_REALLY_MARC8)
        return lambda field: decode_marc8(field, repairs)

    def decode(self, data: bytes, repairs: list[str]) -> str:
        """The text of a record in XML or JSON."""
        if data.isascii():
            return data.decode()
        if utf8 := _utf8_decoder(data, repairs, damaged=not self._declared):
            return utf8(data)
        if not self._declared:
            repairs.append(_WINDOWS)
        return _decode(data, self._declared or "cp1252", repairs)

    def encoding_of_fields(self, data: bytes, says_unicode: bool) -> str:
        """What a field added to this record must be in: `MARC8` or the name of a codec."""
        repairs: list[str] = []
        decoder = self.for_fields(data, says_unicode, repairs)
        for repair, name in ((_WINDOWS, "cp1252"), (_REALLY_UTF8, "utf-8"), (_REALLY_MARC8, MARC8)):
            if repair in repairs:
                return name
        return "utf-8" if says_unicode or (decoder is bytes.decode and self._shows_utf8) else MARC8

    def takes_utf8(self, data: bytes) -> bool:
        """Whether UTF-8 can be added to this record in XML or JSON."""
        declared = re.match(XML_ENCODING, self._head)
        return _is_utf8(data) and (not declared or declared[1].lower().startswith(b"utf"))

    @cached_property
    def _shows_utf8(self) -> bool:
        return not self._head.isascii() and _utf8_decoder(self._head, []) is not None

    def _is_marc8(self, data: bytes, says_unicode: bool) -> bool:
        if self._lean is None:
            sample = [part for part in re.split(rb"[\x1e\n]", self._head) if b"\x1b" not in part]
            lean = sum(_marc8_evidence(part) for part in sample if not _is_utf8(part))
            self._lean = max(-3, min(3, lean))
        return _marc8_evidence(data) + self._lean + (not says_unicode) > 0


def _marc8_evidence(data: bytes) -> int:
    """Above zero if the bytes make more sense as MARC-8 than as Windows-1252."""
    score = 0
    for match in _HIGH_BYTES.finditer(data):
        if match[1]:
            letter = match[2].decode().lower()
            if letter:
                score += 1 if letter in _CARRIERS.get(match[1][-1], "") else -1
        elif extended_latin(match[0][0])[0] == "\ufffd":
            score -= match[0] not in b"\x88\x89\x8d\x8e"
        else:
            # Ł, ø and ʻ of MARC-8 are ¡, ² and ° in Windows-1252, which seldom stand in a word.
            in_word = data[match.end() : match.end() + 1].isalpha()
            score += in_word and unicodedata.category(match[0].decode("latin-1"))[0] != "L"
    return score


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _utf8_decoder(data: bytes, repairs: list[str], damaged: bool = True) -> Decode | None:
    if _is_utf8(data):
        return bytes.decode
    text = data.decode(errors="ignore")
    good, bad = len(text) - len(text.encode("ascii", "ignore")), len(data) - len(text.encode())
    if damaged and good >= bad:
        return lambda field: _decode(field, "utf-8", repairs)
    return None


def _decode(data: bytes, encoding: str, repairs: list[str]) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        repairs.append(LOST)
        return data.decode(encoding, "replace")

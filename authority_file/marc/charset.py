"""Which encoding a record is really in. Labels lie, so the bytes decide."""

import re
from collections.abc import Callable
from functools import cached_property

from authority_file.marc.marc8 import CONTROLS, ESCAPE, LOST, UNKNOWN, decode_marc8, extended_latin
from authority_file.marc.text import XML_ENCODING, declared_encoding

Decode = Callable[[bytes], str]

MARC8 = "marc-8"

_WINDOWS = 'converted from Windows-1252 ("ANSI"): check the diacritics'
_REALLY_UTF8 = "read as UTF-8, although leader/09 says MARC-8"
_REALLY_MARC8 = "converted from MARC-8, although leader/09 says UTF-8"
_HIGH_BYTES = re.compile(rb"(?P<diacritics>[\xe0-\xfe]+)(?P<letter>[^\x80-\xff]?)|[\x80-\xff]")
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
    """Chooses each record's encoding. The start of the file settles what one leaves in doubt."""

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
        elif _is_mostly_utf8(data):
            if not says_unicode:
                repairs.append(_REALLY_UTF8)
            if _is_utf8(data):
                return bytes.decode
            return lambda field: _decode(field, "utf-8", repairs)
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
        if data.isascii() or _is_utf8(data):
            return data.decode()
        if self._declared:
            return _decode(data, self._declared, repairs)
        if _is_mostly_utf8(data):
            return _decode(data, "utf-8", repairs)
        repairs.append(_WINDOWS)
        return _decode(data, "cp1252", repairs)

    def encoding_of_fields(self, data: bytes, says_unicode: bool) -> str:
        """What a field added to this record must be in: `MARC8` or the name of a codec."""
        repairs: list[str] = []
        decoder = self.for_fields(data, says_unicode, repairs)
        for repair, name in ((_WINDOWS, "cp1252"), (_REALLY_UTF8, "utf-8"), (_REALLY_MARC8, MARC8)):
            if repair in repairs:
                return name
        if says_unicode or (decoder is bytes.decode and self._shows_utf8):
            return "utf-8"
        return MARC8

    def takes_utf8(self, data: bytes) -> bool:
        """Whether UTF-8 can be added to this record in XML or JSON."""
        declared = re.match(XML_ENCODING, self._head)
        return _is_utf8(data) and (not declared or declared[1].lower().startswith(b"utf"))

    @cached_property
    def _shows_utf8(self) -> bool:
        return not self._head.isascii() and _is_mostly_utf8(self._head)

    def _is_marc8(self, data: bytes, says_unicode: bool) -> bool:
        if self._lean is None:
            sample = [part for part in re.split(rb"[\x1e\n]", self._head) if b"\x1b" not in part]
            lean = sum(_marc8_evidence(part) for part in sample if not _is_utf8(part))
            self._lean = max(-3, min(3, lean))
        return _marc8_evidence(data) + self._lean + (not says_unicode) > 0


def _marc8_evidence(data: bytes) -> int:
    """A score that is above zero if the bytes make more sense as MARC-8 than as Windows-1252."""
    score = 0
    for match in _HIGH_BYTES.finditer(data):
        found, diacritics = match[0], match["diacritics"]
        if diacritics:
            letter = match["letter"].decode().lower()
            if letter not in _CARRIERS.get(diacritics[-1], ""):
                score -= 1
            elif letter:
                score += 1
        elif extended_latin(found[0]) == UNKNOWN:
            if found[0] not in CONTROLS:
                score -= 1
        else:
            # Ł, ø and ʻ of MARC-8 are ¡, ² and ° in Windows-1252, which seldom stand in a word.
            in_word = data[match.end() : match.end() + 1].isalpha()
            if in_word and not found.decode("latin-1").isalpha():
                score += 1
    return score


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether the sound characters beyond ASCII are at least as many as the damaged bytes."""
    if _is_utf8(data):
        return True
    text = data.decode(errors="ignore")
    sound = len(text) - len(text.encode("ascii", "ignore"))
    damaged = len(data) - len(text.encode())
    return sound >= damaged


def _decode(data: bytes, encoding: str, repairs: list[str]) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        repairs.append(LOST)
        return data.decode(encoding, "replace")

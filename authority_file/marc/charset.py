"""Which encoding a record is really in. Labels lie, so the bytes decide."""

import re
from collections.abc import Callable, Iterable
from functools import cached_property

from authority_file.marc.code_pages import Evidence, is_mostly_utf8, is_utf8, survey
from authority_file.marc.faults import UnreadableRecord
from authority_file.marc.marc8 import ESCAPE, LOST, decode_marc8
from authority_file.marc.text import MARC8, OTHER_CODE_PAGE, XML_ENCODING, declared_encoding

Decode = Callable[[bytes], str]

_WINDOWS = 'converted from Windows-1252 ("ANSI"): check the diacritics'
_PERHAPS_MARC8 = "read as MARC-8, but it may be a Windows code page: check the diacritics"
_REALLY_UTF8 = "read as UTF-8, although leader/09 says MARC-8"
_REALLY_MARC8 = "converted from MARC-8, although leader/09 says UTF-8"
_LOOKS_UTF8 = "read in the encoding named, although it looks like UTF-8: check the diacritics"
DOUBTS = frozenset({_WINDOWS, _PERHAPS_MARC8, _LOOKS_UTF8})
"""The repairs that rest on a likelihood."""

# A record outvotes a file that is all of one encoding only with more bytes than this.
_WEIGHT_OF_FILE = 3.5
_UNMIXED = 0.8


class ForeignFileError(Exception):
    """A file is in a code page that only its owner can name."""


class Charset:
    """Chooses each record's encoding. The whole file settles what one leaves in doubt.

    `content` reads the file again, which is done only when there is doubt. `named` is the encoding
    that the user gave. `is_typed` says that the format is one that text editors save.
    """

    def __init__(
        self,
        head: bytes,
        content: Callable[[], Iterable[bytes]] | None = None,
        named: str | None = None,
        *,
        is_typed: bool = False,
    ) -> None:
        self._declared = declared_encoding(head)
        self._head = head
        self._content = content or (lambda: [head])
        self._named = named
        self._is_typed = is_typed

    def for_fields(self, data: bytes, says_unicode: bool, repairs: list[str]) -> Decode:
        """The decoder for the fields of a record that may be in MARC-8."""
        encoding = self._encoding(data, says_unicode, repairs)
        if encoding == MARC8:
            return lambda field: decode_marc8(field, repairs)
        if encoding == "utf-8" and is_utf8(data):
            return bytes.decode
        return lambda field: _decode(field, encoding, repairs)

    def decode(self, data: bytes, repairs: list[str]) -> str:
        """The text of a record in XML or JSON."""
        if data.isascii():
            return data.decode()
        if self._named == MARC8:
            return decode_marc8(data, repairs)
        if self._named:
            return data.decode(self._checked(self._named, data, repairs))
        if is_utf8(data):
            return data.decode()
        if self._declared:
            return _decode(data, self._declared, repairs)
        self._refuse_foreign_file()
        if is_mostly_utf8(data):
            return _decode(data, "utf-8", repairs)
        if Evidence().weigh(data).is_foreign:
            raise UnreadableRecord(f"The record {OTHER_CODE_PAGE}")
        repairs.append(_WINDOWS)
        return _decode(data, "cp1252", repairs)

    def encoding_of_fields(self, data: bytes, says_unicode: bool) -> str:
        """What a field added to this record must be in: `MARC8` or the name of a codec."""
        if self._named or not data.isascii() or ESCAPE.search(data):
            return self._encoding(data, says_unicode, [])
        file = self._file
        if file.utf8 > file.legacy:
            return "utf-8"
        if file.legacy and not self._is_marc8(Evidence(), says_unicode):
            return "cp1252"
        all_say_unicode = self._is_typed or self._head[9:10] == b"a"
        if says_unicode and not (file.legacy and all_say_unicode):
            return "utf-8"
        return MARC8

    def takes_utf8(self, data: bytes) -> bool:
        """Whether UTF-8 can be added to this record in XML or JSON."""
        if self._named:
            return self._named == "utf-8"
        declared = re.match(XML_ENCODING, self._head)
        if declared and not declared[1].lower().startswith(b"utf"):
            return False
        return is_utf8(data) and self._file.utf8 >= self._file.legacy

    @cached_property
    def _file(self) -> Evidence:
        return survey(self._content())

    def _encoding(self, data: bytes, says_unicode: bool, repairs: list[str]) -> str:
        if self._named:
            return self._checked(self._named, data, repairs)
        escapes = b"\x1b" in data and ESCAPE.search(data) is not None
        if data.isascii():
            if not escapes and (says_unicode or b"&#" not in data):
                return "utf-8"
        elif not escapes or says_unicode:
            if not escapes and not is_utf8(data):
                self._refuse_foreign_file()
            if is_mostly_utf8(data):
                if not says_unicode:
                    repairs.append(_REALLY_UTF8)
                return "utf-8"
            if not escapes and self._is_windows(data, says_unicode, repairs):
                return "cp1252"
        if says_unicode:
            repairs.append(_REALLY_MARC8)
        return MARC8

    def _is_windows(self, data: bytes, says_unicode: bool, repairs: list[str]) -> bool:
        own = Evidence().weigh(data)
        if own.is_foreign:
            raise UnreadableRecord(f"The record {OTHER_CODE_PAGE}")
        if not self._is_marc8(own, says_unicode):
            repairs.append(_WINDOWS)
            return True
        file = self._file
        is_vouched_for = file.lean > _UNMIXED and own.windows <= own.marc8
        is_clear = own.marc8 > own.windows and file.lean >= -_UNMIXED
        # In a typed file, or among bytes that fit nothing, another code page may pass for MARC-8.
        is_suspect = self._is_typed or file.neither * 5 > file.legacy
        if is_suspect or not (is_vouched_for or is_clear):
            repairs.append(_PERHAPS_MARC8)
        return False

    def _is_marc8(self, own: Evidence, says_unicode: bool) -> bool:
        weight = _WEIGHT_OF_FILE
        if self._is_typed and self._file.lean < -_UNMIXED:
            weight *= 3  # An editor saves all of a file in one encoding.
        score = own.marc8 - own.windows + weight * self._file.lean
        if score:
            return score > 0
        # MarcEdit writes MARC-8 as mnemonics, so other bytes in its files are an editor's.
        return not says_unicode and not self._is_typed

    def _refuse_foreign_file(self) -> None:
        if self._file.is_foreign:
            raise ForeignFileError

    @staticmethod
    def _checked(named: str, data: bytes, repairs: list[str]) -> str:
        if named != "utf-8" and not data.isascii() and is_utf8(data):
            repairs.append(_LOOKS_UTF8)
        if named != MARC8:
            try:
                data.decode(named)
            except UnicodeDecodeError as error:
                cause = f"The byte {data[error.start]:02X} is not {named}, the encoding named."
                raise UnreadableRecord(cause) from None
        return named


def _decode(data: bytes, encoding: str, repairs: list[str]) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        repairs.append(LOST)
        return data.decode(encoding, "replace")

"""Small files as editors save them."""

import codecs
import re

from authority_file.errors import AuthorityError
from authority_file.remedy import again_with

MARC8 = "marc-8"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Western languages have an accented letter here and there; other alphabets have runs of them,
# and East Asian code pages have pairs that start with a sign.
_NOT_WESTERN = rb"[\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{4}|[\xa2-\xa9][\xa1-\xfe]"
XML_ENCODING = rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)"""
SAVE_AS_UTF8 = 'Save it as UTF-8 (in Notepad: File, Save As, Encoding "UTF-8").'
OTHER_CODE_PAGE = (
    "is not in UTF-8, MARC-8 or Windows-1252. Name its encoding, such as windows-1251, "
    "windows-1250, gbk or shift_jis, or save it as UTF-8."
)
_WIDE = ("utf-16", "utf-32")
_ALIASES = {"ansi": "cp1252", "iso8859-1": "cp1252", "utf-8-sig": "utf-8", "gb2312": "gbk"}


def encoding_named(name: str) -> str:
    """`MARC8` or a codec, for the name that a user gave."""
    typed = name.strip().lower()
    if re.fullmatch(r"marc[-_ ]?8|ansel", typed):
        return MARC8
    try:
        codec = codecs.lookup(_ALIASES.get(typed, typed)).name
        # The formats are cut up as bytes, so ASCII must stand for itself.
        sample = "=$\\+~{<\x1b$B\x1e"
        if codec.startswith(_WIDE) or sample.encode().decode(codec) == sample:
            return _ALIASES.get(codec, codec)
    except (LookupError, ValueError):
        pass
    raise AuthorityError(
        f'"{name}" is not an encoding that can be read. Some that can: utf-8, marc-8, '
        "windows-1252, windows-1251, utf-16, gbk."
    )


def wide_encoding(head: bytes, named: str | None = None) -> str | None:
    """The codec of a file that starts with these bytes, if it is UTF-16 or UTF-32."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in that every other byte of Latin text is zero.
    sample = head[:400]
    even, odd = sample[::2], sample[1::2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) * 3 > len(high) and low.count(0) * 10 < len(low):
            return encoding
    if named and named.startswith(_WIDE):
        return f"{named}-le" if named in _WIDE else named
    return None


def declared_encoding(head: bytes) -> str | None:
    """The legacy encoding that an XML declaration names."""
    match = re.match(XML_ENCODING, head)
    if not match:
        return None
    try:
        name = codecs.lookup(match[1].decode()).name
        b"<\xe9".decode(name, "replace")  # Some codecs, such as base64, are not for text.
    except (LookupError, UnicodeError):
        return None
    if name.startswith(("utf", "ascii")):
        return None
    if name == "iso8859-1":
        return "cp1252"
    return name


def decode_named(data: bytes, name: str, encoding: str | None) -> str:
    """As `decode_text`, for a file whose encoding the user may name."""
    if encoding is None:
        try:
            return decode_text(data, name)
        except AuthorityError as error:
            raise AuthorityError(error, remedy=again_with(encoding="NAME")) from None
    if data.startswith(codecs.BOM_UTF8):
        encoding = "utf-8"
    encoding = wide_encoding(data, encoding) or encoding
    if encoding == MARC8:
        raise AuthorityError(f"{name} is text, and only MARC records are in MARC-8.")
    try:
        return unix_lines(data.decode(encoding).lstrip("\ufeff"))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        cause = f"the byte {data[error.start]:02X} is not {encoding}, the encoding named"
        raise AuthorityError(f"{name}, line {line}: {cause}.") from None


def decode_text(data: bytes, name: str) -> str:
    """The text of a typed file, with LF line ends and no byte-order mark.

    A file that is not Unicode is read as Windows-1252, Notepad's "ANSI", unless it shows signs of
    another code page or is partly UTF-8: guessing there would garble headings.
    """
    encoding = wide_encoding(data) or "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise AuthorityError(f"{name} is damaged {encoding.upper()}. {SAVE_AS_UTF8}") from None
        if not data.decode(errors="ignore").isascii() or re.search(_NOT_WESTERN, data):
            line = data.count(b"\n", 0, error.start) + 1
            raise AuthorityError(
                f"{name}, line {line}: the byte {data[error.start]:02X} is not UTF-8, and the file "
                f"does not look like Windows-1252 either. {SAVE_AS_UTF8}"
            ) from None
        text = data.decode("cp1252")
    return unix_lines(text.lstrip("\ufeff"))


def unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")

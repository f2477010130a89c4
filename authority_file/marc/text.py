"""Small files as editors save them."""

import codecs
import re

from authority_file.errors import AuthorityError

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


def wide_encoding(head: bytes) -> str | None:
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

"""Changing some data fields of a record as it came, and leaving its other bytes alone."""

import json
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from xml.sax.saxutils import escape as escape_xml

from authority_file.marc import iso2709, marcjson, mnemonics
from authority_file.marc.charset import Charset
from authority_file.marc.faults import MAX_RECORD_LENGTH, UnreadableRecord, UnwritableRecord
from authority_file.marc.marc8_writing import encode_marc8
from authority_file.marc.reading import Incoming
from authority_file.marc.record import Field
from authority_file.marc.text import MARC8
from authority_file.marc.writing import MODULES

Changes = Mapping[int, Field]
"""New fields, by the index of the field that each replaces."""

_XML_FIELD = re.compile(
    rb"<!--.*?-->|<(?P<prefix>(?:[\w.-]+:)?)(?P<name>controlfield|datafield)(?P<rest>\s[^<>]*?)?"
    rb"(?:/>|>(?P<inner>\s*).*?(?P<outer>\s*+)</(?P=prefix)(?P=name)\s*>)",
    re.DOTALL,
)
_XML_LEADER = re.compile(rb"""tag\s*=\s*["'](?:LDR|000)""")
_XML_DESIGNATOR = re.compile(rb"""\s+(?:tag|ind1|ind2)\s*=\s*(?:"[^"]*"|'[^']*')""")
_MRK_FIELD = re.compile(
    rb"(?<![^\r\n])[ \t]*=(?!LDR|000)\w{3}[^\r\n]*(?:(?:\r\n?|\n)(?![ \t]*[=\r\n]|#)[^\r\n]+)*"
)
_MRK_UNICODE = re.compile(rb"[ \t]*=(?:LDR|000)  .{9}a")


def splice(incoming: Incoming, changes: Changes, form: str, charset: Charset) -> bytes:
    """The record's new bytes, in its own format and encoding. It was read with all its fields."""
    if any("\ufffd" in str(field) for field in changes.values()):
        raise UnwritableRecord("the field has bytes that stand for no character")
    try:
        raw = _SPLICERS[form](incoming.raw, changes, charset)
        result = MODULES[form].decode(raw, charset, None, [])
    except UnicodeEncodeError as error:
        name = error.encoding.replace("cp125", "Windows-125")
        letter = error.object[error.start]
        raise UnwritableRecord(f"the file is in {name}, which lacks the letter {letter}") from None
    except (UnreadableRecord, LookupError, ValueError):
        result = None
    # Incoming files are odd in endless ways, so the result counts only if it reads back right.
    wanted = [changes.get(index, field) for index, field in enumerate(incoming.record.fields)]
    if result is None or not _are_alike(result.fields, wanted):
        raise UnwritableRecord("the record's form is too irregular to rewrite safely")
    return raw


def _are_alike(found: Sequence[Field], wanted: Sequence[Field]) -> bool:
    # MARC-8 has one spelling for what Unicode can write in several ways.
    return len(found) == len(wanted) and all(
        a == b or encode_marc8(str(a)) == encode_marc8(str(b))
        for a, b in zip(found, wanted, strict=True)
    )


def _encode(text: str, encoding: str) -> bytes:
    if encoding == "utf-8":
        return text.encode()
    try:
        # A code page has whole letters, and no diacritics apart.
        return unicodedata.normalize("NFC", text).encode(encoding)
    except UnicodeEncodeError as error:
        error.encoding = encoding  # It says only "charmap".
        raise


def _iso2709(raw: bytes, changes: Changes, charset: Charset) -> bytes:
    encoding = charset.encoding_of_fields(raw[24:], iso2709.says_unicode(raw))

    def encoded(text: str) -> bytes:
        if encoding == MARC8:
            return encode_marc8(text)
        return _encode(text, encoding)

    contents = iso2709.field_contents(raw, [])
    for index, field in changes.items():
        texts = [field.indicators, *[code + value for code, value in field.subfields]]
        contents[index] = field.tag, b"\x1f".join(map(encoded, texts))
    directory, body = b"", b""
    for tag, content in contents:
        directory += tag.encode("latin-1") + b"%04d%05d" % (len(content) + 1, len(body))
        body += content + b"\x1e"
    base = 25 + len(directory)
    length = base + len(body) + 1
    if length > MAX_RECORD_LENGTH or len(directory) != 12 * len(contents):
        raise UnwritableRecord("the record would be too long for ISO 2709")
    return b"%05d%b%05d%b%b\x1e%b\x1d" % (length, raw[5:12], base, raw[17:24], directory, body)


def _xml(raw: bytes, changes: Changes, charset: Charset) -> bytes:
    encoding = "utf-8" if charset.takes_utf8(raw) else "ascii"
    found = [
        match
        for match in _XML_FIELD.finditer(raw)
        if match["name"] and not _XML_LEADER.search(match["rest"] or b"")
    ]

    def text(value: str) -> bytes:
        return escape_xml(value).encode(encoding, "xmlcharrefreplace")

    def element(index: int, field: Field) -> bytes:
        prefix, rest, inner, outer = found[index].group("prefix", "rest", "inner", "outer")
        ind1, ind2 = map(text, field.indicators)
        designators = b' tag="%b" ind1="%b" ind2="%b"' % (text(field.tag), ind1, ind2)
        lines = [b"<%bdatafield%b%b>" % (prefix, designators, _XML_DESIGNATOR.sub(b"", rest))]
        lines += [
            b'<%bsubfield code="%b">%b</%bsubfield>' % (prefix, text(code), text(value), prefix)
            for code, value in field.subfields
        ]
        return inner.join(lines) + outer + b"</%bdatafield>" % prefix

    return _replace(raw, [match.span() for match in found], changes, element)


def _json(raw: bytes, changes: Changes, charset: Charset) -> bytes:
    # In Latin-1 a character's index is its byte's.
    text, spans = raw.decode("latin-1"), []
    decoder = json.JSONDecoder(strict=False)
    before_field = re.search(r'"fields"\s*:\s*\[\s*', text)
    while before_field:
        _, end = decoder.raw_decode(text, before_field.end())
        spans.append((before_field.end(), end))
        before_field = re.compile(r"\s*,\s*").match(text, end)

    def member(index: int, field: Field) -> bytes:
        written = marcjson.field_object(field)
        if not charset.takes_utf8(raw):
            written = json.dumps(json.loads(written))  # In ASCII, with escapes.
        return written.encode()

    return _replace(raw, spans, changes, member)


def _mrk(raw: bytes, changes: Changes, charset: Charset) -> bytes:
    encoding = charset.encoding_of_fields(raw, _MRK_UNICODE.match(raw) is not None)

    def text(value: str) -> bytes:
        if encoding == MARC8:
            return mnemonics.from_marc8(encode_marc8(value)).encode()
        return _encode(mnemonics.escape(value), encoding)

    def line(index: int, field: Field) -> bytes:
        head = f"={field.tag}  " + field.indicators.replace(" ", "\\")
        return b"$".join([head.encode(), *[text(code + value) for code, value in field.subfields]])

    return _replace(raw, [match.span() for match in _MRK_FIELD.finditer(raw)], changes, line)


def _replace(
    raw: bytes, spans: list[tuple[int, int]], changes: Changes, write: Callable[[int, Field], bytes]
) -> bytes:
    for index in sorted(changes, reverse=True):
        start, end = spans[index]
        raw = raw[:start] + write(index, changes[index]) + raw[end:]
    return raw


_SPLICERS = {"mrc": _iso2709, "xml": _xml, "json": _json, "mrk": _mrk}

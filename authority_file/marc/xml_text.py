"""What stored and exchanged MARCXML share: escaping, and a parser that resolves no entity."""

import re
from functools import cache
from typing import TYPE_CHECKING

from authority_file.marc.faults import FORBIDDEN, UnreadableRecord, UnwritableRecord
from authority_file.marc.record import Field, Record

if TYPE_CHECKING:
    from lxml.etree import XMLParser, _Element

NAMESPACE = "http://www.loc.gov/MARC21/slim"
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

# Line ends are escaped so that a subfield keeps to one line, and a parser does not turn CR to LF.
_TEXT_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\n": "&#10;", "\r": "&#13;"}
_IN_TEXT = str.maketrans(_TEXT_ESCAPES)
_IN_ATTRIBUTE = str.maketrans({**_TEXT_ESCAPES, '"': "&quot;", "\t": "&#9;"})

# libxml2's words for the slips that an edit by hand makes, and ours.
_CAUSES = {
    "EntityRef": "an ampersand must be written &amp;",
    "invalid element name": "a < in the text must be written &lt;",
    "Entity '(.*)' not defined": r"&\1; is an entity, which is never resolved. Type the character",
    "AttValue: .* expected": 'a tag, indicator or code must stand in straight quotes (")',
    r"tag mismatch: (\S+) and (\S+)": r"</\2> stands where </\1> should",
    r"Premature end of data in tag (\S+)": r"</\1> is missing",
    "Extra content": "the file holds more than one record, or text after it",
    "XML_PARSE_HUGE": "it is nested too deeply or holds an endless text",
}


def unescape(text: str) -> str:
    """Undo the escapes that `elements` writes in text."""
    if "&" in text:
        for character, reference in reversed(_TEXT_ESCAPES.items()):
            text = text.replace(reference, character)
    return text


def elements(record: Record) -> str:
    """The leader and the fields, in the order given, an element a line."""
    lines = [f"  <leader>{_text(record.leader)}</leader>\n"]
    lines += [_element(field) for field in record.fields]
    text = "".join(lines)
    found = FORBIDDEN.search(text)
    if found:
        raise UnwritableRecord.of(record, "XML", f"it holds the character U+{ord(found[0]):04X}")
    return text


def _element(field: Field) -> str:
    tag, indicators, subfields, data = field
    tag = _attribute(tag)
    if not indicators:
        return f'  <controlfield tag="{tag}">{_text(data)}</controlfield>\n'
    lines = "".join(
        [f'    <subfield code="{_attribute(c)}">{_text(v)}</subfield>\n' for c, v in subfields]
    )
    ind1, ind2 = _attribute(indicators[0]), _attribute(indicators[1:])
    return f'  <datafield tag="{tag}" ind1="{ind1}" ind2="{ind2}">\n{lines}  </datafield>\n'


def _text(text: str) -> str:
    if "&" in text or "<" in text or ">" in text or "\n" in text or "\r" in text:
        return text.translate(_IN_TEXT)
    return text


def _attribute(text: str) -> str:
    if text.isalnum() or text == " ":
        return text
    return text.translate(_IN_ATTRIBUTE)


def parse_xml(data: bytes) -> "_Element":
    """The root of a UTF-8 document, whatever encoding it declares."""
    from lxml import etree

    try:
        return etree.fromstring(data, _parser())
    except etree.XMLSyntaxError as error:
        # libxml2 counts lines from the start of `data`, which need not be the start of a file.
        cause = re.sub(r",? line \d+(, column \d+)?", "", error.msg).strip()
        for pattern, plainly in _CAUSES.items():
            match = re.search(pattern, cause)
            if match:
                cause = match.expand(plainly)
                break
        raise UnreadableRecord(f"The XML is not well-formed: {cause}.", error.lineno or 1) from None


def local_name(element: "_Element") -> str:
    return element.tag.rpartition("}")[2]


@cache
def _parser() -> "XMLParser":
    from lxml import etree

    return etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )

"""MARCXML as it is exchanged.

Records are cut out of the text and parsed one by one. So a broken record spoils no other, any
wrapper (SRU, OAI-PMH) is passed over, and no DOCTYPE ever reaches the parser.
"""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from authority_file.marc.charset import Charset
from authority_file.marc.faults import FORBIDDEN, UnreadableRecord
from authority_file.marc.plain_xml import read_plain
from authority_file.marc.record import Field, Record, Subfield
from authority_file.marc.repair import CONTROLS_REMOVED, control_field, data_field, mend_leader
from authority_file.marc.xml_text import DECLARATION, NAMESPACE, elements, local_name, parse_xml

if TYPE_CHECKING:
    from lxml.etree import _Element

HEADER = f'{DECLARATION}<collection xmlns="{NAMESPACE}">\n'.encode()
SEPARATOR = b""
FOOTER = b"</collection>\n"

PADDING = re.compile(rb"\s*+")

_PREFIX = rb"(?:[\w.-]{1,40}+:)?"
_RECORD_TAG = re.compile(
    rb"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:\]\]>|\Z)|(/?)%brecord(?=[\s>/])[^<>]*+>)" % _PREFIX,
    re.DOTALL,
)
_RECORD_WORD = re.compile(rb"record(?=[\s>/])")
_OPENING = re.compile(rb"<%brecord[\s>]" % _PREFIX)
_CONTENT = re.compile(rb"(?:<|&lt;)/?%b(?:leader|controlfield|datafield|subfield)[\s>&]" % _PREFIX)
_COMMENT_OR_CDATA = re.compile(rb"<!--.*?(?:-->|(\Z))|<!\[CDATA\[.*?(?:\]\]>|(\Z))", re.DOTALL)
_PACKED = re.compile(
    r"(?s)(?>.*?<[\w.:-]*recordData[^<>]*>)(\s*(?:&lt;|<!\[CDATA\[).*)</[\w.:-]*recordData"
)
_BARE_AMPERSAND = r"&(?!#?\w+;)"
_CONTROL_REFERENCE = r"&#(?:x0*(?:[0-8bcefBCEF]|1[0-9a-fA-F])|0*(?:[0-8]|1[124-9]|2[0-9]|3[01]));"


def boundary(buffer: bytes, start: int) -> int:
    """A piece ends before a start tag or after an end tag, so a record lacking one stays apart."""
    for match in _record_tags(buffer, start):
        slash = match[1]  # None for a comment or a CDATA section.
        if slash:
            return match.end()
        if slash is not None and match.start() > start:
            return match.start()
    return -1


def _record_tags(buffer: bytes, start: int) -> Iterator[re.Match[bytes]]:
    """Finding the word is far quicker than trying each tag, until a comment may hide one."""
    for word in _RECORD_WORD.finditer(buffer, start):
        if buffer.find(b"!", start, word.end()) >= 0 and buffer.find(b"<!", start, word.end()) >= 0:
            yield from _RECORD_TAG.finditer(buffer, start)
            return
        start = max(start, buffer.rfind(b"<", start, word.end()))
        match = _RECORD_TAG.match(buffer, start)
        if match:
            yield match
        start = word.end()


def decode(
    raw: bytes, charset: Charset, tags: frozenset[str] | None, repairs: list[str]
) -> Record | None:
    """The record, or None for a piece of the wrapper."""
    visible = raw
    if b"<!" in raw:
        visible = _COMMENT_OR_CDATA.sub(_visible, raw)
    if not _CONTENT.search(visible):
        return None
    if not _OPENING.match(raw):
        raise UnreadableRecord("Fields stand outside any <record>.")
    if not raw.endswith(b">") or b"record" not in raw[raw.rfind(b"<") :]:
        raise UnreadableRecord("The record is cut short: it has no </record>.")
    text = charset.decode(raw, repairs)
    record = read_plain(text, tags, repairs)
    if record:
        return record
    if visible != raw:
        repairs.append("XML comment dropped")
    packed = "recordData" in text and _PACKED.match(text)
    if packed:
        # SRU's string packing: the record is the text of an element.
        text = re.sub(r"<\?xml[^>]*>", "", parse_xml(f"<r>{packed[1]}</r>".encode()).text or "")
    leader, fields = None, []
    for element in _children(_parse(text, repairs)):
        name, tag = local_name(element), element.get("tag", "")
        if name == "leader" or tag in ("LDR", "000"):
            if leader is not None and name == "leader":
                raise UnreadableRecord("The record has two leaders.")
            leader = leader or _content(element, repairs)
        elif name not in ("controlfield", "datafield"):
            raise UnreadableRecord(f"The record holds the unknown element <{name}>.")
        elif tags is None or tag in tags:
            fields.append(_field(element, name, tag, repairs))
    return Record(mend_leader(leader, repairs), tuple(fields))


def _visible(section: re.Match[bytes]) -> bytes:
    reaches_the_end = section.lastindex is not None
    if reaches_the_end:
        raise UnreadableRecord(
            "A comment or CDATA section is never closed, and hides the rest of the file.",
            section.string.count(b"\n", 0, section.start()) + 1,
        )
    if section[0].startswith(b"<!--"):
        return b""
    return section[0]


def _parse(text: str, repairs: list[str]) -> "_Element":
    own_prefixes = re.findall(r"\A<([\w.-]+):", text) or ["marc"]
    try:
        return _parse_within({"xsi", *own_prefixes}, text)
    except UnreadableRecord:
        text, controls = re.subn(f"{FORBIDDEN.pattern}|{_CONTROL_REFERENCE}", "", text)
        if controls:
            repairs.append(CONTROLS_REMOVED)
        if "<![CDATA[" not in text and re.search(_BARE_AMPERSAND, text):
            repairs.append("bare & read as an ampersand")
            text = re.sub(_BARE_AMPERSAND, "&amp;", text)
        prefixes = re.findall(r"[<\s]([A-Za-z_][\w.-]{0,40}):[A-Za-z_]", text, re.ASCII)
        return _parse_within(set(prefixes) - {"xml", "xmlns"}, text)


def _parse_within(prefixes: set[str], text: str) -> "_Element":
    """Parse inside a stand-in for the ancestors, which may have declared prefixes."""
    declarations = "".join(f' xmlns:{prefix}="urn:{prefix}"' for prefix in prefixes)
    root = parse_xml(f"<collection{declarations}>{text}</collection>".encode())
    if len(root) != 1:
        raise UnreadableRecord("This is not one <record>.")
    return root[0]


def _field(element: "_Element", name: str, tag: str, repairs: list[str]) -> Field:
    if name == "controlfield":
        return control_field(tag, _content(element, repairs), repairs)
    subfields: list[Subfield] = []
    if not len(element) and element.text and element.text.strip():
        subfields.append(("", element.text))
    else:
        for child in _children(element):
            if not child.tag.endswith("subfield"):
                raise UnreadableRecord(f"Field {tag} holds the element <{local_name(child)}>.")
            subfields.append((child.get("code", ""), _content(child, repairs)))
    return data_field(tag, element.get("ind1", ""), element.get("ind2", ""), subfields, repairs)


def _children(parent: "_Element") -> "list[_Element]":
    children = list(parent)
    stray = "".join([parent.text or "", *[child.tail or "" for child in children]]).strip()
    if stray:
        raise UnreadableRecord(f'The text "{stray[:40]}" stands outside any subfield.')
    return children


def _content(element: "_Element", repairs: list[str]) -> str:
    if len(element):
        repairs.append("markup inside a field dropped")
        return "".join(map(str, element.itertext()))
    return element.text or ""


def encode(record: Record) -> bytes:
    """One <record> of a collection. The schema wants the control fields first."""
    fields = sorted(record.fields, key=lambda field: field.indicators != "")
    return f"<record>\n{elements(Record(record.leader, tuple(fields)))}</record>\n".encode()

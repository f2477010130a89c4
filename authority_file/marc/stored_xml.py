"""A stored record as MARCXML."""

import re
from typing import TYPE_CHECKING

from authority_file.marc.faults import UnreadableRecord, kind_fault, length_fault
from authority_file.marc.record import Field, Record
from authority_file.marc.xml_text import (
    DECLARATION,
    NAMESPACE,
    elements,
    local_name,
    parse_xml,
    unescape,
)
from authority_file.remedy import by

if TYPE_CHECKING:
    from lxml.etree import _Element

_START = f'{DECLARATION}<record xmlns="{NAMESPACE}">\n'
_END = "</record>\n"

_TEXT = r"[ -;=?-\xff]*+"
_CANONICAL = re.compile(
    (
        rf"{re.escape(_START)}  <leader>00000[a-z ]{{5}}2200000[ -%'-;=?-~]{{7}}</leader>\n"
        rf'(?:  <controlfield tag="00[0-9]">{_TEXT}</controlfield>\n)*'
        r'(?:  <datafield tag="(?!00)[0-9]{3}" ind1="[0-9a-z ]" ind2="[0-9a-z ]">\n'
        rf'(?:    <subfield code="[0-9a-zA-Z]">{_TEXT}</subfield>\n)*'
        rf"  </datafield>\n)*{_END}"
    ).encode()
).fullmatch
_ODD_REFERENCE = re.compile(r"&(?!amp;|lt;|gt;|#10;|#13;)").search
_CONTROL_FIELDS = re.compile(r'tag="(...)">([^<]*)').findall
_SUBFIELDS = re.compile(r'<subfield code="(.)">([^<]*)').findall
_LEADER = len(_START + "  <leader>")
# Where things stand in the text that follows `<datafield tag="`.
_TAG = slice(3)
_IND1 = len('100" ind1="')
_IND2 = len('100" ind1="1" ind2="')
_BODY = len('100" ind1="1" ind2=" ">')
_new = tuple.__new__

_ATTRIBUTES = {
    "collection": (),
    "record": ("type",),
    "leader": (),
    "controlfield": ("tag",),
    "datafield": ("tag", "ind1", "ind2"),
    "subfield": ("code",),
}


def serialize(record: Record) -> bytes:
    return f"{_START}{elements(record)}{_END}".encode()


def parse_canonical(data: bytes) -> Record | None:
    """Read an everyday canonical file without an XML parser. None leaves the file to `parse`."""
    if not _CANONICAL(data):
        return None
    try:
        text = data.decode()
    except UnicodeDecodeError:
        return None
    if "\ufffe" in text or "\uffff" in text:
        return None
    head, *parts = text.split('<datafield tag="')
    fields = [_new(Field, (tag, "", (), value)) for tag, value in _CONTROL_FIELDS(head, _LEADER)]
    fields += [
        _new(Field, (part[_TAG], part[_IND1] + part[_IND2], tuple(_SUBFIELDS(part, _BODY)), ""))
        for part in parts
    ]
    if "&" in text:
        if _ODD_REFERENCE(text):
            return None
        fields = [_unescape(field) for field in fields]
    return _new(Record, (head[_LEADER : _LEADER + 24], tuple(fields)))


def _unescape(field: Field) -> Field:
    tag, indicators, subfields, data = field
    subfields = tuple([(code, unescape(value)) for code, value in subfields])
    return Field(tag, indicators, subfields, unescape(data))


def parse(text: str) -> tuple[Record, tuple[int, ...]]:
    doctype = text.find("<!DOCTYPE")
    if doctype >= 0:
        raise UnreadableRecord(
            "The file has a DOCTYPE. MARCXML needs none, and entities are never resolved.",
            text.count("\n", 0, doctype) + 1,
        )
    start = re.search(r"<(?:[\w.-]{1,40}:)?record[\s>]", text)
    comment = -1
    if start:
        comment = text.find("<!--", start.end(), text.rfind("record>"))
    if comment >= 0:
        raise UnreadableRecord(
            "The record holds an XML comment, which the next command that writes it would drop. "
            "Put a note in a 667 field.",
            text.count("\n", 0, comment) + 1,
        )
    # XML allows no blank line above the declaration, so such lines move below it.
    root = parse_xml(re.sub(r"\A(\s++)(<\?xml[^>]*>)", r"\2\1", text).encode())
    if _name(root, "record", "collection") == "collection":
        records = _children(root, "record")
        if len(records) != 1:
            raise UnreadableRecord(
                f"The file holds {len(records)} records, not one. "
                "A file of records must be imported.",
                _line(records[1] if records else root),
                remedy=by("import", "FILE"),
            )
        root = records[0]
    children = _children(root, "leader", "controlfield", "datafield")
    leaders = [child for child in children if local_name(child) == "leader"]
    if not leaders:
        raise _fault(root, "The record has no leaders. It needs one.")
    if len(leaders) > 1:
        raise _fault(leaders[1], f"The record has {len(leaders)} leaders. It needs one.")
    children.remove(leaders[0])
    record = Record(_content(leaders[0]), tuple(map(_field, children)))
    return record, tuple(map(_line, leaders + children))


def _field(element: "_Element") -> Field:
    tag = _attribute(element, "tag")
    is_control = local_name(element) == "controlfield"
    cause = kind_fault(tag, is_control)
    if cause:
        raise _fault(element, cause)
    if is_control:
        return Field(tag, data=_content(element))
    indicators = _character(element, tag, "ind1") + _character(element, tag, "ind2")
    children = _children(element, "subfield")
    subfields = [(_character(child, tag, "code"), _content(child)) for child in children]
    return Field(tag, indicators, tuple(subfields))


def _name(element: "_Element", *expected: str) -> str:
    name = local_name(element)
    if name not in expected:
        names = " or ".join(f"<{other}>" for other in expected)
        raise _fault(element, f"<{name}> stands where only {names} can.")
    if element.tag not in (name, f"{{{NAMESPACE}}}{name}"):
        raise _fault(element, f"<{name}> is not in MARCXML's namespace, {NAMESPACE}.")
    for attribute in map(str, element.attrib):
        if attribute not in (*_ATTRIBUTES[name], "id") and "XMLSchema-instance}" not in attribute:
            raise _fault(element, f'<{name}> has the unknown attribute "{attribute}".')
    return name


def _children(parent: "_Element", *expected: str) -> "list[_Element]":
    children = list(parent)
    for child in children:
        _name(child, *expected)
    for element, text in [(parent, parent.text), *((child, child.tail) for child in children)]:
        stray = (text or "").strip()
        if stray:
            raise _fault(element, f'The text "{stray[:40]}" stands outside any <{expected[-1]}>.')
    return children


def _content(element: "_Element") -> str:
    if len(element):
        raise _fault(
            element[0],
            f"<{local_name(element)}> holds the markup <{local_name(element[0])}>. "
            "Write < in the text as &lt;.",
        )
    return element.text or ""


def _attribute(element: "_Element", name: str) -> str:
    value = element.get(name)
    if value is None:
        raise _fault(element, f'<{local_name(element)}> has no "{name}" attribute.')
    return value


def _character(element: "_Element", tag: str, name: str) -> str:
    value = _attribute(element, name)
    cause = length_fault(tag, name, value)
    if cause:
        raise _fault(element, cause)
    return value


def _line(element: "_Element") -> int:
    line: object = element.sourceline
    return line if isinstance(line, int) else 1


def _fault(element: "_Element", cause: str) -> UnreadableRecord:
    return UnreadableRecord(cause, _line(element))

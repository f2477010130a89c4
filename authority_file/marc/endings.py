"""Whether a file breaks off, which shows in how it ends, given how it began."""

import re

from authority_file.marc import marcjson

_FILLER = b" \t\r\n\x00\x1a"
_XML_ASIDES = re.compile(rb"<!--.*?-->|<\?.*?\?>", re.DOTALL)
_XML_ROOT = re.compile(rb"<([A-Za-z_][\w.:-]*)[^<>]*>")
_JSON_STRING = re.compile(rb'"[^"\\\n]*(?:\\.[^"\\\n]*)*"?')
_MRK_LENGTH = re.compile(rb"\s*=(?:LDR|000)  ([0-9]{5})")
_MRK_DATA_FIELD = re.compile(rb"[\r\n][ \t]*=(?!00|LDR)\w{3}")
_MRK_HALF_LINE = re.compile(
    rb"[\r\n]=(?:\w{0,3} {0,2}|(?!00)[0-9]{3}  (?:.{1,2}|.*(?:\$.?|\{\w*)))\Z"
)
_MRK_BLANK_LINE = re.compile(rb"(?:\r?\n[ \t]*\r?\n|\r\r)")
# A change of encoding moves a record's length by a few bytes.
_LENGTH_TOLERANCE = 12


def broken_ending(form: str, head: bytes, ending: bytes) -> str:
    """What shows that the file is not whole, if anything. `ending` starts at its last record."""
    return _JUDGES[form](head, ending)


def _iso2709(head: bytes, ending: bytes) -> str:
    ending = ending.rstrip(_FILLER)
    if ending.endswith(b"\x1d"):
        return ""
    # A record that lacks only its terminator has every field that its directory lists.
    directory, _, fields = ending[24:].partition(b"\x1e")
    if fields.endswith(b"\x1e") and fields.count(b"\x1e") >= len(directory) // 12:
        return ""
    if b"\x1e" not in ending and not ending[:5].isdigit():
        return ""  # A remark after the last record, which is reported as unreadable.
    return "its last record is cut short"


def _xml(head: bytes, ending: bytes) -> str:
    root = _XML_ROOT.search(_XML_ASIDES.sub(b"", head[:65_536]))
    if not root or root[0].endswith(b"/>"):
        return ""
    ending = _XML_ASIDES.sub(b"", ending[-65_536:])
    name = re.escape(root[1].rpartition(b":")[2])
    closing = re.match(rb"(?s).*</(?:[\w.-]+:)?%b\s*>" % name, ending)
    if not closing:
        return f"</{root[1].decode()}> is missing"
    if b"<" in ending[closing.end() :]:
        return "what follows its last whole record is cut short"
    return ""


def _json(head: bytes, ending: bytes) -> str:
    first = marcjson.START.search(head)
    opening = head[: first.start()] if first else b""
    marks = _JSON_STRING.sub(b"", opening) + _JSON_STRING.sub(b"", ending)
    for opener, closer in ("[]", "{}"):
        if marks.count(opener.encode()) > marks.count(closer.encode()):
            return f"the closing {closer} is missing"
    return ""


def _mrk(head: bytes, ending: bytes) -> str:
    """The format has no closing mark, and a typed file may lack its last line end."""
    text = ending.rstrip(_FILLER)
    after = ending[len(text) :]
    if _MRK_BLANK_LINE.search(after):
        return ""
    has_line_end = b"\n" in after or b"\r" in after
    is_half_line = not has_line_end and (_MRK_HALF_LINE.search(text) or _ends_in_half_utf8(text))
    if is_half_line or not _MRK_DATA_FIELD.search(text):
        return "its last record is cut short"
    first = _MRK_BLANK_LINE.split(head.lstrip(), maxsplit=1)[0]
    lengths_hold = abs(_missing_bytes(first)) <= _LENGTH_TOLERANCE
    if _missing_bytes(text) > _LENGTH_TOLERANCE and (lengths_hold or not has_line_end):
        return (
            "its last record is shorter than its leader says. If the record is whole, put a blank "
            "line after it"
        )
    return ""


def _missing_bytes(record: bytes) -> int:
    """How much shorter a record in line form is than its leader says."""
    stated = _MRK_LENGTH.match(record)
    if not stated or not int(stated[1]):
        return 0
    _, *fields = filter(None, record.strip().splitlines())
    # In ISO 2709 a directory entry and a terminator take the place of `=100  `.
    return int(stated[1]) - 26 - sum(len(field) + 7 for field in fields)


def _ends_in_half_utf8(text: bytes) -> bool:
    try:
        text.decode()
    except UnicodeDecodeError as error:
        return error.reason == "unexpected end of data" and not text[: error.start].isascii()
    return False


_JUDGES = {"mrc": _iso2709, "xml": _xml, "json": _json, "mrk": _mrk}

"""A stored record as MARC-in-JSON."""

import json
import re
from json.encoder import encode_basestring as quote
from typing import Any

from authority_file import resources
from authority_file.marc.faults import UnreadableRecord, kind_fault
from authority_file.marc.record import Field, Record
from authority_file.remedy import by

_MAX_DEPTH = 100
_LONGEST_SHOWN = 80
_STRING = r'"(?:[^"\\]++|\\.)*"'
_TOKEN = rf"({_STRING})(\s*:)?|[\[\]{{}},\n]"

# No escape here but \" and \\, so that nothing has a second spelling.
_TEXT = r'"[^"\\\x00-\x1f]*+(?:\\["\\][^"\\\x00-\x1f]*+)*"'
_CANONICAL = re.compile(
    (
        r'\{\n  "leader": "00000[a-z ]{5}2200000[0-9a-z ]{7}",\n  "fields": \[\n'
        rf'(?:    \{{"(?:00[0-9]": {_TEXT}|(?!00)[0-9]{{3}}": '
        r'\{"ind1": "[0-9a-z ]", "ind2": "[0-9a-z ]", "subfields": \[\n'
        rf'(?:      \{{"[0-9a-zA-Z]": {_TEXT}\}},?\n)*    \]\}})\}},?\n)*  \]\n\}}\n'
    ).encode()
).fullmatch
_load_pairs = json.JSONDecoder(object_pairs_hook=tuple).decode
_new = tuple.__new__

Path = tuple[str | int, ...]


def serialize(record: Record) -> bytes:
    fields = _lines([_member(field) for field in record.fields])
    text = f'{{\n  "leader": {quote(record.leader)},\n  "fields": [\n{fields}  ]\n}}\n'
    return text.encode()


def _member(field: Field) -> str:
    tag, indicators, subfields, data = field
    if not indicators:
        return f"    {{{quote(tag)}: {quote(data)}}}"
    lines = _lines([f"      {{{quote(code)}: {quote(value)}}}" for code, value in subfields])
    return (
        f'    {{{quote(tag)}: {{"ind1": {quote(indicators[0])}, "ind2": {quote(indicators[1:])}, '
        f'"subfields": [\n{lines}    ]}}}}'
    )


def _lines(items: list[str]) -> str:
    if not items:
        return ""
    return ",\n".join(items) + "\n"


def parse_canonical(data: bytes) -> Record | None:
    """Read an everyday canonical file. None leaves the file to `parse`."""
    if not _CANONICAL(data):
        return None
    try:
        (_, leader), (_, members) = _load_pairs(data.decode())
    except ValueError:
        return None
    fields = []
    for ((tag, value),) in members:
        if tag < "010":
            fields.append(_new(Field, (tag, "", (), value)))
        else:
            (_, ind1), (_, ind2), (_, subfields) = value
            pairs = tuple([pair for (pair,) in subfields])
            fields.append(_new(Field, (tag, ind1 + ind2, pairs, "")))
    return _new(Record, (leader, tuple(fields)))


def parse(text: str) -> tuple[Record, tuple[int, ...]]:
    document = load_json(text)
    lines = _locate(text)
    root: Path = ()
    if isinstance(document, list):
        if len(document) != 1:
            raise UnreadableRecord(
                f"The file holds {len(document)} records, not one. "
                "A file of records must be imported.",
                remedy=by("import", "FILE"),
            )
        document, root = document[0], (0,)
    record = _record(document)
    if record is None:
        cause, path = _explain(document)
        raise UnreadableRecord(cause, lines.get(root + path, 1))
    places = [lines[*root, "fields", index] for index in range(len(record.fields))]
    for field, line in zip(record.fields, places, strict=True):
        cause = kind_fault(field.tag, field.is_control)
        if cause:
            raise UnreadableRecord(cause, line)
    return record, (lines[*root, "leader"], *places)


def load_json(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise json_fault(error) from None


def json_fault(error: Exception) -> UnreadableRecord:
    if not isinstance(error, json.JSONDecodeError):
        return UnreadableRecord("The JSON is nested too deeply or holds an endless number.")
    cause, line = error.msg.removesuffix(" at").removesuffix(" starting"), error.lineno
    before = error.doc[: error.pos].rstrip()
    found = error.doc[error.pos : error.pos + 1]
    if found in ("“", "”", "'"):
        cause = 'text must stand in straight quotes (")'
    elif found == "\xa0":
        cause = "a no-break space stands for a blank"
    elif found in ("]", "}") and before.endswith(","):
        cause, line = f"no comma may stand before the closing {found}", before.count("\n") + 1
    elif cause == "Invalid control character":
        cause = 'a closing " is missing, or the text holds a tab'
    elif cause == "Expecting ',' delimiter" and found:
        cause = 'a comma or bracket is missing, or a " in the text is not written \\"'
    return UnreadableRecord(f"The JSON is not well-formed: {cause}.", line)


def _locate(text: str) -> dict[Path, int]:
    """The line of each key and container of well-formed JSON. Refuses what `json` lets pass."""
    lines: dict[Path, int] = {}
    path: list[str | int] = []
    line = 1
    for token in re.finditer(_TOKEN, text):
        mark, quoted, colon = token.group(0, 1, 2)
        if quoted:
            string = json.loads(quoted)
            if re.search("[\ud800-\udfff]", string):
                raise UnreadableRecord("A \\u escape stands for half a character.", line)
            if colon:
                path[-1] = string
                if tuple(path) in lines:
                    raise UnreadableRecord(f'The key "{string}" occurs twice in one object.', line)
                lines[tuple(path)] = line
        elif mark in "[{":
            if len(path) == _MAX_DEPTH:
                raise UnreadableRecord("The JSON is nested too deeply.", line)
            lines.setdefault(tuple(path), line)
            path.append(0 if mark == "[" else "")
        elif mark in "]}":
            path.pop()
        elif mark == "," and isinstance(path[-1], int):
            path[-1] += 1
        line += mark.count("\n")
    return lines


def _record(document: object) -> Record | None:
    match document:
        case {"leader": str(leader), "fields": list(members), **rest} if not rest:
            fields = [field for field in map(_field, members) if field]
            if len(fields) == len(members):
                return Record(leader, tuple(fields))
    return None


def _field(member: object) -> Field | None:
    match _only_pair(member):
        case (tag, str(data)):
            return Field(tag, data=data)
        case (tag, {"ind1": str(ind1), "ind2": str(ind2), "subfields": list(members), **rest}):
            pairs = [pair for pair in map(_only_pair, members) if pair]
            subfields = tuple((c, v) for c, v in pairs if len(c) == 1 and isinstance(v, str))
            if len(ind1) == len(ind2) == 1 and len(subfields) == len(members) and not rest:
                return Field(tag, ind1 + ind2, subfields)
    return None


def _only_pair(member: object) -> tuple[str, object] | None:
    if isinstance(member, dict) and len(member) == 1:
        return next(iter(member.items()))
    return None


def _explain(document: Any) -> tuple[str, Path]:
    """What the schema says is wrong, and where."""
    from authority_file.schema_errors import schema_errors

    error = next(schema_errors(document, resources.schema("record.schema.json")))
    path = tuple(error.path)
    where = ""
    if len(path) > 2:
        _fields, _index, tag, *_ = path
        where = f" in field {tag}"
    # The message starts with the faulty value, which can be a whole record.
    value = repr(error.instance)
    shown = json.dumps(error.instance, ensure_ascii=False)
    if len(shown) > _LONGEST_SHOWN:
        shown = shown[:_LONGEST_SHOWN] + "..."
    cause = error.message.replace(value, shown, 1)[:200]
    return f"The record is not MARC-in-JSON{where}: {cause}.", path

"""Several fields or a whole record, pasted from Connexion, MarcEdit or a catalog's MARC view."""

from typing import NamedTuple

from authority_file.editing.rows.rows import Layout, Row, layout_for
from authority_file.editing.rows.sheet import Sheet
from authority_file.errors import AuthorityError
from authority_file.headings.authority import HEADING_TAGS
from authority_file.marc.connexion import labeled_codes, with_codes
from authority_file.marc.definitions import field_definition
from authority_file.marc.lines import LineError, parse_record
from authority_file.marc.record import Field, Record
from authority_file.marc.text import unix_lines
from authority_file.remedy import by
from authority_file.wording import printable

_IDENTITY = ("001", "003", "005")
"""These say which record it is and which copy, so a pasted record does not bring its own."""


class Clipping(NamedTuple):
    record: Record
    """With an empty leader if the text has none."""
    codes: dict[str, str]
    """Those of Connexion's fixed-field block."""
    unread: list[Row]
    """The lines that are no fields, as rows without a tag, so that nothing is lost."""

    @property
    def is_whole(self) -> bool:
        has_head = self.record.leader or self.codes or self.record.tagged("008", "040")
        return bool(has_head and self.record.tagged(*HEADING_TAGS))


class Pasted(NamedTuple):
    added: Layout
    """The rows with those of the fields that they lack."""
    left_out: list[Field]
    """What that passes over of a whole record: fields that may stand only once, and differ."""
    replaced: Layout | None
    """For a whole record: the rows with it in their place."""


def read_clipping(text: str) -> Clipping:
    if text.lstrip().startswith(("<", '{"', "[{")) or "\x1e" in text:
        message = "This is a file's content, and not lines of fields. Import the file."
        raise AuthorityError(message, remedy=by("import", "FILE"))
    leaders, unread = [], []
    fields: list[Field] = []
    codes: dict[str, str] = {}
    for line in unix_lines(text).lstrip("\ufeff").split("\n"):
        labeled = labeled_codes(line)
        codes |= labeled
        if labeled or not line.strip():
            continue
        try:
            part = parse_record(line)
        except LineError:
            part = Record("", ())
        if part.leader:
            leaders.append(part.leader)
        elif part.fields:
            fields += part.fields
        else:
            unread.append(Row("", "", printable(line.strip())))
    record = Record("".join(leaders), tuple(fields))
    if max(len(leaders), len(record.tagged("008")), len(record.tagged("040"))) > 1:
        message = "This is more than one record. Paste one, or save them in a file and import it."
        raise AuthorityError(message, remedy=by("import", "FILE"))
    return Clipping(record, codes, unread)


def paste(sheet: Sheet, text: str) -> Pasted:
    clipping, reading = read_clipping(text), sheet.read()
    record, left_out = _with_added(reading.record, clipping)
    added = layout_for(record, reading, len(sheet.rows)) + list(clipping.unread)
    if not clipping.is_whole:
        return Pasted(added, left_out, None)
    replaced = layout_for(replaced_by(reading.record, clipping), reading, len(sheet.rows))
    return Pasted(added, left_out, replaced + list(clipping.unread))


def replaced_by(record: Record, clipping: Clipping) -> Record:
    """The pasted record under this one's number, and with its leader or 008 where it has none."""
    pasted = clipping.record
    kept = record.tagged(*_IDENTITY)
    if not pasted.get("008"):
        kept += record.tagged("008")
    fields = [_as_held(field, record) for field in pasted.fields if field.tag not in _IDENTITY]
    whole = Record(pasted.leader or record.leader, (*kept, *fields))
    return with_codes(whole.in_unicode(), clipping.codes)


def _with_added(record: Record, clipping: Clipping) -> tuple[Record, list[Field]]:
    left_out = []
    if not clipping.is_whole:
        leader = clipping.record.leader or record.leader
        record = with_codes(record._replace(leader=leader), clipping.codes)
    for field in clipping.record.fields:
        if _as_held(field, record) in record.fields or field.tag in _IDENTITY:
            continue
        definition = field_definition(field.tag)
        is_single = definition is not None and not definition.repeats
        is_second = field.tag in HEADING_TAGS or (is_single and record.get(field.tag))
        if clipping.is_whole and is_second:
            left_out.append(field)
        elif field.tag == "008":
            record = record.with_control("008", field.data)
        else:
            record = record.add(field)
    return record, left_out


def _as_held(field: Field, record: Record) -> Field:
    """The record's own field if the two differ only in what pasting loses: blanks, composition."""

    def bare(each: Field) -> Field:
        return each.normalized("NFD").with_subfields(
            (code, value.strip()) for code, value in each.normalized("NFD").subfields
        )

    return next((held for held in record.tagged(field.tag) if bare(held) == bare(field)), field)

"""A record as rows of text, and the record that edited rows stand for."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from authority_file.editing.edit.record_text import leader_and_fields, read_line
from authority_file.marc.lines import LineError
from authority_file.marc.record import Field, Record
from authority_file.records.conditions import LEADER
from authority_file.records.diff import pair_fields
from authority_file.wording import printable

_OCLC_DELIMITER = re.compile(r"(?<!\S)[ǂ‡](?=[a-z0-9]\s)")


class Row(NamedTuple):
    """A field as it is typed, with # for a blank. The leader is a row too."""

    tag: str
    indicators: str
    text: str

    def __str__(self) -> str:
        return " ".join(part for part in self if part)


Layout = list[int | Row]
"""Rows after a change: each is a new one, or the index of one that stays as it is."""


class Reading(NamedTuple):
    """What rows stand for. Empty rows and faulty ones give no field."""

    record: Record
    places: list[int]
    """The index of each field's row."""
    leader_place: int | None
    faults: dict[int, str]
    """By index, why a row cannot be read."""


def row_of(field: Field) -> Row:
    indicators = field.indicators.replace(" ", "#")
    text = str(field)[len(field.tag) + 1 + len(indicators) :]
    if not field.is_control:
        text = text.removeprefix(" ")
    return Row(printable(field.tag), printable(indicators), printable(text))


def rows_of(record: Record) -> list[Row]:
    return [row_of(field) for field in leader_and_fields(record)]


def read_rows(rows: Sequence[Row], basis: Record) -> Reading:
    """A row that shows a field of the basis gives that very field, blanks and all."""
    known: dict[Row, list[Field]] = defaultdict(list)
    for old in leader_and_fields(basis):
        known[row_of(old)].append(old)
    leader, leader_place = basis.leader, None
    fields, places, faults = [], [], {}
    for place, row in enumerate(rows):
        try:
            field = known[row].pop(0) if known[row] else field_of(row, basis)
        except LineError as error:
            faults[place] = str(error)
            continue
        if field is None:
            continue
        if field.tag != LEADER:
            fields.append(field)
            places.append(place)
        elif leader_place is None:
            leader, leader_place = field.data, place
        else:
            faults[place] = "The record has a leader already."
    return Reading(Record(leader, tuple(fields)), places, leader_place, faults)


def field_of(row: Row, basis: Record) -> Field | None:
    """The field of a row that was typed; None if it has no text. Raises `LineError`."""
    tag, text = row.tag.strip(), row.text.replace("\n", " ").strip()
    if text in ("", "$a"):
        return None
    if not re.fullmatch("[0-9]{3}|[A-Z]{3}", tag):
        raise LineError("Give this field a tag of three digits, or remove it.")
    line = f"{tag} {text}"
    is_local_control = tag.isalpha() and not row.indicators
    if not tag.startswith("00") and not is_local_control:
        text = _OCLC_DELIMITER.sub("$", text)
        if not text.startswith("$"):
            text = f"$a {text}"
        indicators = row.indicators.replace(" ", "#") or "##"
        if not re.fullmatch(r"\w{1,2}", re.sub(r"[#\\^|]", "_", indicators)):
            raise LineError("An indicator is a digit, or # for a blank.")
        line = f"{tag} {indicators} {text}"
    [field] = read_line(line, 1, [basis])
    return field


def layout_for(record: Record, reading: Reading, count: int) -> Layout:
    """The `count` rows that were read, changed to show another version of their record."""
    was = reading.record
    following: dict[int | None, list[int]] = defaultdict(list)
    read, last = set(reading.places), None
    for place in range(count):
        if place in read:
            last = place
        elif place != reading.leader_place:
            following[last].append(place)

    layout: Layout = [rows_of(record)[0]]
    if record.leader == was.leader and reading.leader_place is not None:
        layout = [reading.leader_place]
    layout += following.pop(None, [])
    origins = pair_fields(record.fields, was.fields)
    for index, field in enumerate(record.fields):
        if index not in origins:
            layout.append(row_of(field))
            continue
        place = reading.places[origins[index]]
        layout.append(place if field == was.fields[origins[index]] else row_of(field))
        layout += following.pop(place, [])
    # A row that gave no field is still being typed, and stays whatever becomes of its neighbor.
    return layout + [place for places in following.values() for place in places]

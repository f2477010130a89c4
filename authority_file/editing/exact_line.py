"""A record exactly, on one line of ASCII, for keeping it where no MARC format could."""

import json

from authority_file.marc.record import Field, Record


def as_line(record: Record) -> str:
    """A record exactly, on one line of ASCII."""
    return json.dumps(record, separators=(",", ":"))


def from_line(line: str | bytes) -> Record:
    leader, fields = json.loads(line)
    return Record(leader, ()).with_fields(
        Field(tag, indicators, tuple(map(tuple, subfields)), data)
        for tag, indicators, subfields, data in fields
    )

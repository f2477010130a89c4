"""To and from pymarc's records, which the Python interface takes and returns."""

from typing import TYPE_CHECKING

from authority_file.marc.record import Field, Record

if TYPE_CHECKING:
    import pymarc


def to_pymarc(record: Record) -> "pymarc.Record":
    """pymarc takes only a leader of 24 characters, so another is cut or padded."""
    import pymarc

    result = pymarc.Record(force_utf8=True)
    result.leader = pymarc.Leader(record.leader[:24].ljust(24))
    for tag, indicators, subfields, data in record.fields:
        if indicators:
            pairs = [pymarc.Subfield(code, value) for code, value in subfields]
            field = pymarc.Field(tag, pymarc.Indicators(indicators[0], indicators[1:]), pairs)
        else:
            field = pymarc.Field(tag)
            # pymarc goes by the tag, and would drop the data of a local control field like FMT.
            field.control_field, field.data = True, data
        result.fields.append(field)
    return result


def from_pymarc(record: "pymarc.Record") -> Record:
    """pymarc has decoded the text, so leader/09 says Unicode whatever the source was."""
    fields = tuple(
        Field(field.tag, data=field.data or "")
        if field.control_field
        else Field(
            field.tag,
            (field.indicator1 or " ") + (field.indicator2 or " "),
            tuple((code, value) for code, value in field.subfields),
        )
        for field in record.fields
    )
    return Record(str(record.leader), fields).in_unicode()

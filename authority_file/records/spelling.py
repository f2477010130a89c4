"""What a journey through other programs does to a record without anyone editing it."""

from authority_file.marc.record import Field, Record

# MARC-8 has one code for each pair: the halves of a double diacritic or its whole, and two alifs.
_ONE_FORM = str.maketrans(
    {"\ufe20": "\u0361", "\ufe21": "", "\ufe22": "\u0360", "\ufe23": "", "\u02be": "\u02bc"}
)
_CODING = slice(9, 17)
"""In the leader: the character coding, the counts and the base address."""
_NUMBER_TAGS = ("001", "003")


def spelled_as(model: Record, record: Record) -> Record:
    """The record, with the model's form of each field that differs only in how it is encoded."""
    known = set(model.fields)
    forms = {_plain(field): field for field in known.difference(record.fields)}
    fields = (f if f in known else forms.get(_plain(f), f) for f in record.fields)
    if len(model.leader) == len(record.leader):
        record = record.with_leader(_CODING.start, model.leader[_CODING])
    return record.with_fields(fields)


def dated_as(model: Record, record: Record) -> Record:
    """The record with the model's 005, or with none if that has none."""
    date = model.get("005")
    if date:
        return record.with_control("005", date.data)
    return record.with_fields(field for field in record.fields if field.tag != "005")


def numbered_as(model: Record, record: Record) -> Record:
    """The record with the model's 001 and 003, spelled as there: loaders match on them."""
    own = model.tagged(*_NUMBER_TAGS)
    if [field.tag for field in own] != [field.tag for field in record.tagged(*_NUMBER_TAGS)]:
        return record.with_fields(f for f in record.fields if f.tag not in _NUMBER_TAGS).add(*own)
    return record.with_fields(own.pop(0) if f.tag in _NUMBER_TAGS else f for f in record.fields)


def _plain(field: Field) -> Field:
    if all(value.isascii() for _, value in field.subfields):
        return field
    subfields = ((code, value.translate(_ONE_FORM)) for code, value in field.subfields)
    return field.with_subfields(subfields).normalized("NFD")

"""Keeping a record's 046 and 008 in step with its heading and tracings."""

from authority_file.headings.authority import Authority
from authority_file.headings.life_dates import coded_life_dates
from authority_file.headings.subject_use import (
    barred_from_subject_use,
    is_barred_from_subject_use,
    open_to_subject_use,
)
from authority_file.headings.templates import with_reference_evaluation
from authority_file.marc.coded_dates import DATE_CODES, EDTF, is_basic
from authority_file.marc.record import Field, Record


def with_coding_in_step(record: Record, old: Authority, heading: Field) -> Record:
    """The record, already under its new heading, with the codes that follow from that."""
    record = _with_life_dates(record, old.heading, heading)
    was, now = map(is_barred_from_subject_use, (old.heading, heading))
    if was == now or not old.is_name or not old.follows_lc or not record.has_whole_008:
        return record
    if now:
        return barred_from_subject_use(record, heading)
    return open_to_subject_use(record)


def _with_life_dates(record: Record, old: Field, new: Field) -> Record:
    """A date that says more than the old heading did is left, for `coded-date-differs`."""
    was = dict(coded_life_dates(old))
    for code, date in coded_life_dates(new):
        fields = record.tagged("046")
        holding = [field for field in fields if field.has(code)]
        fitting = [field for field in holding or fields if _can_hold(field, date)]
        if date == was.get(code) or not fitting:
            continue
        field = fitting[0]
        subfields = list(field.subfields)
        if not holding:
            earlier = [other for other, _ in subfields if other in DATE_CODES and other < code]
            subfields.insert(len(earlier), (code, date))
        elif field.get(code) == was.get(code):
            subfields[subfields.index((code, was[code]))] = (code, date)
        record = record.replace(field, field.with_subfields(subfields))
    return record


def _can_hold(field: Field, date: str) -> bool:
    # A field that cites its source does not vouch for another date.
    is_in_scheme = field.get("2") == EDTF or (not field.has("2") and is_basic(date))
    return is_in_scheme and not field.has("uv")


def evaluated(record: Record) -> Record:
    """Make 008/29 agree with the tracings, unless the 008 is too faulty to say where that is."""
    if not record.has_whole_008:
        return record
    return with_reference_evaluation(record)

"""From a source's answers to the records that the ordinary import takes."""

import time
from collections.abc import Iterable, Iterator

from authority_file.editing.heading_change.retiring import deletion_note, deletion_status
from authority_file.editing.importing.overlay import date_of
from authority_file.headings.authority import Authority
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record
from authority_file.records.spelling import numbered_as
from authority_file.sources.answers import Answer, Cancellation
from authority_file.store.catalog import Catalog


def records_to_import(
    answers: Iterable[Answer], catalog: Catalog, *, replace: bool
) -> list[Record]:
    records: list[Record] = []
    for answer in answers:
        for authority in answer.records:
            records += _copies(authority, catalog, replace)
        if answer.cancellation:
            for held in catalog.with_lccn(answer.cancellation.lccn):
                records.append(_notice(held, answer.cancellation, answer))
    return list(dict.fromkeys(records))


def _copies(fetched: Authority, catalog: Catalog, replace: bool) -> Iterator[Record]:
    """The record, under the 001 and 003 of each held one that has its LCCN."""
    held_records = catalog.with_lccn(fetched.lccn) if fetched.lccn else []
    if not held_records:
        yield fetched.record
    for held in held_records:
        # It is the version held. What differs was changed here, or lost in the source's conversion.
        if date_of(fetched.record) == date_of(held.record) != "" and not replace:
            yield held.record
        else:
            yield numbered_as(held.record, fetched.record)


def _notice(held: Authority, gone: Cancellation, answer: Answer) -> Record:
    """A bare notice of deletion: the held record keeps its fields, and gets the 682."""
    note = deletion_note(answer.records, gone.note)
    notice = Record(held.record.leader, tuple(held.record.tagged("001", "003", "010"))).add(note)
    # A date later than the held record's marks it as the agency's act, and as no older copy.
    for stamp in (gone.date, "" if held.is_deleted else time.strftime("%Y%m%d%H%M%S.0")):
        dated = notice.add(Field("005", data=stamp))
        if date_of(dated) > date_of(held.record):
            notice = dated
            break
    return notice.with_leader(fixed.STATUS, deletion_status(answer.records))

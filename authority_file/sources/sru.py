"""Finding a number or a heading on an SRU server. Its hits only suggest; the record decides."""

import re
from collections.abc import Sequence

from authority_file.headings.authority import Authority
from authority_file.headings.naco import flatten
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.record import Record
from authority_file.settings import Source
from authority_file.sources import cql
from authority_file.sources.answers import (
    AMBIGUOUS,
    CANCELLED,
    FOUND,
    MISSING,
    Answer,
    Lead,
    judged,
)
from authority_file.sources.client import Client
from authority_file.sources.sought import Sought
from authority_file.sources.sru_search import search


def ask(client: Client, source: Source, sought: Sought) -> Answer:
    where = f"at {source.name}"
    if sought.lccn:
        hits = search(client, source, cql.for_lccn(source.lccn_index, sought.lccn))
        return _by_number(sought, hits.records, where)
    if not sought.key and re.fullmatch(r"\S*[0-9]\S*", sought.text):
        hits = search(client, source, cql.clause(source.id_index, sought.text))
        answer = _by_number(sought, hits.records, where)
        if answer.outcome != MISSING:
            return answer
    records: dict[Record, Authority] = {}
    for query in cql.for_heading(source.heading_indexes, sought.text):
        hits = search(client, source, query)
        records |= {each.record: each for each in hits.records}
        answer = _by_heading(sought, list(records.values()), where)
        if len(hits.records) < hits.total:
            message = (
                f"The search {where} gives {hits.total:,} records, and only {len(hits.records):,} "
                "were read. Ask by number, or set narrower heading-indexes."
            )
            leads = [*map(Lead.to, answer.records), *answer.leads]
            return Answer(sought.text, AMBIGUOUS, message, leads)
        if answer.outcome == FOUND:
            break
    return answer


def _by_heading(sought: Sought, records: Sequence[Authority], where: str) -> Answer:
    deleted = [r for r in records if r.is_deleted and sought.reads_as(flatten(r.key))]
    cancelled = [_deleted(sought, record, where) for record in deleted]
    return judged(sought, records, where, cancelled=cancelled)


def _by_number(sought: Sought, records: Sequence[Authority], where: str) -> Answer:
    text, number = sought.text, normalize_lccn(sought.text)
    own = [r for r in records if number in (r.lccn, normalize_lccn(r.number[1]))]
    live = [record for record in own if not record.is_deleted]
    heirs = [r for r in records if number in r.cancelled_lccns and not r.is_deleted]
    if len(live) == 1:
        return Answer(text, FOUND, records=live)
    if live:
        leads = [Lead(record.number[1], str(record.heading)) for record in live]
        return Answer(text, AMBIGUOUS, f"{len(live)} records {where} have this number:", leads)
    if heirs:
        message = f"This number was cancelled {where}. In its place:"
        return Answer(text, CANCELLED, message, [*map(Lead.to, heirs)])
    if own:
        return _deleted(sought, own[0], where)
    return Answer(text, MISSING, f"No record {where} has this number.")


def _deleted(sought: Sought, record: Authority, where: str) -> Answer:
    note = " ".join(record.record.values("682", "ia"))
    return Answer(sought.text, CANCELLED, f"Its record {where} was deleted. {note}".strip())

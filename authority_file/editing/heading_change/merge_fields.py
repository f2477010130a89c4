"""Giving one record the references, sources, local fields and use codes of another."""

import re
import unicodedata
from collections.abc import Iterable

from authority_file.citations.pairs import OTHER_SCRIPT, pair, partners, replace_paired, unpaired
from authority_file.editing.attention import Attention
from authority_file.editing.heading_change.citing_records import tracing_identity
from authority_file.editing.heading_change.coding import evaluated
from authority_file.editing.heading_change.former_headings import redated, with_note
from authority_file.headings.authority import HEADING_TAGS, Authority
from authority_file.headings.elements import is_non_latin
from authority_file.headings.naco import naco_key, normalize
from authority_file.headings.stems import are_comparable
from authority_file.headings.tracing import Tracing
from authority_file.headings.use_codes import APPROPRIATE, IN_USE, required_codes
from authority_file.headings.vendors import is_only_a_mark, vendor_mark
from authority_file.marc import fixed
from authority_file.marc.definitions import field_definition
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.record import Field, Record
from authority_file.records.diff import TRACING_TAGS
from authority_file.settings import Settings

_OF_THE_RECORD = frozenset({"001", "003", "005", "008", "010", "040", "042", "682"}) | HEADING_TAGS
_OF_REFERENCE_RECORDS = ("260", "664", "666")
_AS_CANCELLED = {"a": "z"}
# Only LC can delete a NACO record, so a member says in a 667 that it should go.
_TO_BE_DELETED = re.compile(r"\b(for deletion|to be deleted)\b", re.IGNORECASE)
_OF_ITS_HEADING = re.compile(r"\bthis 1XX field\b", re.IGNORECASE)


def is_from_lc(authority: Authority) -> bool:
    """Whether a record is of the national file. NACO's members make those too."""
    agency, _ = authority.number
    sources = (agency, *authority.record.values("040", "a"))
    return "DLC" in sources or bool(authority.lccn and not is_minimal(authority))


def is_minimal(authority: Authority) -> bool:
    """Whether a record is a vendor's, and no cataloger has verified it."""
    return bool(vendor_mark(authority.record))


def is_reported_for_deletion(authority: Authority) -> bool:
    return any(map(_TO_BE_DELETED.search, authority.record.values("667", "a")))


def absorbed(
    receiver: Authority, giver: Authority, fields: Iterable[Field], settings: Settings
) -> tuple[Record, list[Attention]]:
    """The receiver with these fields of the giver, without repeats, and its LCCN in 010 $z."""
    record, attention = _with_cancelled_numbers(receiver, giver), []
    # The next copy from LC keeps only what is marked as the library's own.
    mark = settings.org if is_from_lc(receiver) and not is_from_lc(giver) else ""
    for given in fields:
        if _is_true_of_giver_alone(given):
            continue
        scripts = partners(giver.record, given)
        if given.tag == OTHER_SCRIPT:
            if not scripts and unpaired(given) not in record.fields:
                record = record.add(unpaired(given))
            continue
        field = given.without("6")
        now = receiver.with_record(record)
        if field.tag in TRACING_TAGS:
            tracing = Tracing(field)
            if not tracing.is_see_also:
                tracing = Tracing(
                    redated(tracing, giver.heading, receiver.heading, receiver.is_aacr2)
                )
            joined = _with_tracing(now, giver, tracing, mark)
        else:
            joined = _with_field(now, giver, field, mark, settings)
        if joined is None:
            record = with_note(record, f"From {giver.id}: {field}")
            message = f"This field of {giver.id} does not fit beside the record's own: see the 667."
            attention.append(Attention(message, receiver, field))
            record = record.add(*map(unpaired, scripts))
        elif scripts:
            record = _with_scripts(now.with_record(joined), now, field, scripts)
        else:
            record = joined
    return _with_codes(record, receiver, giver), attention


def _is_true_of_giver_alone(field: Field) -> bool:
    if field.tag == "667":
        return any(words.search(field.get("a")) for words in (_TO_BE_DELETED, _OF_ITS_HEADING))
    return field.tag in _OF_THE_RECORD or is_only_a_mark(field)


def _with_scripts(
    after: Authority, before: Authority, field: Field, scripts: list[Field]
) -> Record:
    """Pair a given field's 880s with what stands for it in the receiver: a copy, or its twin."""
    record = after.record
    homes = [other for other in record.fields if other not in before.record.fields]
    if field.tag in TRACING_TAGS:
        candidates = (after.heading, *(tracing.field for tracing in after.tracings))
        homes += [other for other in candidates if naco_key(other) == naco_key(field)]
    else:
        homes += [other for other in record.tagged(field.tag) if _wording(other) == _wording(field)]
    if homes:
        return pair(record, homes[0], scripts)
    return record.add(*map(unpaired, scripts))


def _with_tracing(
    receiver: Authority, giver: Authority, tracing: Tracing, mark: str
) -> Record | None:
    record, field = receiver.record, tracing.field
    if tracing.key == receiver.key and are_comparable(field, receiver.heading):
        return record
    if tracing.is_see_also and tracing.key == giver.key:
        return record
    twins = [t for t in receiver.tracings if tracing_identity(t) == tracing_identity(tracing)]
    if twins:
        # Of two copies, the one with a $w says more.
        is_fuller = field.has("w") and not twins[0].field.has("w5") and not tracing.is_suppressed
        if is_fuller and not mark:
            return replace_paired(record, twins[0].field, field)
        return record
    for other in receiver.tracings:
        # A 5XX for the giver is about to go.
        clashes = other.is_see_also != tracing.is_see_also and other.key != giver.key
        if clashes and other.key == tracing.key and are_comparable(field, other.field):
            return None
    return record.add(_marked(field, mark))


def _with_field(
    receiver: Authority, giver: Authority, field: Field, mark: str, settings: Settings
) -> Record | None:
    record, tag = receiver.record, field.tag
    if tag == "035":
        field = field.with_subfields((_AS_CANCELLED.get(c, c), v) for c, v in field.subfields)
        if set(field.values("z")) <= set(record.values("035", "az")):
            return record
    if tag == "663":
        return _with_other_names(receiver, giver, field)
    wordings = {_wording(field), _wording(_marked(field, mark))}
    if not wordings.isdisjoint(map(_wording, record.tagged(tag))):
        return record
    if tag == "781" and giver.key != receiver.key:
        return record  # the giver's own heading as a subdivision
    if tag in _OF_REFERENCE_RECORDS and receiver.is_established:
        return None
    definition, own = field_definition(tag), record.get(tag)
    if own and definition and not definition.repeats and not settings.local.has_field(tag):
        return None
    return record.add(_marked(field, mark))


def _with_other_names(receiver: Authority, giver: Authority, field: Field) -> Record | None:
    """A record has one 663, which lists its other names."""
    record, own = receiver.record, receiver.record.get("663")
    if field.has("t") and own and _wording(field) != _wording(own):
        return None
    known = {normalize(text) for text in (receiver.label, giver.label, *record.values("663", "b"))}
    new = [(c, v) for c, v in field.subfields if c != "b" or normalize(v) not in known]
    names = [(code, value) for code, value in new if code == "b"]
    if not names:
        if field.has("b") or own == field:
            return record
        if own:
            return None
        return record.add(field)
    if own:
        return record.replace(own, own.with_subfields([*own.subfields, *names]))
    return record.add(field.with_subfields(new))


def _with_cancelled_numbers(receiver: Authority, giver: Authority) -> Record:
    record, known = receiver.record, {"", receiver.lccn, *receiver.cancelled_lccns}
    numbers = {normalize_lccn(value): value for value in giver.record.values("010", "az")}
    lost = [("z", value) for lccn, value in numbers.items() if lccn not in known]
    if not lost:
        return record
    own = record.get("010")
    if own:
        return record.replace(own, own.with_subfields([*own.subfields, *lost]))
    return record.add(Field("010", "  ", tuple(lost)))


def _with_codes(record: Record, receiver: Authority, giver: Authority) -> Record:
    if not record.has_whole_008:
        return record
    if giver.is_series and not receiver.is_series and receiver.is_name and receiver.is_established:
        series = giver.fixed.series_type + giver.fixed.series_numbering
        if giver.fixed.series_use in fixed.USABLE:
            record = record.with_fixed(fixed.SERIES_TYPE, series)
            record = record.with_fixed(fixed.SERIES_USE, APPROPRIATE)
    now = receiver.with_record(record)
    requirements, _ = required_codes(now)
    uses = zip(now.fixed.use_codes, giver.fixed.use_codes, requirements, strict=True)
    for offset, (own, other, required) in enumerate(uses):
        says_more = other == IN_USE or (other == APPROPRIATE and own == fixed.FILL)
        if says_more and required != fixed.NOT_APPROPRIATE:
            record = record.with_fixed(fixed.NAME_USE + offset, other)
    added = [t.field for t in now.variants if t.field not in receiver.record.fields]
    were_unevaluated = giver.fixed.reference_evaluation == fixed.NOT_EVALUATED
    if added and (were_unevaluated or any(map(is_non_latin, added))):
        record = record.with_fixed(fixed.REFERENCE_EVALUATION, fixed.NOT_EVALUATED)
    return evaluated(record)


def _marked(field: Field, mark: str) -> Field:
    definition = field_definition(field.tag)
    takes_mark = definition and "5" in definition.once + definition.many and not field.has("5")
    if mark and takes_mark:
        return field.with_subfields([*field.subfields, ("5", mark)])
    return field


def _wording(field: Field) -> tuple[object, ...]:
    """What two copies of a note share, whatever their composition, spacing and closing period."""
    texts = [
        (code, " ".join(unicodedata.normalize("NFC", value).split()).rstrip("."))
        for code, value in field.without("6").subfields
    ]
    return field.indicators, field.data, *texts

"""A stored record as it is distributed: its 005, its use codes and the export settings."""

from collections.abc import Callable, Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.elements import heading_subfields
from authority_file.headings.filing import filing_key
from authority_file.headings.naco import flatten
from authority_file.headings.tracing import BROADER, NARROWER
from authority_file.headings.use_codes import APPROPRIATE, IN_USE
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record
from authority_file.settings import Local
from authority_file.store import cache, keys
from authority_file.store.catalog import Catalog

Stamped = tuple[str, bytes, str]
"""A record's path, its packed content and its 005 from Git, if it has one."""

TYPES = NAMES, SUBJECTS, SERIES = ("names", "subjects", "series")


def stamped_records(catalog: Catalog, stamps: dict[str, str]) -> Iterator[Stamped]:
    for path, content in catalog.packed_records():
        yield path, content, stamps.get(path, "")


def live_records(catalog: Catalog, batch: list[Stamped]) -> list[tuple[Authority, Record]]:
    """The batch without its deleted records, each with its distributed form."""
    unpacked = [(cache.unpack_record(path, content), stamp) for path, content, stamp in batch]
    live = [(authority, stamp) for authority, stamp in unpacked if not authority.is_deleted]
    if catalog.settings.export.narrower_terms:
        catalog.prefetch(keys.SEE_ALSO + flatten(authority.key) for authority, _ in live)
    return [(authority, exported(authority, stamp, catalog)) for authority, stamp in live]


def exported(authority: Authority, stamp: str, catalog: Catalog) -> Record:
    record, settings = authority.record.in_unicode(), catalog.settings
    export = settings.export
    if stamp:
        record = record.with_control("005", stamp)
        if authority.status == fixed.NEW:
            record = record.with_leader(fixed.STATUS, fixed.CORRECTED)
    if IN_USE in authority.fixed.use_codes and not export.keep_notis_codes:
        codes = record.control("008")[fixed.NAME_USE : fixed.SERIES_USE + 1]
        record = record.with_fixed(fixed.NAME_USE, codes.replace(IN_USE, APPROPRIATE))
    if export.narrower_terms and not authority.is_deleted:
        record = _with_narrower_terms(record, authority, catalog)
    if export.omit:
        record = _without(record, export.omits, export.omits)
    if export.id_in_035:
        record = _with_035(record, authority, settings.org)
    if not export.local_fields:
        record = without_local(record, settings.local)
    if export.normalization != "none":
        record = record.with_fields(
            field.normalized(export.normalization) for field in record.fields
        )
    return record


def type_of(authority: Authority) -> str:
    if not authority.is_name:
        return SUBJECTS
    if authority.is_series:
        return SERIES
    return NAMES


def _with_narrower_terms(record: Record, authority: Authority, catalog: Catalog) -> Record:
    if not authority.key:
        return record
    traced = {tracing.key for tracing in authority.see_alsos} | {authority.key, ""}
    narrower: dict[str, Field] = {}
    for other in catalog.with_see_also(authority.key):
        if other.key in traced or not any(
            tracing.key == authority.key and tracing.relationship == BROADER
            for tracing in other.see_alsos
        ):
            continue
        targets = catalog.targets(authority.key, other.pool)
        if [target.path for target in targets] == [authority.path]:
            heading = other.heading
            subfields = (("w", NARROWER), *heading_subfields(heading))
            field = Field("5" + heading.tag[1:], heading.indicators, subfields)
            # The least of equal headings, so that the result does not depend on where files are.
            narrower[other.key] = min(field, narrower.get(other.key, field))
    if not narrower:
        return record
    if authority.fixed.reference_evaluation == fixed.NO_TRACINGS:
        record = record.with_fixed(fixed.REFERENCE_EVALUATION, fixed.EVALUATED)
    in_order = sorted(narrower, key=lambda key: (filing_key(key), key))
    return record.add(*[narrower[key] for key in in_order])


def _with_035(record: Record, authority: Authority, org: str) -> Record:
    source, number = authority.number
    value = f"({source or org}){number}"
    if not number or value in ["".join(held.split()) for held in record.values("035", "a")]:
        return record
    return record.add(Field("035", "  ", (("a", value),)))


def without_local(record: Record, local: Local) -> Record:
    return _without(record, local.has_field, local.has_subfield)


def _without(
    record: Record, drops_field: Callable[[str], bool], drops_subfield: Callable[[str, str], bool]
) -> Record:
    fields = []
    for field in record.fields:
        if not drops_field(field.tag):
            kept = [
                (code, value)
                for code, value in field.subfields
                if not drops_subfield(field.tag, code)
            ]
            if len(kept) == len(field.subfields):
                fields.append(field)
            elif kept:
                fields.append(field.with_subfields(kept))
    return record.with_fields(fields)

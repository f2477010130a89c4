"""Whose record it is, and the library's mark on one that is another agency's."""

from authority_file.headings.authority import Authority
from authority_file.marc import fixed
from authority_file.marc.record import Record
from authority_file.settings import Settings
from authority_file.wording import counted, listed

_LC = "DLC"
_NO_CODE = "local"
"""Stands in the records that a library made before it gave its code."""


def other_agency(authority: Authority, org: str) -> str:
    """The code of the agency that sends this record, or nothing if it is the library's own."""
    source, _ = authority.number
    if source == _LC or authority.lccn:
        agency = _LC
    else:
        agency = next(iter(authority.record.values("040", "a")), source).strip()
    return "" if agency == _NO_CODE or _is_library(agency, org) else agency


def is_credited(record: Record, org: str) -> bool:
    """Whether 040 names the library as a modifying agency."""
    return any(_is_library(code, org) for code in record.values("040", "d"))


def credited(record: Record, org: str) -> Record:
    """The record with the library in 040 $d, once. One without a 040 is given none."""
    source = record.get("040")
    if source is None or is_credited(record, org):
        return record
    return record.replace(source, source.with_subfields((*source.subfields, ("d", org))))


def is_changing_anothers(held: Authority, record: Record, org: str) -> bool:
    """Whether this content changes another agency's record in more than its use codes."""
    return bool(other_agency(held, org)) and with_use_codes_of(held.record, record) != held.record


def with_use_codes_of(giver: Record, record: Record) -> Record:
    if not (giver.has_whole_008 and record.has_whole_008):
        return record
    return record.with_fixed(fixed.NAME_USE, fixed.Fixed(giver.control("008")).use_codes)


def notice(authorities: list[Authority], settings: Settings) -> str:
    """What to tell someone who changes these records of other agencies."""
    ids = listed([authority.id for authority in authorities])
    whose = counted(len(authorities), "record is", "records are") + " another agency's"
    return f"{whose}: {ids}. {fate_of_changes(authorities, settings)}"


def fate_of_changes(authorities: list[Authority], settings: Settings) -> str:
    agencies = listed(sorted({other_agency(each, settings.org) for each in authorities}))
    if settings.importing.keeps_local_changes:
        fate = f"is kept when the next copy comes from {agencies}, unless that changes it too"
    else:
        fate = (
            f"will be replaced by the next copy from {agencies}, unless it is a local one or ends "
            f"with $5 {settings.org}"
        )
    return f"A field that is changed here {fate}."


def _is_library(code: str, org: str) -> bool:
    """A branch's code is the library's with a suffix, as in InU-Mu."""
    return f"{code.strip().lower()}-".startswith(f"{org.lower()}-")

"""NAME, SUBJ and SER as the catalog's use makes them, and why."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.headings.tracing import INDEXES, NAME, SERIES
from authority_file.headings.use_codes import (
    APPROPRIATE,
    IN_USE,
    LABELS,
    NOT_APPROPRIATE,
    required_codes,
    settled_codes,
    takes_ser_in_iucat,
)
from authority_file.store.catalog import Catalog
from authority_file.usage.related import hierarchical_references, higher_bodies
from authority_file.usage.shards import NO_NUMBER, SUBDIVISION, Use
from authority_file.usage.uses import uses_of
from authority_file.wording import counted, listed

_FORCING = re.compile(r"\s*(?:\w+\s*:\s*)?FORCE REFERENCES\b(.*)", re.DOTALL)


class Reason(NamedTuple):
    """Something that puts a heading in use."""

    role: str
    text: str
    """A clause that can follow "since"."""


Uses = Callable[[Authority, Catalog], list[Use]]


def reasons_for_use(authority: Authority, catalog: Catalog, uses: Uses = uses_of) -> list[Reason]:
    """Every unit's use; and where there is none, the first thing that counts as one."""
    reasons = [Reason(use.role, describe(use)) for use in uses(authority, catalog)]
    reasons += [Reason(role, "a 690 forces its references") for role in forced_indexes(authority)]
    if not (catalog.settings.use_codes.iucat and authority.is_name):
        return reasons
    roles = {reason.role for reason in reasons}
    if NAME not in roles:
        if SERIES in roles and authority.is_series:
            reasons.append(Reason(NAME, "it is a traced series (IUCAT)"))
        else:
            text = next(_leads_in_use(authority, catalog, uses, {authority.path}), "")
            if text:
                reasons.append(Reason(NAME, f"{text} (IUCAT)"))
    if reasons and SERIES not in roles and takes_ser_in_iucat(authority):
        what = "a uniform title" if authority.heading.tag == "130" else "a name with a 430"
        reasons.append(Reason(SERIES, f"it is {what}, and in use (IUCAT)"))
    return reasons


def codes_from_use(authority: Authority, reasons: list[Reason], *, iucat: bool) -> str:
    """The record's NOTIS codes, with c wherever it may be used and is, and nowhere else."""
    roles = {reason.role for reason in reasons}
    codes = ""
    requirements, _ = required_codes(authority)
    for role, own, required in zip(INDEXES, settled_codes(authority), requirements, strict=True):
        is_barred = NOT_APPROPRIATE in (own, required)
        follows_iucat = role == SERIES and iucat and takes_ser_in_iucat(authority)
        if is_barred and not follows_iucat:
            # A code that contradicts its record is for a cataloger to settle.
            codes += own
        elif role in roles:
            codes += IN_USE
        elif is_barred:
            codes += NOT_APPROPRIATE
        else:
            codes += APPROPRIATE
    return codes


def forced_indexes(authority: Authority) -> list[str]:
    """The indexes named in `690 $a FORCE REFERENCES: NAME SUBJ`."""
    notes = [_FORCING.match(note.upper()) for note in authority.record.values("690", "a")]
    words = " ".join(note[1] for note in notes if note)
    return [role for role, label in zip(INDEXES, LABELS, strict=True) if label in words]


def describe(use: Use) -> str:
    """A use as a clause: `GL uses it in 3 records (650, 650 before $x; first in ECE6647)`"""
    ways = [way.replace("$", " before $") for way in use.ways.split()]
    details = listed(ways, 6)
    if use.first != NO_NUMBER:
        details += f"; first in {use.first}"
    verb = "traces" if use.role == SERIES else "uses"
    where = "in $z of" if use.role == SUBDIVISION else "in"
    return f"{use.unit} {verb} it {where} {counted(use.records, 'record')} ({details})"


def explain_codes(authority: Authority, catalog: Catalog) -> Iterator[str]:
    """Lines for a cataloger: each code, what it means, and the uses behind it."""
    settings = catalog.settings
    requirements, kind = required_codes(authority)
    reasons = reasons_for_use(authority, catalog)
    own = due = authority.fixed.use_codes
    if settings.notis and catalog.units and not authority.is_deleted:
        due = codes_from_use(authority, reasons, iucat=settings.use_codes.iucat)
    for role, label, code, wanted, required in zip(
        INDEXES, LABELS, own, due, requirements, strict=True
    ):
        texts = [reason.text for reason in reasons if reason.role == role]
        if code == IN_USE:
            meaning = f"in use as a {role}"
        elif code == APPROPRIATE:
            meaning = f"may be used as a {role}"
            if catalog.units and not texts:
                meaning += ", and no unit uses it so"
        elif code == NOT_APPROPRIATE:
            meaning = f"may not be used as a {role}"
            if required == code:
                meaning += f": it is {kind}"
        else:
            meaning = "not coded"
        if wanted != code:
            meaning += f" (out of date: fixing the file makes it {wanted})"
        yield f"{label:4} {code.replace(' ', '#')}  {meaning}"
        yield from (f"{'':8}{text}" for text in texts)


def _leads_in_use(
    authority: Authority, catalog: Catalog, uses: Uses, seen: set[str]
) -> Iterator[str]:
    for other in catalog.led_by(authority.key):
        if _counts_as_in_use(other, catalog, uses, seen):
            yield f"it leads {other.label} ({other.id}), which is in use"
    for other in catalog.with_tracing_led_by(authority.key):
        through = (higher_bodies(tracing.field) for tracing in hierarchical_references(other))
        leads_reference = any(authority.key in keys for keys in through)
        if leads_reference and _counts_as_in_use(other, catalog, uses, seen):
            yield f"it leads a see reference to {other.label} ({other.id}), which is in use"


def _counts_as_in_use(other: Authority, catalog: Catalog, uses: Uses, seen: set[str]) -> bool:
    # A subdivided heading makes its first element a subject, not a name.
    is_name = other.is_name and other.is_established and not other.heading.has(SUBDIVISION_CODES)
    if other.path in seen or not is_name:
        return False
    seen.add(other.path)
    return bool(
        uses(other, catalog)
        or forced_indexes(other)
        or next(_leads_in_use(other, catalog, uses, seen), "")
    )

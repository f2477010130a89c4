"""Which reports there are, and making one."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from authority_file.errors import NotFoundError, did_you_mean
from authority_file.remedy import by
from authority_file.store.session import Session
from authority_file.usage.reports import (
    marked_records,
    new_headings,
    subdivisions,
    unmatched,
    unused,
)
from authority_file.usage.reports.held_thesauri import mark_foreign
from authority_file.usage.reports.scope import Row, Scope
from authority_file.usage.uses import require_sound_snapshots
from authority_file.wording import listed


class Definition(NamedTuple):
    title: str
    columns: str
    rows: Callable[[Scope], Iterable[Row]]
    needs_usage: bool = True


_USE = "heading tag thesaurus indexes count units record"
REPORTS = {
    "new-headings": Definition(
        "New headings--main/added entries, subjects, series",
        "unit record count appropriate usage type scheme provisional heading",
        new_headings.new_headings,
    ),
    "unestablished": Definition(
        "Headings in use with no authority record", f"{_USE} near", unmatched.unestablished
    ),
    "variants-in-use": Definition(
        "Variant and deleted headings in use",
        f"{_USE} matches established ids ambiguous global",
        unmatched.variants_in_use,
    ),
    "unused": Definition("Records that nothing needs", "id tag heading codes", unused.unused),
    "naco-requests": Definition(
        "NACO updates requested",
        "id tag heading count note",
        marked_records.naco_requests,
        needs_usage=False,
    ),
    "unverified": Definition(
        "Vendor's records not yet verified",
        "id tag heading count note",
        marked_records.unverified,
        needs_usage=False,
    ),
    "subdivisions": Definition(
        "Geographic subdivision against the authority records",
        "heading count units record problem id",
        subdivisions.subdivisions,
    ),
}
_OF_ANY_HEADING = ("new-headings", "unestablished")
"""The reports that list headings whether or not they have to do with a record."""


class Report(NamedTuple):
    name: str
    title: str
    columns: list[str]
    rows: list[Row]
    since: str | None
    unit: str | None
    left_out: Sequence[tuple[str, int]] = ()
    """The thesauri that the file does not hold, if their rows were dropped, and how many."""


def make_report(
    session: Session, name: str, *, since: str | None = None, unit: str | None = None
) -> Report:
    """One of `REPORTS`, on the session's snapshot. `since` is a branch, tag, commit or date."""
    if name not in REPORTS:
        raise NotFoundError(
            f'There is no report "{name}".{did_you_mean(name, REPORTS)} '
            f"The reports are {', '.join(REPORTS)}.",
            name,
        )
    definition = REPORTS[name]
    require_sound_snapshots(session.catalog)
    unreadable = session.catalog.unreadable()
    if unreadable:
        session.repository.runtime.tell(f"Left out, since unreadable: {listed(unreadable)}.")
    scope = Scope(session, since, unit, needs_usage=definition.needs_usage)
    rows: list[Row] = []
    if session.catalog.units or not definition.needs_usage:
        rows = list(definition.rows(scope))
        if name in _OF_ANY_HEADING:
            mark_foreign(rows, session.catalog)
    else:
        session.repository.runtime.tell(
            "There is no usage snapshot to report on. Scan the bibliographic records to make one.",
            by("usage scan", "FILE", unit="CODE"),
        )
    return Report(name, definition.title, definition.columns.split(), rows, since, scope.unit)

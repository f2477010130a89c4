"""Trying a record as it is typed against the whole file, quickly enough for every pause.

Nothing is written, not even to the cache, and the work on other records is bounded. Saving checks
without bounds.
"""

from itertools import islice
from typing import NamedTuple

from authority_file.checks import baseline, runner
from authority_file.checks.changes import only_new_findings
from authority_file.checks.checker import Checker
from authority_file.checks.findings import Finding
from authority_file.checks.rules import Change
from authority_file.checks.taken_back import without_taken_back
from authority_file.editing.draft import Draft
from authority_file.editing.draft_check import FOLLOWS_USE
from authority_file.editing.edit.open_record import (
    OpenRecord,
    put_new,
    put_typed,
    replace_record,
)
from authority_file.editing.heading_change.former_headings import keep_former_headings
from authority_file.editing.heading_change.successions import HeadingChange
from authority_file.editing.rows.chosen_fixes import apply_chosen
from authority_file.editing.rows.sheet import ChosenFix, Sheet
from authority_file.headings.authority import Authority
from authority_file.marc.record import Record
from authority_file.store.history import RecordChange
from authority_file.store.overlay import OverlaidCatalog, citation_count
from authority_file.store.session import Session

_MOST_CARRIED = 12
_MOST_RECHECKED = 30


class _Trial(Draft):
    """A draft that is never saved. It lays its records over the catalog, and does not move that."""

    @property
    def catalog(self) -> OverlaidCatalog:
        return OverlaidCatalog(self.session.catalog, self.edits)


class Tried(NamedTuple):
    authority: Authority
    """The record as saving would leave it."""
    checker: Checker
    """The rules, on the file as saving would leave it."""
    findings: list[tuple[Finding, Authority]]
    """All of the record's own, and those that the change causes, each with the record checked."""
    accepted: list[Finding]
    """Those of them that the baseline accepts."""
    fixed: dict[ChosenFix, RecordChange]
    is_partial: bool
    """Whether there were too many other records to check them all."""


def try_record(session: Session, held: Authority | None, record: Record, sheet: Sheet) -> Tried:
    """`held` is the record that is edited, or None for a new one."""
    trial = _Trial(session)
    authority, is_carried = _put(trial, held, record, sheet.keeps_former)
    fixed = apply_chosen(trial, sheet.fixes)
    catalog = trial.catalog
    checker = Checker(catalog)
    others = [new for _, new in trial.edits if new and new.path != authority.path]
    dependents = list(islice(catalog.dependents(of_lost_keys=is_carried), _MOST_RECHECKED + 1))
    others += dependents[:_MOST_RECHECKED]

    changes = [Change(before, after) for before, after in trial.edits if before]
    compared = [finding for change in changes for finding in checker.check_change(change)]
    own = checker.check(authority)
    own += [f for f in without_taken_back(compared, changes) if is_carried or f.id == authority.id]
    findings = [(finding, authority) for finding in own]
    had = list(runner.findings_in(session, [each.path for each in (authority, *others)]))
    now = list(own)
    for other in others:
        found = checker.check(other)
        now += found
        findings += [(finding, other) for finding in only_new_findings(found, had)]
    # Saving brings use codes into line by itself.
    findings = [(finding, on) for finding, on in findings if finding.rule != FOLLOWS_USE]
    is_partial = not is_carried or len(dependents) > _MOST_RECHECKED
    return Tried(authority, checker, findings, _accepted(session, had, now), fixed, is_partial)


def _put(
    trial: _Trial, held: Authority | None, record: Record, keeps_former: bool
) -> tuple[Authority, bool]:
    """The record in the trial, and whether the records that cite it are in step with it."""
    if held is None:
        return put_new(trial, record), True
    authority = put_typed(trial, held, record)
    if authority.heading == held.heading:
        return authority, True
    is_carried = citation_count(held, trial.session.catalog) <= _MOST_CARRIED
    if is_carried:
        replace_record(trial, OpenRecord.of(held), record, keep_former=keeps_former)
    elif keeps_former and authority.key:
        keep_former_headings(trial, [HeadingChange(held, authority)])
    return trial.latest(authority), is_carried


def _accepted(session: Session, had: list[Finding], now: list[Finding]) -> list[Finding]:
    if not now:
        return []
    entries = baseline.parse(session.read(baseline.FILE_NAME), {finding.id for finding in now})
    remaining = baseline.sift(now, baseline.carried_over(entries, had, now)).remaining
    return [finding for finding in now if finding not in remaining]

"""What a change is answerable for: findings on its records, and those it causes on others."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from authority_file.checks import runner
from authority_file.checks.findings import CROWD, Finding
from authority_file.checks.rules import Change
from authority_file.checks.taken_back import without_taken_back
from authority_file.headings.authority import Authority
from authority_file.store.catalog import Catalog
from authority_file.store.loading import load_records
from authority_file.store.session import Session
from authority_file.store.snapshot import Difference, Snapshot, differences, holds_records


def changed_records(
    session: Session, before: Snapshot, changed: Sequence[Difference]
) -> Iterator[Change]:
    """Each record of `before` that the session's snapshot has altered or lost. A move is none."""
    catalog = session.catalog
    now = {found.path for found in changed if holds_records(found.path, found.new)}
    old = [(path, blob) for path, blob, _ in changed if blob and holds_records(path, blob)]
    for was in load_records(session.repository, old, before.unwritten):
        successor = _successor(was, now, catalog)
        if successor is None and was.path in now:
            continue  # A file that has become unreadable is reported as that, not as a deletion.
        if successor is None or successor.record != was.record:
            yield Change(was, successor)


def change_findings(
    session: Session, before: Snapshot, changed: Sequence[Difference]
) -> list[Finding]:
    """Run the rules that compare."""
    checker = runner.Checker(session.catalog)
    findings, renamed = [], []
    for change in changed_records(session, before, changed):
        findings += checker.check_change(change)
        if change.after and change.after.key != change.before.key:
            renamed.append(change)
    return without_taken_back(findings, renamed)


def caused_findings(
    session: Session, before: Snapshot, after: Snapshot, *, only_new: bool = False
) -> list[Finding]:
    """The findings of a change, which leaves the session on `after`.

    `only_new` leaves out those that the changed records had already.
    """
    changed = list(differences(session.repository, before, after))
    paths = {found.path for found in changed}
    session.move_to(before)
    runner.update(session)
    had: list[Finding] = []
    if only_new:
        had += runner.findings_in(session, paths)
    session.move_to(after)
    runner.mark_outdated(session)
    affected = runner.outdated_findings(session.catalog.database)
    had += [finding for findings in affected.values() for finding in findings]
    found = _without(runner.findings_in(session, affected), had)
    return found + change_findings(session, before, changed)


def _without(findings: Iterable[Finding], old: Iterable[Finding]) -> list[Finding]:
    """Findings that are new, or that now involve another record or have become errors."""
    had = Counter(_facets(old))
    faults = {facet[:-1] for facet in had}
    new = []
    for finding in findings:
        fault = _fault(finding)
        if had[(*fault, CROWD)] or (finding.is_crowd and fault in faults):
            continue
        facets = list(_facets([finding]))
        if all(had[facet] for facet in facets):
            had.subtract(facets)
        else:
            new.append(finding)
    return new


def _facets(findings: Iterable[Finding]) -> Iterator[tuple[str, ...]]:
    for finding in findings:
        for other in finding.involved or ("",):
            yield *_fault(finding), other


def _fault(finding: Finding) -> tuple[str, ...]:
    return finding.id, finding.rule, finding.severity, finding.subject


def _successor(was: Authority, changed_paths: set[str], catalog: Catalog) -> Authority | None:
    here = catalog.at(was.path) if was.path in changed_paths else None
    if here and here.number == was.number:
        return here
    _, control_number = was.number
    for other in catalog.numbered(control_number):
        if other.number == was.number and other.path in changed_paths:
            return other
    return here

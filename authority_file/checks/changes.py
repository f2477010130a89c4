"""What a change is answerable for: findings on its records, and those it causes on others."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from authority_file.checks import runner
from authority_file.checks.checker import Checker
from authority_file.checks.findings import CROWD, Finding
from authority_file.checks.rules import Change
from authority_file.checks.taken_back import without_taken_back
from authority_file.headings.authority import Authority
from authority_file.store import indexing
from authority_file.store.catalog import Catalog
from authority_file.store.loading import load_records
from authority_file.store.paths import is_usage_path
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
    checker = Checker(session.catalog)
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
    if only_new:
        now, had = _moving_on(session, before, after, paths)
        return only_new_findings(now, had) + change_findings(session, before, changed)
    if indexing.is_nearly_at(session.database, after):
        # The change has just been checked, and going back to check all that it touched is slow.
        session.move_to(after)
        is_usage_changed = any(map(is_usage_path, paths))
        now, had = runner.findings_in_doubt(session, before, is_usage_changed=is_usage_changed)
    else:
        now, had = _moving_on(session, before, after)
    on_others = only_new_findings([finding for finding in now if finding.path not in paths], had)
    on_changed = runner.findings_in(session, sorted(paths))
    return [*on_others, *on_changed, *change_findings(session, before, changed)]


def _moving_on(
    session: Session, before: Snapshot, after: Snapshot, compared: Iterable[str] = ()
) -> tuple[list[Finding], list[Finding]]:
    """The findings of the files that a change touches, and what they had before it.

    Of the changed files, only those `compared` are taken to have had any.
    """
    session.move_to(before)
    had = list(runner.findings_in(session, compared))
    session.move_to(after)
    runner.mark_outdated(session)
    affected = runner.outdated_findings(session.catalog.database)
    had += [finding for findings in affected.values() for finding in findings]
    return list(runner.findings_in(session, affected)), had


def only_new_findings(findings: Iterable[Finding], old: Iterable[Finding]) -> list[Finding]:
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

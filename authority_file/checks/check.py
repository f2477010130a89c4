"""The two checks: of a whole snapshot, and of a change."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from authority_file.checks import baseline, runner
from authority_file.checks.changes import caused_findings, change_findings
from authority_file.checks.file_findings import all_file_findings, count_removals, file_findings
from authority_file.checks.findings import MERGE_CONFLICT, Finding, in_order
from authority_file.checks.rules import ERROR, SAFE
from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store import snapshot as snapshots
from authority_file.store.known_settings import read_settings
from authority_file.store.paths import is_record_path, split_name
from authority_file.store.session import Session
from authority_file.store.snapshot import Snapshot
from authority_file.wording import counted


class Outcome(NamedTuple):
    findings: list[Finding]
    records: int
    """How many records were checked, or changed."""
    accepted: int = 0
    """Findings that the baseline kept out of `findings`."""
    unneeded: Sequence[baseline.Entry] = ()
    """Entries of the baseline that no finding needs. Only a whole check looks for them."""
    before: Snapshot | None = None
    """What a change was compared with."""
    removed: int = 0
    """The records whose files the change removes. A moved file is none."""
    marked_deleted: int = 0
    """The records that the change marks as deleted."""
    accepted_by_rule: Mapping[str, int] = {}
    """How many of `accepted` each rule has."""

    @property
    def errors(self) -> int:
        return sum(finding.is_error for finding in self.findings)

    @property
    def warnings(self) -> int:
        return len(self.findings) - self.errors

    @property
    def pending(self) -> int:
        """The warnings of rules that wait for an upgrade."""
        return sum(finding.is_pending for finding in self.findings)

    @property
    def fixable(self) -> int:
        return sum(finding.fix == SAFE for finding in self.findings)

    @property
    def summary(self) -> str:
        """`Checked 3 records: 1 error, 0 warnings.`"""
        checked = counted(self.records, "changed record" if self.before else "record")
        found = f"{counted(self.errors, 'error')}, {counted(self.warnings, 'warning')}"
        if not self.findings:
            found = "no findings"
        if self.accepted:
            found += f" ({self.accepted:,} accepted in the baseline)"
        sentences = [f"Checked {checked}: {found}."]
        if self.removed:
            sentences.append(f"The change removes {counted(self.removed, 'record')}.")
        if self.marked_deleted:
            marked = counted(self.marked_deleted, "record")
            sentences.append(f"The change marks {marked} as deleted.")
        return " ".join(sentences)

    def fails(self, *, strict: bool = False) -> bool:
        return self.errors > 0 or (strict and self.warnings > self.pending)

    def of_rules(self, rules: Collection[str]) -> "Outcome":
        """The same outcome, with nothing that is another rule's."""
        accepted = {rule: n for rule, n in self.accepted_by_rule.items() if rule in rules}
        return self._replace(
            findings=[finding for finding in self.findings if finding.rule in rules],
            accepted=sum(accepted.values()),
            accepted_by_rule=accepted,
            unneeded=[entry for entry in self.unneeded if entry.rule in rules],
        )


def every_finding(session: Session) -> Iterator[Finding]:
    """The findings of the session's snapshot. A work tree is also compared with its commit."""
    found = runner.all_findings(session)
    now = session.snapshot
    compared = []
    if now.is_work_tree and any(old for old, _ in now.changes.values()):
        before = Snapshot(now.tree)
        changed = list(snapshots.differences(session.repository, before, now))
        compared = change_findings(session, before, changed)
    return chain(found, compared, all_file_findings(session), map(_conflict, now.conflicts))


def check_all(session: Session, paths: Sequence[str] = (), *, use_baseline: bool = True) -> Outcome:
    """Check the session's snapshot, reporting on everything or on some files and folders."""
    entries = baseline.parse(session.read(baseline.FILE_NAME)) if use_baseline else []
    if not paths:
        remaining, accepted, unneeded = baseline.sift(every_finding(session), entries)
        outcome = Outcome(in_order(remaining), session.catalog.count(), accepted, unneeded)
        outcome = outcome._replace(accepted_by_rule=_used(entries, unneeded))
        committed = Snapshot(session.snapshot.tree)
        changed = list(snapshots.differences(session.repository, committed, session.snapshot))
        return outcome._replace(**count_removals(session, committed, changed)._asdict())
    wanted = (finding for finding in every_finding(session) if is_under(finding.path, paths))
    remaining, accepted, unused = baseline.sift(wanted, entries)
    outcome = Outcome(in_order(remaining), session.catalog.count(paths), accepted)
    return outcome._replace(accepted_by_rule=_used(entries, unused))


def check_change(session: Session, before: Snapshot, *, use_baseline: bool = True) -> Outcome:
    """Check the change from `before` to the session's snapshot."""
    after = session.snapshot
    differing = list(snapshots.differences(session.repository, before, after))
    changed = {difference.path for difference in differing}
    kept_version: int | None = session.settings.rules_version
    if SETTINGS_FILE in changed:
        kept_version = _rules_version_kept(session, before)
    if kept_version is None:
        found = list(runner.all_findings(session))
        found += change_findings(session, before, differing) + all_file_findings(session)
    else:
        found = caused_findings(session, before, after) + file_findings(session, before, differing)
        if kept_version < session.settings.rules_version:
            # An upgrade answers for the newer rules' findings, but not for older faults.
            every = chain(runner.all_findings(session), all_file_findings(session))
            newer = (f for f in every if f.since > kept_version)
            found += (Counter(newer) - Counter(found)).elements()
    if baseline.FILE_NAME in changed and use_baseline:
        found += (Counter(_no_longer_accepted(session, before)) - Counter(found)).elements()
    found += map(_conflict, after.conflicts)
    accepted: dict[str, int] = {}
    if use_baseline and (found or baseline.FILE_NAME in changed):
        ids = None  # A changed baseline is read whole, so that a faulty line is refused.
        if baseline.FILE_NAME not in changed:
            ids = {finding.id for finding in found}
        entries = baseline.parse(session.read(baseline.FILE_NAME), ids)
        # An entry is used up by the finding that it was written for, even if that is not reported.
        paths = {finding.path for finding in found}
        for id in {entry.id for entry in entries} & {finding.id for finding in found}:
            paths.update(twin.path for twin in session.catalog.numbered(id) if twin.id == id)
        unreported = Counter(runner.findings_in(session, paths)) - Counter(found)
        entries = baseline.sift(unreported.elements(), entries).unneeded
        found, _, unused = baseline.sift(in_order(found), entries)
        accepted = _used(entries, unused)
    records, total = sum(map(is_record_path, changed)), sum(accepted.values())
    outcome = Outcome(in_order(found), records, total, before=before, accepted_by_rule=accepted)
    return outcome._replace(**count_removals(session, before, differing)._asdict())


def is_under(path: str, places: Sequence[str]) -> bool:
    return any(place in (path, ".") or path.startswith(place + "/") for place in places)


def _used(entries: list[baseline.Entry], unused: list[baseline.Entry]) -> dict[str, int]:
    """For each rule, how many of the baseline's entries accepted a finding."""
    return dict(Counter(e.rule for e in entries) - Counter(e.rule for e in unused))


def _rules_version_kept(session: Session, before: Snapshot) -> int | None:
    """The earlier `rules-version`, or None if the rules' other settings have changed."""
    try:
        data = snapshots.read_file(session.repository, before, SETTINGS_FILE)
        old = read_settings(session.repository, data)
    except AuthorityError:
        return None
    upgraded = old._replace(rules_version=session.settings.rules_version)
    if runner.rule_settings(upgraded) != runner.rule_settings(session.settings):
        return None
    return old.rules_version


def _no_longer_accepted(session: Session, before: Snapshot) -> list[Finding]:
    try:
        old = baseline.parse(snapshots.read_file(session.repository, before, baseline.FILE_NAME))
    except AuthorityError:
        return []
    removed = baseline.without(old, baseline.parse(session.read(baseline.FILE_NAME)))
    lost = {entry.fault for entry in removed}
    paths = {other.path for id, _, _ in lost for other in session.catalog.numbered(id)}
    found = list(runner.findings_in(session, paths))
    if lost:
        found += all_file_findings(session)
    return [finding for finding in found if baseline.Entry.of(finding).fault in lost]


def _conflict(path: str) -> Finding:
    id, _ = split_name(path)
    return Finding(
        MERGE_CONFLICT,
        ERROR,
        id,
        path,
        1,
        "A merge has left this file in conflict.",
        "Edit a record to settle it. Otherwise tell Git to add the file as it stands, or to "
        "remove it.",
        can_accept=False,
        remedy=by("edit", path) if is_record_path(path) else None,
    )

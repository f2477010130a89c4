"""Telling what a draft breaks from what it only moves, and keeping the baseline in step."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from authority_file.checks import baseline, runner
from authority_file.checks.baseline import Entry
from authority_file.checks.findings import Finding, in_order
from authority_file.editing.draft import Draft
from authority_file.editing.fix import fix_records
from authority_file.store.snapshot import differences

FOLLOWS_USE = "use-code-out-of-date"


class DraftCheck(NamedTuple):
    new: list[Finding]
    """The findings that the draft brings about."""
    standing: list[Finding]
    """Errors that the changed records had before, and that the baseline does not accept."""

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.new if finding.is_error]


def check_draft(draft: Draft) -> DraftCheck:
    """Check a finished draft, and bring NOTIS use codes and the baseline into line with it.

    A fault that was there before is not new because its field reads otherwise now, or has moved to
    the record that took its record's place. If it was accepted, it stays so.
    """
    session = draft.session
    caused = draft.findings()
    outdated = sorted({finding.path for finding in caused if finding.rule == FOLLOWS_USE})
    if outdated:
        fix_records(draft, outdated, rules=[FOLLOWS_USE])
        caused = draft.findings()
    before, after = _affected_findings(draft)
    had = session.read(baseline.FILE_NAME)
    entries = baseline.parse(had, {finding.id for finding in (*caused, *before, *after)})

    sifted = baseline.sift(before, entries)
    unaccepted = set(sifted.remaining)
    origins = _origins(caused, before, after, draft.heirs)
    kept = entries + [Entry.of(new) for new, old in origins if old not in unaccepted]
    now = baseline.sift(after + _without(caused, after), kept)
    kept = baseline.without(kept, baseline.without(now.unneeded, sifted.unneeded))
    if outdated or Counter(kept) != Counter(entries):
        kept += baseline.without(baseline.parse(had), entries)
        if kept or had:
            draft.write(baseline.FILE_NAME, baseline.serialize(kept))

    remaining = Counter(now.remaining)
    new = remaining & (Counter(caused) - Counter(new for new, _ in origins))
    touched = {edit.after.path for edit in draft.edits if edit.after}
    standing = [f for f in (remaining - new).elements() if f.is_error and f.path in touched]
    return DraftCheck(in_order(new.elements()), in_order(standing))


def _affected_findings(draft: Draft) -> tuple[list[Finding], list[Finding]]:
    """The findings before and after, of the changed records and of those that looked them up."""
    session = draft.session
    end = session.snapshot
    changed = {found.path for found in differences(session.repository, draft.start, end)}
    session.move_to(draft.start)
    before = list(runner.findings_in(session, sorted(changed)))
    session.move_to(end)
    affected = runner.outdated_findings(session.catalog.database)
    for path in sorted(affected.keys() - changed):
        before += affected[path]
    return before, list(runner.findings_in(session, sorted(affected.keys() | changed)))


def _without(findings: Iterable[Finding], others: Iterable[Finding]) -> list[Finding]:
    """The findings that are not among the others, whatever their lines and paths."""
    spare, left = Counter(map(Entry.of, others)), []
    for finding in findings:
        entry = Entry.of(finding)
        spare[entry] -= 1
        if spare[entry] < 0:
            left.append(finding)
    return left


def _origins(
    caused: list[Finding], before: list[Finding], after: list[Finding], heirs: dict[str, list[str]]
) -> list[tuple[Finding, Finding]]:
    """Each finding that only continues an earlier one, with that one."""

    def successors(id: str) -> set[str]:
        return {id}.union(*map(successors, heirs.get(id, ())))

    waiting: dict[tuple[str, ...], list[Finding]] = defaultdict(list)
    for old in _without(before, after):
        waiting[old.id, *_kind(old)].append(old)
    # A deleted record keeps its fields, so their faults may be both there and with its heirs.
    for old in [finding for finding in before if finding.id in heirs]:
        for id in successors(old.id) - {old.id}:
            waiting[id, *_kind(old)].append(old)
    pairs, left = [], [finding for finding in caused if finding.can_accept]

    def pair_off(is_alike: Callable[[Finding, Finding], bool]) -> None:
        for new in list(left):
            candidates = waiting[new.id, *_kind(new)]
            for old in candidates:
                involved = set().union(*map(successors, old.related))
                if involved >= set(new.related) and is_alike(old, new):
                    pairs.append((new, old))
                    candidates.remove(old)
                    left.remove(new)
                    break

    # Findings on the same field have the first claim on each other.
    pair_off(lambda old, new: old.subject == new.subject)
    pair_off(lambda old, new: True)
    return pairs


def _kind(finding: Finding) -> tuple[str, str, str]:
    """A finding's rule, severity and tag. Of a heading or tracing, only the block is constant."""
    tag = finding.tag
    if tag.startswith(("1", "4", "5")):
        tag = tag[0]
    return finding.rule, finding.severity, tag

"""Applying the rules' fixes, in rounds, until there are none left to apply.

Each round is tried on the draft and checked. A fix that brings an error is left out of it.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from authority_file.checks import baseline, runner
from authority_file.checks.check import is_under
from authority_file.checks.checker import Checker
from authority_file.checks.findings import (
    Finding,
    advice_on_faulty,
    finding_of,
    in_order,
)
from authority_file.checks.rules import SAFE, UNSAFE, Change, Fix, Rule
from authority_file.editing.draft import Draft
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.marc.record import Record
from authority_file.usage.uses import require_sound_snapshots

# A rule that offers one record more fixes than this is going round in circles.
_MOST_FIXES = 1000


class Fixes(NamedTuple):
    mended: list[Finding]
    refused: list[tuple[Finding, str]]
    """Findings whose fix was left out, each with the reason."""
    remaining: list[Finding]
    """What stands afterward in the files asked for, the baseline's findings too."""
    entries_dropped: int


class _Step(NamedTuple):
    """A round's change to one record."""

    target: Authority
    record: Record
    mends: list[Finding]


def fix_records(
    draft: Draft, places: Sequence[str] = (), *, unsafe: bool = False, rules: Collection[str] = ()
) -> Fixes:
    """Mend the findings in these files and folders, or in all; those of these rules, or of all."""
    if draft.session.settings.notis:
        require_sound_snapshots(draft.catalog)
    entries = baseline.parse(draft.session.read(baseline.FILE_NAME))
    kinds = {SAFE}
    if unsafe:
        kinds.add(UNSAFE)
    fixer = _Fixer(draft, places, kinds, rules)
    first = fixer.findings
    while steps := fixer.plan():
        fixer.apply(steps)
    kept = baseline.carried_over(entries, first, fixer.findings)
    if Counter(kept) != Counter(entries):
        draft.write(baseline.FILE_NAME, baseline.serialize(kept))
    remaining = in_order(filter(fixer.is_in_place, fixer.findings))
    refused = [(f, fixer.refused[_key(f)]) for f in remaining if _key(f) in fixer.refused]
    return Fixes(fixer.mended, refused, remaining, len(entries) - len(kept))


class _Fixer:
    def __init__(
        self, draft: Draft, places: Sequence[str], kinds: Collection[str], rules: Collection[str]
    ) -> None:
        self.draft, self.places, self.kinds, self.rules = draft, places, kinds, rules
        self.checker = Checker(draft.catalog)
        self.findings = self._check()
        self.mended: list[Finding] = []
        self.refused: dict[tuple[str, ...], str] = {}
        self._renamed: set[str] = set()
        self._singly: set[str] = set()
        """Records that take one fix a round, to show which of several brought an error."""
        self._offered: Counter[tuple[str, str]] = Counter()

    def is_in_place(self, finding: Finding) -> bool:
        path = finding.path
        return not self.places or path in self._renamed or is_under(path, self.places)

    def plan(self) -> list[_Step]:
        catalog = self.draft.catalog
        names = defaultdict(set)
        for finding in self.findings:
            if self._is_wanted(finding) and self.is_in_place(finding):
                names[finding.path].add(finding.rule)
        steps: dict[str, _Step] = {}
        for path in sorted(names):
            authority = catalog.at(path)
            if authority:
                rules = [r for r in self.checker.rules_for(authority) if r.name in names[path]]
                self._plan_record(authority, rules, steps)
        return list(steps.values())

    def apply(self, steps: list[_Step]) -> None:
        """Make as many of the steps as bring no error. Those put off are planned again."""
        undo = self.draft.mark()
        while steps:
            changes = self._put(steps)
            found = self._check()
            errors = [*_new_errors(found, self.findings), *self._errors_of(changes.values())]
            steps = [step for step in steps if step.target.path in changes]
            if not errors:
                self.findings = found
                self.mended += [finding for step in steps for finding in step.mends]
                for path, (_, after) in changes.items():
                    if after and after.path != path:
                        self._renamed.add(after.path)
                return
            steps = self._without_culprits(steps, errors)
            undo()

    def _check(self) -> list[Finding]:
        return list(runner.all_findings(self.draft.updated_session()))

    def _plan_record(self, start: Authority, rules: list[Rule], steps: dict[str, _Step]) -> None:
        """A record's fixes to itself build on one another. One to another record stands alone."""
        authority, mends = start, []
        for rule in rules:
            while own := self._next_fix(rule, authority, steps):
                finding, fix = own
                mends.append(finding)
                steps[start.path] = _Step(start, fix.record, mends)
                if start.path in self._singly:
                    return
                if fix.record == authority.record:
                    break  # The fix is to the file's name or layout.
                authority = authority.with_record(fix.record)

    def _next_fix(
        self, rule: Rule, authority: Authority, steps: dict[str, _Step]
    ) -> tuple[Finding, Fix] | None:
        """The first of a rule's fixes to the record itself. Those to others go into `steps`."""
        taken = steps.get(authority.path)
        if taken and taken.mends[0].path != authority.path:
            return None
        for problem in rule.check(authority, self.checker.catalog):
            fix = problem.fix
            if not fix:
                continue
            finding, target = finding_of(rule, problem, authority), fix.authority
            is_own = target.path == authority.path
            if self._is_wanted(finding) and (is_own or target.path not in steps):
                self._count(rule, authority)
                if is_own:
                    return finding, fix
                steps[target.path] = _Step(target, fix.record, [finding])
        return None

    def _is_wanted(self, finding: Finding) -> bool:
        is_chosen = finding.fix in self.kinds and (not self.rules or finding.rule in self.rules)
        return is_chosen and not (self.refused and _key(finding) in self.refused)

    def _count(self, rule: Rule, authority: Authority) -> None:
        self._offered[authority.id, rule.name] += 1
        if self._offered[authority.id, rule.name] > _MOST_FIXES:
            raise AuthorityError(
                f"The fix of {rule.name} never finishes with {authority}, so nothing was changed. "
                + advice_on_faulty(rule)
            )

    def _put(self, steps: list[_Step]) -> dict[str, Change]:
        changes = {}
        for step in steps:
            try:
                after = self.draft.put(step.target, step.record)
                changes[step.target.path] = Change(step.target, after)
            except AuthorityError as error:
                self._refuse(step, str(error))
        return changes

    def _errors_of(self, changes: Iterable[Change]) -> Iterator[Finding]:
        for change in changes:
            found = self.checker.check_change(change)
            yield from (finding for finding in found if finding.is_error)

    def _without_culprits(self, steps: list[_Step], errors: list[Finding]) -> list[_Step]:
        by_id = {step.target.id: step for step in steps}
        left_out: set[str] = set()
        for error in errors:
            suspects = sorted(by_id.keys() & {error.id, *error.related})
            if len(steps) == 1 or len(suspects) == 1:
                culprit = (suspects or list(by_id))[0]
                if culprit not in left_out:
                    reason = f"The fix would bring error[{error.rule}] on {error.id}: {error.text}"
                    self._refuse(by_id[culprit], reason)
                left_out.add(culprit)
            else:
                # Together they clash, and one alone may not.
                left_out.update(suspects[1:])
        if not left_out:
            return steps[: len(steps) // 2]
        return [step for step in steps if step.target.id not in left_out]

    def _refuse(self, step: _Step, reason: str) -> None:
        if len(step.mends) > 1:
            self._singly.add(step.target.path)
        else:
            self.refused[_key(step.mends[0])] = reason


def _key(finding: Finding) -> tuple[str, ...]:
    return finding.id, finding.rule, finding.subject


def _new_errors(found: list[Finding], old: list[Finding]) -> list[Finding]:
    """The errors that did not stand before. One is not new because its field reads otherwise."""
    had = Counter(facet for finding in old if finding.is_error for facet in _facets(finding))
    now = Counter(facet for finding in found if finding.is_error for facet in _facets(finding))
    more = now - had
    if not more:
        return []
    known = set(map(_key, old))
    new = [f for f in found if f.is_error and any(facet in more for facet in _facets(f))]
    return sorted(new, key=lambda finding: _key(finding) in known)


def _facets(finding: Finding) -> list[tuple[str, str, str]]:
    """A finding's record and rule, with each other record that it names."""
    return [(finding.id, finding.rule, other) for other in finding.involved or ("",)]

"""Fixes that a person chooses one by one, beside their findings."""

from collections.abc import Iterable

from authority_file.checks.checker import Checker
from authority_file.checks.findings import Finding, finding_of
from authority_file.checks.rules import Fix
from authority_file.editing.draft import Draft
from authority_file.editing.rows.sheet import ChosenFix
from authority_file.headings.authority import Authority
from authority_file.store.history import RecordChange


def fixes_of(authority: Authority, rules: Iterable[str], checker: Checker) -> dict[Finding, Fix]:
    """The fixes that these rules offer for a record."""
    names = set(rules)
    return {
        finding_of(rule, problem, authority): problem.fix
        for rule in checker.rules_for(authority)
        if rule.name in names
        for problem in rule.check(authority, checker.catalog)
        if problem.fix
    }


def choice_of(finding: Finding) -> ChosenFix:
    return ChosenFix(finding.id, finding.rule, finding.subject)


def apply_chosen(draft: Draft, chosen: Iterable[ChosenFix]) -> dict[ChosenFix, RecordChange]:
    """Make the fixes whose findings still stand, and say what each did."""
    made = {}
    for choice in chosen:
        checker = Checker(draft.catalog)
        offered = (
            fix
            for authority in checker.catalog.numbered(choice.id)
            for finding, fix in fixes_of(authority, [choice.rule], checker).items()
            if choice_of(finding) == choice
        )
        fix = next(offered, None)
        if fix:
            made[choice] = RecordChange(fix.authority, draft.put(fix.authority, fix.record))
    return made

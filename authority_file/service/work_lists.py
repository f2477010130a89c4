"""The findings of the whole file by rule, with those that the baseline accepts."""

from collections import Counter, defaultdict
from typing import NamedTuple

from authority_file.checks import baseline, runner
from authority_file.checks.check import every_finding
from authority_file.checks.findings import Finding
from authority_file.checks.rules import SAFE
from authority_file.headings.filing import filing_key
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import Session, reading_session

__all__ = ["RuleCount", "Task", "rule_counts", "tasks"]


class RuleCount(NamedTuple):
    rule: str
    errors: int
    warnings: int
    accepted: int
    """In the baseline, and not among the errors and warnings."""
    fixable: int
    """How many of all these have a safe fix."""


class Task(NamedTuple):
    finding: Finding
    heading: str
    """Empty for a file that is no record."""
    is_accepted: bool


@retry_on_damaged_cache
def rule_counts(repository: Repository) -> list[RuleCount]:
    """Each rule that has a finding, the most pressing first."""
    with reading_session(repository, runner.update) as session:
        found = _sifted(session, None)
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    for finding, is_accepted in found:
        kind = "errors" if finding.is_error else "warnings"
        tallies[finding.rule]["accepted" if is_accepted else kind] += 1
        tallies[finding.rule]["fixable"] += finding.fix == SAFE
    counts = [
        RuleCount(rule, *(tally[name] for name in RuleCount._fields[1:]))
        for rule, tally in tallies.items()
    ]
    return sorted(counts, key=lambda c: (-c.errors, -c.warnings, -c.accepted, c.rule))


@retry_on_damaged_cache
def tasks(repository: Repository, rule: str) -> list[Task]:
    """A rule's findings in filing order, those in the baseline last."""
    placed = []
    with reading_session(repository, runner.update) as session:
        for finding, is_accepted in _sifted(session, rule):
            authority = session.catalog.at(finding.path)
            heading, key = (authority.label, authority.key) if authority else ("", "")
            order = (is_accepted, filing_key(key), finding.path, finding.line)
            placed.append((order, Task(finding, heading, is_accepted)))
    return [task for _, task in sorted(placed, key=lambda pair: pair[0])]


def _sifted(session: Session, rule: str | None) -> list[tuple[Finding, bool]]:
    """Each finding, and whether it is accepted."""
    found = [finding for finding in every_finding(session) if rule in (None, finding.rule)]
    remaining = baseline.sift(found, baseline.parse(session.read(baseline.FILE_NAME))).remaining
    accepted = (Counter(found) - Counter(remaining)).elements()
    return [(each, False) for each in remaining] + [(each, True) for each in accepted]

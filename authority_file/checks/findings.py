"""A problem as it is reported: with its rule, its severity and its place."""

import marshal
import sqlite3
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from authority_file.checks.rules import ERROR, SAFE, UNSAFE, WARNING, Change, Problem, Rule
from authority_file.headings.authority import Authority
from authority_file.marc.record import Field
from authority_file.marc.stored import canonical_lines
from authority_file.remedy import Remedy
from authority_file.store import cache
from authority_file.store.catalog import Catalog
from authority_file.store.listing import Listed
from authority_file.store.paths import split_name
from authority_file.wording import printable

UNREADABLE, MERGE_CONFLICT = "unreadable-record", "merge-conflict"
CROWD = "*"
"""Stands for the other records of a finding that `is_crowd`."""


class Finding(NamedTuple):
    rule: str
    severity: str
    id: str
    path: str
    line: int
    message: str
    advice: str = ""
    tag: str = ""
    field: str = ""
    """The field as a cataloger writes it."""
    related: tuple[str, ...] = ()
    detail: str = ""
    fix: str = ""
    """`safe` or `unsafe` if the finding has a fix."""
    can_accept: bool = True
    """False where accepting it into the baseline would leave a record unchecked."""
    since: int = 1
    """The `rules-version` that added the rule or the case."""
    is_pending: bool = False
    """The rule or the case is newer than the repository's `rules-version`, so it fails nothing."""
    is_crowd: bool = False
    """`related` has only the first of very many records. Others coming or going change nothing."""
    remedy: Remedy | None = None

    def added_in(self, version: int, *, in_force: int) -> "Finding":
        """This finding of a `rules-version`, as reported where `in_force` is the one set."""
        if version > in_force:
            return self._replace(since=version, severity=WARNING, is_pending=True)
        if version > self.since:
            return self._replace(since=version)
        return self

    @property
    def is_error(self) -> bool:
        return self.severity == ERROR

    @property
    def lines(self) -> list[str]:
        """The field, the fault and the remedy."""
        return [printable(part) for part in (self.field, self.message, self.advice) if part]

    @property
    def text(self) -> str:
        # A message that ends in a heading has no period to part it from the advice.
        message = self.message
        if self.advice and not message.rstrip('"').endswith((".", "?", "!")):
            message += "."
        parts = (self.field, message, self.advice)
        return " ".join(printable(part) for part in parts if part)

    @property
    def subject(self) -> str:
        """What the finding is about, whatever its line number and the wording of its message."""
        return printable(self.detail or self.field).strip()

    @property
    def involved(self) -> tuple[str, ...]:
        """The other records, for comparing this finding with an earlier one."""
        if self.is_crowd:
            return (CROWD,)
        return self.related

    def as_json(self) -> dict[str, Any]:
        return {
            "rule": self.rule,
            "severity": self.severity,
            "id": self.id,
            "path": self.path,
            "line": self.line,
            "tag": self.tag or None,
            "message": self.text,
            "related": list(self.related),
            "field": self.field or None,
            "fix": self.fix or None,
        }


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: (finding.path, finding.line, finding.rule))


def errors_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: not finding.is_error)


def pack_findings(findings: list[Finding]) -> bytes:
    """The findings as the cache holds them."""
    return marshal.dumps([(*most, cache.pack_remedy(remedy)) for *most, remedy in findings])


def unpack_findings(content: bytes | None) -> list[Finding]:
    if not content:
        return []
    plain = cache.unpack(content)
    return [Finding._make([*most, cache.unpack_remedy(remedy)]) for *most, remedy in plain]


def apply_rules(
    rules: Iterable[Rule],
    subject: Authority | Change | Listed,
    authority: Authority,
    catalog: Catalog,
) -> list[Finding]:
    """Run rules on a record, a change or a file, reporting on `authority`."""
    found = []
    for rule in rules:
        try:
            for problem in rule.check(subject, catalog):
                found.append(finding_of(rule, problem, problem.at or authority))
        except (sqlite3.DatabaseError, MemoryError):
            raise
        except (Exception, SystemExit) as error:
            found.append(_crash(rule, error, authority))
    return found


def finding_of(rule: Rule, problem: Problem, authority: Authority) -> Finding:
    field = problem.field
    tag = text = fix = ""
    if field:
        tag, text = field.tag, str(field)
    if problem.fix is not None:
        fix = SAFE if problem.fix.safe else UNSAFE
    return Finding(
        rule.name,
        WARNING if problem.warning else rule.severity,
        authority.id,
        authority.path,
        _line_of(field, authority),
        problem.message,
        problem.advice,
        tag,
        text,
        tuple(dict.fromkeys([other.id for other in problem.related])),
        problem.detail,
        fix,
        is_crowd=problem.is_crowd,
        remedy=problem.remedy,
    ).added_in(max(rule.since, problem.since), in_force=rule.applies_up_to)


def _line_of(field: Field | None, authority: Authority) -> int:
    """The line of this very field, else of its equal, else of the leader."""
    leader_line, by_identity, by_content = _lines(authority)
    if field is None:
        return leader_line
    return by_identity.get(id(field)) or by_content.get(field, leader_line)


# A record with thousands of fields may have a finding on each.
@lru_cache(maxsize=1)
def _lines(authority: Authority) -> tuple[int, dict[int, int], dict[Field, int]]:
    _, suffix = split_name(authority.path)
    leader_line, *lines = authority.lines or canonical_lines(authority.record, suffix)
    last_first = list(zip(authority.record.fields, lines, strict=False))[::-1]
    return leader_line, {id(field): line for field, line in last_first}, dict(last_first)


def advice_on_faulty(rule: Rule) -> str:
    return (
        f'Report this to its authors. Meanwhile, {rule.name} = "off" under [rules] in '
        "authority.toml turns it off."
    )


def _crash(rule: Rule, error: BaseException, authority: Authority) -> Finding:
    import traceback

    frame = traceback.extract_tb(error.__traceback__)[-1]
    return Finding(
        rule.name,
        ERROR,
        authority.id,
        authority.path,
        1,
        f"The rule {rule.name} crashed on record {authority.id}: {error!r} "
        f"({frame.filename}, line {frame.lineno}).",
        advice_on_faulty(rule),
        can_accept=False,
    ).added_in(rule.since, in_force=rule.applies_up_to)

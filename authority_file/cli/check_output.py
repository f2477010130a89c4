"""A check's outcome as text and as JSON."""

import json
from collections import Counter
from collections.abc import Callable, Iterator

from authority_file.cli.remedies import with_remedy
from authority_file.service.check import BASELINE_FILE, UNSAFE, Finding, Outcome
from authority_file.wording import counted, printable

Paint = Callable[[str, str], str]
"""Gives text the color of a severity."""

_MOST_UNNEEDED_SHOWN = 10


def _plain(text: str, severity: str) -> str:
    return text


def worded(finding: Finding) -> Finding:
    """The finding with its remedy in the advice, as a command line."""
    advice = with_remedy(finding.advice, finding.remedy, " ").strip()
    return finding._replace(advice=advice, remedy=None)


def finding_text(finding: Finding, paint: Paint = _plain) -> str:
    label = paint(f"{finding.severity}[{finding.rule}]", finding.severity)
    return "\n  ".join(
        [f"{printable(finding.path)}:{finding.line}: {label}", *worded(finding).lines]
    )


def as_text(outcome: Outcome, paint: Paint = _plain) -> Iterator[str]:
    """Paragraphs: one for each finding, a count by rule for a whole check, and the summary."""
    for finding in outcome.findings:
        yield finding_text(finding, paint) + "\n"
    if outcome.unneeded:
        entries = counted(len(outcome.unneeded), "entry is", "entries are")
        first = outcome.unneeded[:_MOST_UNNEEDED_SHOWN]
        shown = [f"{entry.id} {entry.rule} {entry.subject}" for entry in first]
        opening = f"{BASELINE_FILE}: {entries} no longer needed (authority baseline --prune)."
        yield "\n  ".join([opening, *shown]) + "\n"
    if outcome.before is None and (outcome.findings or outcome.accepted):
        yield _by_rule(outcome) + "\n"
    yield outcome.summary
    if outcome.pending:
        pending = counted(outcome.pending, "warning comes", "warnings come")
        yield f"{pending} from newer rules, which `authority upgrade` would apply."
    if outcome.fixable:
        yield f"`authority fix` would fix {counted(outcome.fixable, 'finding')}."
    if unsafe := sum(finding.fix == UNSAFE for finding in outcome.findings):
        yield f"`authority fix --unsafe` offers to fix {counted(unsafe, 'finding')}."


def _by_rule(outcome: Outcome) -> str:
    errors = Counter(finding.rule for finding in outcome.findings if finding.is_error)
    warnings = Counter(finding.rule for finding in outcome.findings if not finding.is_error)
    columns = {
        "errors": errors,
        "warnings": warnings,
        "baseline": Counter(outcome.accepted_by_rule),
    }
    columns = {title: counts for title, counts in columns.items() if counts}
    totals = sum(columns.values(), Counter[str]())
    lines = ["".join(f"{title:>10}" for title in columns) + "  rule"]
    for rule in sorted(totals, key=lambda rule: (-totals[rule], rule)):
        lines.append("".join(f"{counts[rule]:>10,}" for counts in columns.values()) + f"  {rule}")
    return "\n".join(lines)


def as_json(outcome: Outcome) -> str:
    """Follows schemas/findings.schema.json."""
    summary = {
        "records": outcome.records,
        "errors": outcome.errors,
        "warnings": outcome.warnings,
        "fixable": outcome.fixable,
        "accepted": outcome.accepted,
        "removed": outcome.removed,
        "marked_deleted": outcome.marked_deleted,
        "rules": dict(sorted(Counter(finding.rule for finding in outcome.findings).items())),
        "accepted_rules": dict(sorted(outcome.accepted_by_rule.items())),
        "unneeded": [{**e._asdict(), "related": e.related.split()} for e in outcome.unneeded],
    }
    findings = [finding.as_json() for finding in outcome.findings]
    return json.dumps({"findings": findings, "summary": summary}, ensure_ascii=False, indent=1)

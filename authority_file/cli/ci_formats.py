"""Findings as GitHub's workflow commands, GitLab's Code Quality report and SARIF 2.1.0."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any
from urllib.parse import quote

import authority_file
from authority_file.service.check import Finding, Outcome, errors_first
from authority_file.service.rules import installed_rules
from authority_file.wording import printable

_SARIF_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def as_github(outcome: Outcome) -> str:
    # GitHub shows only the first few annotations, so errors go first.
    findings = errors_first(outcome.findings)
    return "\n".join([*map(_workflow_command, findings), outcome.summary])


def as_gitlab(outcome: Outcome) -> str:
    issues = [
        {
            "description": finding.text,
            "check_name": finding.rule,
            "fingerprint": fingerprint,
            "severity": "major" if finding.is_error else "minor",
            "location": {"path": finding.path, "lines": {"begin": finding.line}},
        }
        for finding, fingerprint in _fingerprinted(outcome.findings)
    ]
    return json.dumps(issues, indent=1)


def as_sarif(outcome: Outcome) -> str:
    names = sorted({finding.rule for finding in outcome.findings})
    results = [
        {
            "ruleId": finding.rule,
            "ruleIndex": names.index(finding.rule),
            "level": finding.severity,
            "message": _sarif_text(finding.text),
            "locations": [{"physicalLocation": _location(finding)}],
            "partialFingerprints": {"authorityFinding/v1": fingerprint},
        }
        for finding, fingerprint in _fingerprinted(outcome.findings)
    ]
    driver = {
        "name": "authority-file",
        "version": authority_file.__version__,
        "rules": [_descriptor(name) for name in names],
    }
    run = {"tool": {"driver": driver}, "results": results}
    return json.dumps({"$schema": _SARIF_SCHEMA, "version": "2.1.0", "runs": [run]}, indent=1)


FORMATS = {"github": as_github, "gitlab": as_gitlab, "sarif": as_sarif}


def _workflow_command(finding: Finding) -> str:
    properties = {"file": printable(finding.path), "line": finding.line, "title": finding.rule}
    listed = ",".join(f"{k}={str(v).translate(_IN_PROPERTY)}" for k, v in properties.items())
    message = "\n".join(finding.lines).translate(_IN_MESSAGE)
    return f"::{finding.severity} {listed}::{message}"


def _fingerprinted(findings: Sequence[Finding]) -> Iterator[tuple[Finding, str]]:
    """Line numbers stay out, so that a finding is known again after other fields change."""
    seen: Counter[tuple[str, ...]] = Counter()
    for finding in findings:
        facts = (finding.id, finding.rule, finding.subject)
        # GitLab shows only one of the findings that share a fingerprint.
        seen[facts] += 1
        yield finding, hashlib.sha256(json.dumps([*facts, seen[facts]]).encode()).hexdigest()


def _location(finding: Finding) -> dict[str, Any]:
    uri = quote(finding.path, errors="surrogateescape")
    return {"artifactLocation": {"uri": uri}, "region": {"startLine": finding.line}}


def _descriptor(name: str) -> dict[str, Any]:
    rule = next((rule for rule in installed_rules() if rule.name == name), None)
    if rule is None or not rule.summary:
        return {"id": name}
    full = _sarif_text(f"{rule.summary}\n\n{rule.explanation}".strip())
    short = _sarif_text(rule.summary)
    return {"id": name, "shortDescription": short, "fullDescription": full, "help": full}


def _sarif_text(text: str) -> dict[str, str]:
    """Braces would be placeholders, and `[text](address)` a link (SARIF 2.1.0, 3.11.5-6)."""
    return {"text": text.replace("{", "{{").replace("}", "}}").replace("](", "] (")}

"""What the rules on one record's form find in older records, and in other agencies'."""

from collections import Counter

import pytest

from authority_file.checks.findings import apply_rules
from authority_file.checks.registry import all_rules
from authority_file.checks.rules import traits
from authority_file.headings.authority import Authority
from authority_file.marc.reading import read_records
from authority_file.testing import session_on

FAMILIES = (
    "chronology",
    "coded_values",
    "date_codes",
    "heading_coding",
    "heading_wording",
    "inner_punctuation",
    "place_subdivisions",
    "provenance",
    "record_kinds",
    "relationship_terms",
    "scripts",
    "spacing",
)
FOUND = {
    "naco-aacr2.xml": {
        "name-indicator-mismatch": 10,
        "source-form": 1,
        "spacing": 1,
        "subfield-punctuation": 7,
        "suspect-character": 311,
        "unbalanced-brackets": 1,
        "uncoded-subfield": 1,
    },
    "pnd.xml": {"repeated-identical-field": 7},
    "finto-seko.xml": {},
    "other-agencies.xml": {},
    "mesh.xml": {},
    "koha.xml": {
        "heading-structure": 161,
        "initial-article": 8,
        "source-form": 1,
        "spacing": 8,
        "subfield-punctuation": 48,
        "unbalanced-brackets": 1,
        "uncoded-subfield": 1,
        "unknown-language-name": 45,
    },
}


@pytest.mark.parametrize("name", FOUND)
def test_findings(shared, name):
    rules = [rule for rule in all_rules().values() if rule.check.__module__.endswith(FAMILIES)]
    items = read_records(shared / "data" / "authority" / name)
    authorities = [Authority(item.record) for item in items if hasattr(item, "record")]
    findings = []
    with session_on({}) as session:
        for authority in authorities:
            has = traits(authority, has_usage=False)
            due = [rule for rule in rules if rule.when & has == rule.when]
            findings += apply_rules(due, authority, authority, session.catalog)
    assert authorities
    assert Counter(finding.rule for finding in findings) == FOUND[name]
    assert [finding.text for finding in findings if finding.is_error] == []

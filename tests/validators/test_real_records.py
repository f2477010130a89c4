"""What the rules find in LC's own records. docs/reference/reference-checks.md has these counts."""

from collections import Counter

import pytest

from authority_file.checks.check import check_all
from authority_file.editing.draft import Draft
from authority_file.editing.fix import fix_records
from authority_file.marc import stored
from authority_file.marc.reading import read_records
from authority_file.store import paths
from authority_file.testing import session_on

FOUND = {
    "lc-names.mrc": {
        "aacr2-form-in-rda": 1,
        "cataloging-language": 13,
        "coded-date-differs": 5,
        "complex-reference-mismatch": 1,
        "dates-out-of-order": 3,
        "designator-mismatch": 2,
        "fuller-form-mismatch": 1,
        "invalid-coded-date": 40,
        "invalid-indicator": 4,
        "jurisdiction-coding": 9,
        "meeting-reference-differs": 1,
        "mixed-script-word": 2,
        "multiple-linking-references": 1,
        "name-indicator-mismatch": 5,
        "needless-linking-reference": 3,
        "non-latin-marked-evaluated": 10,
        "obsolete-designator": 63,
        "reference-dates-differ": 1,
        "reference-evaluation-mismatch": 18,
        "reference-matches-other-heading": 3,
        "reference-matches-own-heading": 3,
        "repeated-identical-field": 1,
        "rules-code-mismatch": 12,
        "see-also-matches-own-record": 2,
        "series-treatment-inconsistent": 1,
        "source-form": 20,
        "spacing": 9,
        "stale-review-note": 1,
        "subfield-punctuation": 29,
        "terminal-period": 2,
        "unbalanced-brackets": 1,
        "uncoded-subfield": 4,
        "unknown-code": 3,
        "unknown-source-code": 6,
        "unresolved-see-also": 159,
        "use-code-contradicts-record": 2,
    },
    "lcsh.mrc": {"reference-evaluation-mismatch": 3, "spacing": 1, "unresolved-see-also": 483},
}


@pytest.mark.parametrize("name", FOUND)
def test_findings_and_fixes(shared, name):
    records = [item.record for item in read_records(shared / "data" / "authority" / name)]
    files = {
        paths.record_path(paths.plain_id(r), ".xml"): stored.serialize(r, ".xml") for r in records
    }
    with session_on(files) as session:
        findings = check_all(session).findings
        assert Counter(finding.rule for finding in findings) == FOUND[name]
        fixed = fix_records(Draft(session), unsafe=True)
    assert not any(finding.fix for finding in fixed.remaining)
    assert Counter(finding.rule for finding in fixed.remaining) < Counter(FOUND[name])

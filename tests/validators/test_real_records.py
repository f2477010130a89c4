"""What the rules find in real records. docs/reference/record-checks.md has these counts."""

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
        "attribute-not-established-form": 1,
        "cataloging-language": 13,
        "coded-date-differs": 5,
        "complex-reference-mismatch": 1,
        "dates-out-of-order": 3,
        "designator-mismatch": 2,
        "fuller-form-mismatch": 1,
        "invalid-coded-date": 40,
        "invalid-indicator": 3,
        "jurisdiction-coding": 9,
        "link-differs-from-heading": 1,
        "meeting-reference-differs": 1,
        "mixed-script-word": 2,
        "multiple-linking-references": 1,
        "name-indicator-mismatch": 5,
        "needless-linking-reference": 3,
        "non-latin-marked-evaluated": 10,
        "obsolete-designator": 64,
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
    "lcsh.mrc": {
        "reference-evaluation-mismatch": 3,
        "spacing": 1,
        "unresolved-see-also": 483,
    },
    "naco-aacr2.xml": {
        "duplicate-reference": 3,
        "invalid-fixed-field": 10,
        "invalid-leader": 4,
        "missing-field": 325,
        "missing-reciprocal": 1,
        "name-indicator-mismatch": 10,
        "needless-linking-reference": 1,
        "non-latin-marked-evaluated": 1,
        "obsolete-designator": 113,
        "reference-dates-differ": 1,
        "reference-evaluation-mismatch": 2,
        "reference-lacks-dates": 3,
        "reference-matches-own-heading": 1,
        "source-form": 1,
        "spacing": 1,
        "subfield-punctuation": 7,
        "suspect-character": 311,
        "terminal-period": 38,
        "unbalanced-brackets": 1,
        "uncoded-subfield": 1,
        "unresolved-see-also": 9,
        "variant-of-variant": 15,
    },
    "koha.xml": {
        "duplicate-heading": 445,
        "empty-subfield": 1,
        "heading-count": 2,
        "heading-structure": 161,
        "initial-article": 8,
        "invalid-fixed-field": 432,
        "invalid-indicator": 841,
        "leading-part-not-established-form": 2,
        "non-latin-marked-evaluated": 2,
        "obsolete-designator": 435,
        "ongoing-conference-numbered": 1,
        "reference-evaluation-mismatch": 2,
        "reference-lacks-dates": 1,
        "source-form": 1,
        "spacing": 8,
        "subfield-punctuation": 48,
        "terminal-period": 799,
        "unbalanced-brackets": 1,
        "uncoded-subfield": 1,
        "unknown-language-name": 45,
        "unresolved-see-also": 2,
        "use-code-contradicts-record": 618,
    },
    "pnd.xml": {
        "duplicate-reference": 16,
        "heading-count": 4,
        "invalid-indicator": 19,
        "missing-field": 1,
        "reference-evaluation-mismatch": 25,
        "reference-matches-own-heading": 1,
        "repeated-field": 2,
        "repeated-identical-field": 7,
        "terminal-period": 3,
        "undefined-field": 479,
        "unresolved-see-also": 3,
    },
    "finto-seko.xml": {
        "duplicate-heading": 2,
        "duplicate-reference": 34,
        "reference-matches-other-heading": 42,
        "reference-matches-own-heading": 188,
        "see-also-matches-own-record": 9,
    },
    "mesh.xml": {
        "duplicate-reference": 1,
        "reference-matches-own-heading": 1,
    },
    "other-agencies.xml": {
        "reference-evaluation-mismatch": 1,
        "reference-lacks-dates": 2,
        "undefined-field": 2,
        "undefined-subfield": 1,
        "unresolved-see-also": 18,
        "use-code-contradicts-record": 1,
    },
}
ERRORS = {
    "lc-names.mrc": 34,
    "lcsh.mrc": 3,
    "naco-aacr2.xml": 22,
    "koha.xml": 2342,
    "pnd.xml": 546,
    "finto-seko.xml": 36,
    "mesh.xml": 0,
    "other-agencies.xml": 4,
}


def files_of(file):
    files = {}
    records = [item.record for item in read_records(file) if hasattr(item, "record")]
    for number, record in enumerate(records):
        if not record.control("001"):
            record = record.with_control("001", f"x{number}")
        files[paths.record_path(paths.plain_id(record), ".xml")] = stored.serialize(record, ".xml")
    return files


@pytest.mark.parametrize("name", FOUND)
def test_findings(shared, name):
    with session_on(files_of(shared / "data" / "authority" / name)) as session:
        outcome = check_all(session)
    assert Counter(finding.rule for finding in outcome.findings) == FOUND[name]
    assert outcome.errors == ERRORS[name]


@pytest.mark.parametrize("name", ["lc-names.mrc", "lcsh.mrc"])
def test_fixes_leave_fewer_findings_and_none_that_is_new(shared, name):
    with session_on(files_of(shared / "data" / "authority" / name)) as session:
        fixed = fix_records(Draft(session), unsafe=True)
    assert not any(finding.fix for finding in fixed.remaining)
    assert Counter(finding.rule for finding in fixed.remaining) < Counter(FOUND[name])

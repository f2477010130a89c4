"""One slip draws one finding, though several rules look at the same field."""

import pytest

from authority_file.testing import findings_for

BERG = "100 1# $a Berg, Ana"


def rules_for(record):
    findings = findings_for(f"{record}\n670 ## $a A book", settings="rules-version = 2")
    return sorted(finding.rule for finding in findings)


@pytest.mark.parametrize(
    ("record", "rule"),
    [
        ("100 1# $a Bera\xcc\x81k, Ana", "suspect-character"),
        ("100 1# $a Bеrg, Ana", "mixed-script-word"),
        (f"{BERG}, $d 1900–1980", "suspect-character"),
        (f"{BERG}, $d 1900-1980)", "unbalanced-brackets"),
        (f"{BERG}, $d 1900-1980,", "spacing"),
        ("100 0# $a Ana, 1900-1980", "uncoded-subfield"),
        ("100 1# $a Berg, A. $q (Ana", "fuller-form-punctuation"),
        ("111 2# $a Expo $d (1967 : $c Oslo", "meeting-punctuation"),
        ("111 2# $a Expo $d ( 1967)", "spacing"),
        (f"046 ## $f 1900 $g 1980 $2 edtf\n{BERG}, $d 1980-1900", "dates-out-of-order"),
        ("008/10 caaaaaa\n130 #0 $a Lake studies ; $v v. 12", "series-statement-in-heading"),
        ("130 #0 $a Beowulf. $l French & English", "aacr2-form-in-rda"),
    ],
)
def test_one_finding(record, rule):
    assert rules_for(record) == [rule]


def test_each_of_many_slips_is_found():
    assert rules_for("100 0# $a Pell,Anders $q Greta $d d. 1870-1801") == [
        "date-form",
        "dates-out-of-order",
        "fuller-form-punctuation",
        "name-indicator-mismatch",
        "spacing",
        "subfield-punctuation",
    ]

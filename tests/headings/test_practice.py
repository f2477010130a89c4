"""Whose practice a record follows."""

import pytest

from authority_file.checks.rules import When, traits
from authority_file.headings.authority import Authority
from authority_file.testing import make_record

NAME, TOPIC = "100 1# $a Berg, Ana", "150 ## $a Cats"
RDA = When.LC | When.RDA


@pytest.mark.parametrize(
    ("record", "practice"),
    [
        (NAME, RDA),
        (f"040 ## $a X $e rda\n{NAME}", RDA),
        (f"040 ## $a X $b English $e RDA $e dcrmb\n{NAME}", RDA),
        (f"008/11 n\n{NAME}", RDA),
        (f"008/10 c\n040 ## $a X\n{NAME}", When.LC),
        (f"008/10 c\n040 ## $a X $e dacs\n{NAME}", When.LC),
        (f"NO 040\n{NAME}", When.LC),
        (TOPIC, When.LC),
        (f"008/11 b\n{TOPIC}", When.LC),
        (f"040 ## $a X $b ger $e rda\n{NAME}", When.OTHER_PRACTICE),
        (f"040 ## $a X $e rakwb\n{NAME}", When.OTHER_PRACTICE),
        (f"040 ## $a X $f noraf\n{NAME}", When.OTHER_PRACTICE),
        (f"008/11 v\n{NAME}", When.OTHER_PRACTICE),
        (f"008/11 c\n{TOPIC}", When.OTHER_PRACTICE),
        (f"040 ## $a X $b spa\n{TOPIC}", When.OTHER_PRACTICE),
    ],
)
def test_the_coding_decides(record, practice):
    found = traits(Authority(make_record(record)), has_usage=False)
    assert found & (RDA | When.OTHER_PRACTICE) == practice

"""The order of headings in a list."""

from itertools import pairwise

import pytest

from authority_file.headings.filing import filing_key
from authority_file.headings.naco import naco_key
from authority_file.marc.lines import parse_field

IN_ORDER = {
    "111 2# $a Kite Congress": ["", "$n (3rd : $d 1980)", "$n (10th : $d 1987)"],
    "100 0# $a Louis": ["$b IV", "$b V", "$b IX", "$b XIV"],
    "130 #0 $a": ["9 to 5", "101 uses", "1,000 days", "2001", "Abbey"],
    "100 1# $a": ["Smith, John, $d 980-", "Smith, John, $d 1950-", "Smith, Johnny", "Smith Jones"],
    "151 ## $a Varnelle $x History": [
        "",
        "$y To 333 B.C.",
        "$y To 1500",
        "$y 510-30 B.C.",
        "$y 30 B.C.-476 A.D.",
        "$y 19th century",
        "$y Civil War, 1861-1865",
        "$y 1945-",
        "$y 1945-1953",
        "$y 1945-1980",
        "$v Sources",
    ],
}


@pytest.mark.parametrize("start", IN_ORDER)
def test_numbers_file_by_value_and_periods_by_time(start):
    def place(rest):
        return filing_key(naco_key(parse_field(f"{start} {rest}")))

    assert all(place(first) < place(second) for first, second in pairwise(IN_ORDER[start]))

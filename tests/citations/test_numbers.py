"""What a $0 names."""

import pytest

from authority_file.citations.numbers import lccn_in, names_record
from authority_file.headings.authority import Authority
from authority_file.testing import make_record

TWAIN = Authority(make_record("001 1234\n003 XxU\n010 ## $a n  79021164\n100 1# $a Twain, Mark"))


@pytest.mark.parametrize(
    "value",
    [
        "(DLC)n  79021164",
        "(dlc) n 79-21164",
        "http://id.loc.gov/authorities/names/n79021164",
        "(uri) https://id.loc.gov/authorities/names/n79021164.madsrdf.xml",
        "http://id.loc.gov/authorities/names/n79021164#concept",
    ],
)
def test_each_spelling_of_an_lccn_names_the_record(value):
    assert lccn_in(value) == "n79021164"
    assert names_record(value, TWAIN)


@pytest.mark.parametrize("value", ["(XxU)1234", "(xxu) 1234", "1234", "n79021164"])
def test_a_local_or_bare_number_names_it_without_being_known_as_lcs(value):
    assert names_record(value, TWAIN)
    assert lccn_in(value) == ""


@pytest.mark.parametrize(
    "value", ["", "(XxU)", "(OCoLC)1234", "(OCoLC)n79021164", "http://viaf.org/viaf/1234"]
)
def test_the_same_digits_from_another_source_do_not(value):
    assert not names_record(value, TWAIN)

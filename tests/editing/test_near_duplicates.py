import pytest

from authority_file.editing.near_duplicates import near_duplicates


@pytest.mark.parametrize(
    ("new", "held", "is_alike"),
    [
        ("100 1# $a Twain, M.", "100 1# $a Twain, Mark, $d 1835-1910", True),
        ("100 1# $a Twaine, Mark", "100 1# $a Twain, Mark, $d 1835-1910", True),
        ("100 1# $a Clemens, Sam", "100 1# $a Twain, Mark\n400 1# $a Clemens, S.", True),
        ("100 1# $a Twain, Mark, $d 1950-", "100 1# $a Twain, Mark, $d 1835-1910", False),
        ("100 1# $a Twain, Mary", "100 1# $a Twain, Shania", False),
        ("110 2# $a Art & Science Club", "110 2# $a Art and Science Club (Boston, Mass.)", True),
        ("110 2# $a Acme Theater Company", "110 2# $a Acme Theatre Company", True),
        ("150 ## $a Hydrology, Forest", "150 ## $a Forest hydrology", True),
        ("150 ## $a Owl", "150 ## $a Owls", True),
        ("150 ## $a Owls", "008/11 c\n150 ## $a Owls", False),
        ("150 ## $a Tea $z Cuba", "150 ## $a Tea $z Iran", False),
        ("151 ## $a Paris (Tex.)", "151 ## $a Paris (France)", False),
    ],
)
def test_near_duplicates(desk, new, held, is_alike):
    draft = desk(f"{new}\n\n{held}")
    assert bool(near_duplicates(draft["r1"], draft.catalog)) is is_alike

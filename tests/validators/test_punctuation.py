import pytest

from authority_file.headings.punctuation import with_dates, without_closing_period
from authority_file.marc.lines import parse_field


@pytest.mark.parametrize(
    "text",
    [
        "100 1# $a Twain, Mark",
        "100 1# $a Twain, Mark, $d 1835-1910",
        "100 1# $a Hays, James D., $d 1926-",
        "100 0# $a Elizabeth $b II",
        "110 2# $a COMPEX",
        "110 2# $a Claiborne, inc.",
        "110 2# $a Yahoo!",
        "130 #0 $a Sonatas, $n no. 6",
        "150 ## $a Modern art",
        "151 ## $a Ghent (Belgium)",
    ],
)
def test_a_closing_period_goes(text):
    assert str(without_closing_period(parse_field(text + "."))) == text


@pytest.mark.parametrize(
    "text",
    [
        "100 1# $a Hays, James D.",
        "100 1# $a Crespelle, J.-P.",
        "100 1# $a Lotman, I︠U︡.",
        "100 1# $a Zola, E\u0301.",
        "100 1# $a King, Martin Luther, $c Jr.",
        "100 0# $a Homer, $d 8th cent.",
        "100 1# $a Bach, J. S. $t Suites; $o arr.",
        "110 1# $a Germany. $b Heer. $b Armee, 6.",
        "110 2# $a Schwabe G.m.b.H.",
        "110 2# $a Acme Mfg.",
        "130 #0 $a And then there were ...",
        "150 ## $a Comic books, strips, etc.",
        "451 ## $a McAlester, Okla.",
    ],
)
def test_a_words_own_period_stays(text):
    assert str(without_closing_period(parse_field(text))) == text


def test_control_subfields_may_follow_the_period():
    field = parse_field("550 ## $w g $a Cats. $0 (DLC)sh85021262")
    assert str(without_closing_period(field)) == "550 ## $w g $a Cats $0 (DLC)sh85021262"


@pytest.mark.parametrize(
    ("name", "dates", "expected"),
    [
        ("$a Roos, Sjoerd", "1877-1962.", "$a Roos, Sjoerd, $d 1877-1962"),
        ("$a Roos, Sjoerd.", "1877-", "$a Roos, Sjoerd, $d 1877-"),
        ("$a Roos, S. H.", "1877-", "$a Roos, S. H., $d 1877-"),
        ("$a Roos, S., $5 DLC", "1877-", "$a Roos, S., $d 1877- $5 DLC"),
        ("$a Roos, S. $q (Sjoerd)", "d. 1962", "$a Roos, S. $q (Sjoerd), $d d. 1962"),
        ("$a Roos, Sjoerd. $t Works", "1877-1962", "$a Roos, Sjoerd, $d 1877-1962. $t Works"),
        ("$a Roos, Sjoerd. $t Works", "1877-", "$a Roos, Sjoerd, $d 1877- $t Works"),
        ("$a Roos, Sjoerd $c (Spirit)", "1877-1962", "$a Roos, Sjoerd, $d 1877-1962 $c (Spirit)"),
        ("$a Cato, $c Censor", "234-149 B.C.", "$a Cato, $c Censor, $d 234-149 B.C."),
    ],
)
def test_dates_take_their_place_and_marks(name, dates, expected):
    assert str(with_dates(parse_field(f"400 1# {name}"), dates)) == f"400 1# {expected}"

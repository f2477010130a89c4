import pytest

from authority_file.marc.lines import LineError, parse_field, parse_record
from authority_file.marc.record import Field

TWAIN = Field("100", "1 ", (("a", "Twain, Mark,"), ("d", "1835-1910")))


@pytest.mark.parametrize(
    "typed",
    [
        "100 1# $a Twain, Mark, $d 1835-1910",
        "100 1_ $a Twain, Mark, $d 1835-1910",
        "100 1  $a Twain, Mark, $d 1835-1910",
        "100 1 $aTwain, Mark,$d1835-1910",
        "100  1 $a Twain, Mark, $d 1835-1910",
        "1001 $a Twain, Mark, $d 1835-1910",
        "1001#$aTwain, Mark,$d1835-1910",
        "100 1 # $a Twain, Mark, $d 1835-1910",
        "100 1# $a Twain, Mark,$d1835-1910",
        "100 1# Twain, Mark, $d 1835-1910",
        "=100  1\\$aTwain, Mark,$d1835-1910",
        "=100 1\\$aTwain, Mark,$d1835-1910\r\n",
        "1001 Twain, Mark, ǂd 1835-1910",
        "100 1  Twain, Mark, ǂd 1835-1910",
        "100 1  ‡a Twain, Mark, ‡d 1835-1910",
        "100\t1\t\tTwain, Mark, ǂd 1835-1910",
        "100 1_ |a Twain, Mark, |d 1835-1910",
        "100 1  Twain, Mark,|d1835-1910",
        "1001 $$aTwain, Mark,$$d1835-1910",
        "\ufeff 100\xa01#\xa0$a\xa0Twain, Mark, $d 1835-1910 ",
        "100 1# $a Twain,\r\n    Mark, $d 1835-1910",
    ],
)
def test_each_way_of_typing_gives_the_same_field(typed):
    assert parse_field(typed) == TWAIN


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("130 0Bible. ǂp Psalms", "130 #0 $a Bible. $p Psalms"),
        ("130 0 Bible", "130 #0 $a Bible"),
        ("130 0 $a Bible", "130 #0 $a Bible"),
        ("130 024 (Television program)", "130 #0 $a 24 (Television program)"),
        ("1102 3M Company", "110 2# $a 3M Company"),
        ("70010Twain, Mark", "700 10 $a Twain, Mark"),
        ("700  0 $a Twain, Mark", "700 #0 $a Twain, Mark"),
        ("781 0ǂz France ǂz Paris", "781 #0 $z France $z Paris"),
        ("5102 ǂw a ǂa Ballets de Paris", "510 2# $w a $a Ballets de Paris"),
        ("150 Cats", "150 ## $a Cats"),
        ("150  3D printing", "150 ## $a 3D printing"),
        ("670  20 years at sea, 1980", "670 ## $a 20 years at sea, 1980"),
        ("150 Pi $x History", "150 ## $a Pi $x History"),
        ("150 ## $a ǂKhomani (African people)", "150 ## $a ǂKhomani (African people)"),
        ("150  ǂKhomani language ǂv Texts", "150 ## $a ǂKhomani language $v Texts"),
        ("1000 Ke$ha, ǂd 1987-", "100 0# $a Ke{dollar}ha, $d 1987-"),
        ("150 ## $aCats$zBorneo", "150 ## $a Cats $z Borneo"),
        ("670 ## $a A|b, 1980", "670 ## $a A|b, 1980"),
        ("100 x| $a Twain", "100 x| $a Twain"),
        ("=100  1\\$aBront{uml}e, Anne", "100 1# $a Bronte\u0308, Anne"),
        ("=008  790418n|\\acannaabn", "008 790418n|#acannaabn"),
        ("CAT ## $a BATCH", "CAT ## $a BATCH"),
    ],
)
def test_text_is_told_from_indicators_and_codes(typed, meant):
    assert str(parse_field(typed)) == meant


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("", "three-digit tag"),
        ("Twain, Mark", "three-digit tag"),
        ("10 1# $a Twain", "three-digit tag"),
        ("Ann Smith", "no subfield code"),
        ("100", "no subfields"),
        ("100 1#", "no subfields"),
        ("100 1# $ a Twain", "no subfield code after it"),
        ("100 0# $a Ke$ha", "{dollar}"),
        ("100 1# A$AP Rocky", "{dollar}"),
        # What PowerShell leaves of a field between double quotes.
        ("100 1#  Twain, Mark,  1835-1910", "single quotes"),
        ("=100  1\\, Mark,-1910", "no subfield code"),
    ],
)
def test_what_is_no_field_is_refused(typed, cause):
    with pytest.raises(LineError, match=cause):
        parse_field(typed)


def test_a_record_reads_back_from_its_line_form():
    text = "LDR 00000nz##a2200000n##4500\n001 n#79021164\nFMT AU\n100 0# $a Ke{dollar}ha"
    record = parse_record("\ufeff# A comment\r\n\r\n" + text.replace("\n", "\r\n"))
    assert record.fields[1:] == (Field("FMT", data="AU"), Field("100", "0 ", (("a", "Ke$ha"),)))
    assert str(record) == text


@pytest.mark.parametrize("line", ["Twain, Mark", "LDR 00000nz##a2200000n##4500"])
def test_a_fault_in_a_record_has_its_line(line):
    with pytest.raises(LineError) as caught:
        parse_record(f"=LDR  00000nz  a2200000n  4500\n\n001 a1\n{line}\n")
    assert caught.value.line == 4

import json

import pytest

from authority_file.headings.naco import DELIMITER, flatten, naco_key, normalize, subfields_key
from authority_file.marc.lines import parse_field

# These lines test what the 2009 rules changed: the table of characters, and a second $a.
SUPERSEDED_OCLC_LINES = {1, 6, 7, 9, 10, 13, 21}


def key(line):
    return naco_key(parse_field(line)).replace(DELIMITER, "$")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Müller", "MULLER"),
        ("Mu\u0308ller", "MULLER"),
        ("Straße ﬁn", "STRASSE FIN"),
        ("Æsop Œuvre Øst Þór Đà Ðað Łódź ı", "AESOP OEUVRE OST THOR DA DAD LODZ I"),
        ("Ħ Ŋ Ə", "Ħ Ŋ Ə"),
        ("O'Brien [sic]", "OBRIEN SIC"),
        ("O’Brien", "O BRIEN"),
        ("Arnolʹdov Hawaiʻi Qurʼan", "ARNOLDOV HAWAII QURAN"),
        ("C++ & C# @ $5 £ ♭ ♯", "C++ & C# @ $5 £ ♭ ♯"),
        ('a-b/c.d:e;f(g)h"i_j|k', "A B C D E F G H I J K"),
        ("x² ٣", "X2 3"),
        ("Толстой, Лёв", "ТОЛСТОИ ЛЕВ"),
        ("שָׁלוֹם", "שלום"),
        ("毛澤東", "毛澤東"),
        ("\x98The \x9cBeatles", "BEATLES"),
        (" !!! ", "!!!"),
    ],
)
def test_characters(text, expected):
    assert normalize(text) == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("100 1# $a Smith, John, Jr., $d 1950-, 1951", "$aSMITH, JOHN JR$d1950 1951"),
        ("100 0# $a Voltaire, $d 1694-1778", "$aVOLTAIRE$d1694 1778"),
        ("500 1# $w r $i Founder: $a Ford, H., $e author $0 (DLC)n1 $4 aut", "$aFORD, H"),
        ("111 2# $a Olympic Games. $e Committee", "$aOLYMPIC GAMES$eCOMMITTEE"),
        ("130 #4 $a The Times", "$aTIMES"),
        ("130 #4 $a \x98Le \x9cMonde", "$aMONDE"),
        ("150 ## $a Cats $x $z Borneo", "$aCATS$zBORNEO"),
    ],
)
def test_keys(line, expected):
    assert key(line) == expected


def test_a_flattened_key_matches_the_heading_as_plain_text():
    field = parse_field("100 1# $a Twain, Mark, $d 1835-1910")
    assert flatten(naco_key(field)) == normalize("Twain, Mark, 1835-1910")


def vectors(shared, name):
    return (shared / "standards" / "naco-vectors" / name).read_bytes().decode()


def test_the_examples_of_the_pcc(shared):
    def key_of(text):
        return subfields_key((part[0], part[1:]) for part in text.split("‡")[1:])

    examples = json.loads(vectors(shared, "pcc-examples.json"))
    for form in examples["forms"]:
        assert key_of(form["input"]) == form["expected"].replace("‡", DELIMITER)
    for pair in examples["pairs"]:
        assert (key_of(pair["a"]) == key_of(pair["b"])) == pair["same"]


def test_the_cases_of_evergreen(shared):
    for case in json.loads(vectors(shared, "evergreen-2009-rules.json"))["cases"]:
        assert (
            normalize(case["input"], keep_comma=case["keep_first_comma"]).lower()
            == case["expected"]
        )


def test_the_commas_and_blanks_of_oclc(shared):
    script = vectors(shared, "oclc-2001-rules/NACO.script").split("\n")
    check = vectors(shared, "oclc-2001-rules/NACOstandard.check").split("\n")
    compared = 0
    for number, (line, expected) in enumerate(zip(script, check, strict=True), start=1):
        head, *rest = line.split(DELIMITER)
        subfields = [("a", head)] * bool(head) + [(part[:1], part[1:]) for part in rest]
        if number in SUPERSEDED_OCLC_LINES:
            continue
        # The older rules emptied a subfield of marks alone, where those of 2009 keep it.
        found = [
            normalize(text, keep_comma=code == "a") if normalize(text + " x") != "X" else ""
            for code, text in subfields
        ]
        assert DELIMITER.join(found).lower() == expected, number
        compared += 1
    assert compared > 3000

import pytest

from authority_file.editing.rows.form_fields import answers_in, heading_of, source_of, tidied
from authority_file.marc.lines import parse_field

AUTHORS = {
    "Twain": "100 1# $a Twain, Mark, $d 1835-1910",
    "Atwood": "100 1# $a Atwood, Margaret, $d 1939-",
    "France": "151 ## $a France",
}


@pytest.mark.parametrize(
    ("kind", "answers", "heading"),
    [
        (
            "person",
            "name=Eliot|forenames=T. S.|fuller=Thomas Stearns|born=1888|died=1965",
            "100 1# $a Eliot, T. S. $q (Thomas Stearns), $d 1888-1965",
        ),
        (
            "person",
            "name=Gilbert|forenames=W. S.|fuller=William Schwenck|title=Sir|born=1836",
            "100 1# $a Gilbert, W. S. $q (William Schwenck), $c Sir, $d 1836-",
        ),
        (
            "person",
            "name=King|forenames=Martin Luther|title=Jr.|died=1968",
            "100 1# $a King, Martin Luther, $c Jr., $d -1968",
        ),
        (
            "person",
            "forenames=Elizabeth|numeration=I|title=Queen of England|born=1533-1603",
            "100 0# $a Elizabeth $b I, $c Queen of England, $d 1533-1603",
        ),
        ("person", "name=Lee|forenames=Ann|qualifier=Poet", "100 1# $a Lee, Ann $c (Poet)"),
        (
            "family",
            "name=Medici|type=Royal house|dates=1434-1737",
            "100 3# $a Medici (Royal house : $d 1434-1737)",
        ),
        ("family", "name=Adams", "100 3# $a Adams (Family)"),
        ("body", "name=Acme Ltd.|unit=Library", "110 2# $a Acme Ltd. $b Library"),
        ("body", "name=Ohio|unit=Senate|government=on", "110 1# $a Ohio. $b Senate"),
        (
            "meeting",
            "name=Olympic Games|number=21st|dates=1976|place=Montréal, Québec",
            "111 2# $a Olympic Games $n (21st : $d 1976 : $c Montréal, Québec)",
        ),
        ("meeting", "name=Expo|number=3", "111 2# $a Expo $n (3rd)"),
        ("meeting", "name=Expo|number=112", "111 2# $a Expo $n (112th)"),
        ("meeting", "name=Expo|dates=1967", "111 2# $a Expo $d (1967)"),
        ("place", "name=Bloomington|qualifier=Ind.", "151 ## $a Bloomington (Ind.)"),
        (
            "work",
            "name=Roughing it|author=Twain|language=French",
            "100 1# $a Twain, Mark, $d 1835-1910. $t Roughing it. $l French",
        ),
        ("work", "name=Poems|author=Atwood", "100 1# $a Atwood, Margaret, $d 1939- $t Poems"),
        ("work", "name=Code civil|author=France", "110 1# $a France. $t Code civil"),
        ("series", "name=Studies|qualifier=(Paris, France)", "130 #0 $a Studies (Paris, France)"),
        ("topic", "name=Cranes|qualifier=Birds", "150 ## $a Cranes (Birds)"),
        ("genre", "name=Sea fiction.", "155 ## $a Sea fiction"),
        ("person", "name=Ignored|heading=1001 Lee, Ann, ǂd 1950-", "100 1# $a Lee, Ann, $d 1950-"),
    ],
)
def test_a_form_punctuates_its_heading(kind, answers, heading):
    given = tidied(dict(answer.split("=") for answer in answers.split("|")))
    assert str(heading_of(kind, given, lambda name: parse_field(AUTHORS[name]))) == heading


def test_a_name_in_plain_words_fills_the_form():
    answers = tidied(answers_in("person", "Eliot, T. S. (Thomas Stearns), 1888-1965"))
    heading = heading_of("person", answers, parse_field)
    assert str(heading) == "100 1# $a Eliot, T. S. $q (Thomas Stearns), $d 1888-1965"


def test_the_source():
    source = source_of(tidied({"source": "On $5 a day, 1957", "found": "t.p. (A. Frommer)"}))
    assert source.subfields == (("a", "On $5 a day, 1957:"), ("b", "t.p. (A. Frommer)"))

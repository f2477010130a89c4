# ruff: noqa: E501 (an example a line)
import pytest

from authority_file.marc.reading import read_records
from authority_file.marc.stored import serialize
from authority_file.testing import bibliographic_records, record_files, session_on
from authority_file.usage.extraction import HEADING_CODES, bib_headings, heading_of
from authority_file.usage.matching import pools_served
from support.usage import find_authorities


def last_heading(text):
    return bib_headings(bibliographic_records(text)[0])[-1]


@pytest.mark.parametrize(
    ("field", "heading"),
    [
        ("100 1# $a Twain, Mark, $d 1835-1910, $e author. $4 aut $0 n1", "100 1# $a Twain, Mark, $d 1835-1910"),
        ("700 1# $i Parody of: $a Ruschau, John J., $e editor. $u IU", "100 1# $a Ruschau, John J."),
        ("700 0# $a Rembrandt, $j Follower of, $e artist.", "100 0# $a Rembrandt, $j Follower of"),
        ("711 2# $a Olympic Games. $e Art Committee, $j host.", "111 2# $a Olympic Games. $e Art Committee"),
        ("710 2# $a Acme, Inc., $e publisher.", "110 2# $a Acme, Inc."),
        ("730 4# $a The times $h [microform]. $x 0140-0460", "130 #0 $a Times"),
        ("130 2# $a L'avare. $l English.", "130 #0 $a Avare. $l English"),
        ("440 #4 $a The Penguin classics, $x 1234-5678 ; $v L12", "130 #0 $a Penguin classics"),
        ("440 #4 $a Penguin classics", "130 #0 $a Penguin classics"),
        ("830 #4 $a Hē Vivliothēkē ; $v 3", "130 #0 $a Vivliothe\u0304ke\u0304"),
        ("830 #3 $a Hē Vivliothēkē ; $v 3", "130 #0 $a Vivliothe\u0304ke\u0304"),
        ("830 #0 $a Safety series. $p Data ; $v no. 5. $w (DLC)1", "130 #0 $a Safety series. $p Data"),
        ("800 1# $a Twain, Mark. $t Works. $f 1972 ; $v v. 4.", "100 1# $a Twain, Mark. $t Works. $f 1972"),
        ("650 #0 $a Cats $z Borneo $v Maps. $9 12", "150 ## $a Cats $z Borneo $v Maps"),
        ("600 10 $a Bach, J. S. $t Mass, $r G. $e depicted.", "100 1# $a Bach, J. S. $t Mass, $r G."),
        ("100 1# $a Twain, Mark, $e author.\n240 14 $a The prince. $l French", "100 1# $a Twain, Mark. $t Prince. $l French"),
    ],
)  # fmt: skip
def test_a_field_gives_its_heading_alone(field, heading):
    assert str(last_heading(field).field) == heading


@pytest.mark.parametrize(
    ("field", "pool", "role"),
    [
        ("700 1# $a A", "names", "name"),
        ("810 2# $a A. $t B", "names", "series"),
        ("600 10 $a A", "lcsh", "subject"),
        ("650 #1 $a A", "lcshac", "subject"),
        ("650 #7 $a A $2 cyac", "lcshac", "subject"),
        ("650 #2 $a A", "mesh", "subject"),
        ("650 #4 $a A", "unspecified", "subject"),
        ("655 #7 $a A $2 LCGFT.", "lcgft", "subject"),
    ],
)
def test_pool_and_role(field, pool, role):
    assert last_heading(field)[3:] == (pool, role)


def test_fields_that_hold_no_heading():
    [record] = bibliographic_records(
        "240 10 $a Works\n490 1# $a Series\n650 #0 $x History\n700 1# $a . $e author\n"
        "880 1# $6 100-01 $a Толстой"
    )
    assert bib_headings(record) == []


@pytest.mark.parametrize(
    ("authority", "field", "matches"),
    [
        ("151 ## $a Indiana", "710 1# $a Indiana.", True),
        ("151 ## $a Indiana", "710 2# $a Indiana.", False),
        ("151 ## $a Indiana", "651 #0 $a Indiana.", True),
        ("110 1# $a Ceylon", "651 #0 $a Ceylon.", True),
        ("151 ## $a Indiana", "651 #7 $a Indiana. $2 fast", False),
        ("150 ## $a Neoplasms", "650 #2 $a Neoplasms.", False),
        ("008/11 c\n150 ## $a Neoplasms", "650 #2 $a Neoplasms.", True),
        ("008/11 |\n150 ## $a Cats", "650 #0 $a Cats.", True),
        ("110 2# $a Cats", "650 #0 $a Cats.", False),
        ("100 1# $a Smith, John", "100 1# $a Smith, John, $d 1950-", False),
        ("100 1# $a Smith, John, $d 1950-", "100 1# $a Smith, John.", False),
        ("130 #0 $a Trends", "830 #0 $a Trends (Bloomington, Ind.)", False),
        ("130 #4 $a The times", "730 0# $a Times.", True),
        ("100 1# $a Dvořák, Antonín", "700 1# $a DVORAK, ANTONIN.", True),
    ],
)
def test_matching(authority, field, matches):
    with session_on(record_files(authority)) as session:
        assert bool(find_authorities(last_heading(field), session.catalog).established) == matches


def test_variants_and_deleted_headings_are_found_apart():
    records = "150 ## $a Cats\n450 ## $a Felines\n\nLDR/05 x\n150 ## $a Felines"
    with session_on(record_files(records)) as session:
        found = find_authorities(last_heading("650 #0 $a Felines."), session.catalog)
    assert [[authority.id for authority in some] for some in found] == [[], ["r1"], ["r2"]]


def test_matching_by_text_agrees_with_kohas_links(shared):
    files = {
        f"authorities/x/{item.record.control('001')}.xml": serialize(item.record, ".xml")
        for item in read_records(shared / "data/authority/koha.xml")
    }
    agreed = []
    with session_on(files) as session:
        for item in read_records(shared / "data/bib/koha.xml"):
            for field in item.record.tagged(*HEADING_CODES):
                linked = session.catalog.at(f"authorities/x/{field.get('9')}.xml")
                heading = heading_of(field, item.record)
                if linked and heading.pool in pools_served(linked):
                    found = find_authorities(heading, session.catalog).established
                    agreed.append(linked.id in [authority.id for authority in found])
    assert len(agreed) > 1000
    assert sum(agreed) / len(agreed) >= 0.99

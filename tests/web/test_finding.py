import random

import lxml.html
import pytest

from authority_file.headings.filing import filing_key
from authority_file.service.browse import browse
from authority_file.service.opening import open_repository
from authority_file.testing import record_files, session_on
from support.workspace import text_of

RECORDS = """
001 college
110 2# $a Smith College

001 john
100 1# $a Smith, John, $d 1900-1980
374 ## $a Poets
400 1# $a Smyth, John, $d 1900-1980

001 carl
100 1# $a Smith, Carl
374 ## $a Painters
"""


def links(response):
    return lxml.html.fromstring(response.text).xpath("//main//a/@href")


def test_search_shows_the_reference_that_matched(library, client):
    library.add(RECORDS)
    page = text_of(client.get("/?q=smyth"))
    assert "Smyth, John, 1900-1980 see Smith, John, 1900-1980" in page
    [found] = client.get("/type-ahead?q=smi&tag=110").json["results"]
    assert (found["url"], found["field"]) == ("/records/college", "110 2# $a Smith College")


@pytest.mark.parametrize(
    ("text", "sought"),
    [
        ("smith, c", "carl"),
        ("Smith C", "college"),
        ("Smith, John, 1900-1980", "john"),
        ("smith j", "john"),
        ("Smith, D", "john"),
        ("a", "carl"),
    ],
)
def test_browsing_starts_where_the_text_would_stand(library, text, sought):
    library.add(RECORDS)
    browsed = browse(open_repository(library.root), 9, text)
    assert [entry.id for entry in browsed.entries] == ["carl", "john", "college", "john"]
    assert browsed.entries[browsed.sought].id == sought


def test_pages_in_both_directions_give_the_whole_file_in_filing_order(library):
    chance = random.Random(2)
    parts = [" A", ", A", " $x A", " $b B", "B", " & B", "-C", " Ж", "+", "9", "10", " 2"]

    def form():
        return chance.choice("ABЖ19") + "".join(chance.choices(parts, k=chance.randint(0, 3)))

    text = "\n\n".join(f"110 2# $a {form()}\n410 2# $a {form()}" for _ in range(40))
    library.add(text)
    with session_on(record_files(text)) as session:
        forms = sorted(
            (filing_key(key), is_variant, a.path, a.id)
            for a in session.catalog.records()
            for is_variant, key in enumerate([a.key, a.variants[0].key])
        )
    repository = open_repository(library.root)
    pages = [browse(repository, 9)]
    while pages[-1].next:
        pages.append(browse(repository, 9, place=pages[-1].next))
    seen = [(entry.id, bool(entry.variant)) for page in pages for entry in page.entries]
    assert seen == [(id, is_variant) for _, is_variant, _, id in forms]
    assert pages[0].previous is None
    assert browse(repository, 9, place=pages[3].previous) == pages[2]


def test_find_by_fields_leads_to_a_batch(library, client):
    library.add(RECORDS)
    rows = "mode=where&place=374+$a&test=~&text=p&mode=without&place=4XX&test==&text="
    page = client.get(f"/find?{rows}")
    assert [link for link in links(page) if link.startswith(("/records", "/batch"))] == [
        "/batch?where=374a~p&without=4XX",
        "/records/carl",
    ]
    assert "/records/john" in links(client.get("/find?where=374a=Poets"))


@pytest.mark.parametrize(
    "query",
    [
        "where=374a=Film+directors",
        "mode=where&place=374+$a+=+Film+directors&test==&text=",
        "mode=where&place=374+‡a~film+dir&test==&text=",
        "mode=where&place=374+ǂa&test==&text=Film+directors",
    ],
)
def test_a_condition_keeps_its_blanks_wherever_it_is_typed(library, client, query):
    library.add(RECORDS.replace("Painters", "Film directors"))
    found = [link for link in links(client.get(f"/find?{query}")) if link.startswith("/records")]
    assert found == ["/records/carl"]


def test_a_row_with_two_texts_is_refused(client):
    page = client.get("/find?mode=without&place=374a=Poets&test==&text=Painters")
    assert page.status_code == 422
    assert "has a text already" in text_of(page)
    assert 'value="Painters"' in page.text


def test_a_faulty_condition_is_explained_above_the_form(client):
    page = client.get("/find?mode=where&place=37&test==&text=Poets")
    assert page.status_code == 422
    assert "Write it like 374" in text_of(page)
    assert 'value="Poets"' in page.text

from support.workspace import assert_accessible, text_of

RECORDS = """
001 cats
150 ## $a Cats
450 ## $a <script>alert(1)</script>

001 kittens
150 ## $a Kittens
550 ## $w g $a Cats
"""


def test_a_record_has_its_neighbors_and_history(library, client):
    library.add(RECORDS)
    library.commit("Add two topics")
    page = client.get("/records/cats")
    assert "Narrower term Kittens" in text_of(page)
    assert "Add two topics" in text_of(page)
    assert 'href="/records/kittens"' in page.text
    assert "<script>alert" not in page.text


def test_an_unknown_record_offers_those_with_its_words(library, client):
    library.add(RECORDS)
    page = client.get("/records/kitt")
    assert page.status_code == 404
    assert 'href="/records/kittens?path=' in page.text


def test_a_record_in_the_browser(library, open_workspace):
    library.add(RECORDS)
    page = open_workspace(library)
    page.goto("/records/cats")
    assert page.locator("h1").inner_text() == "Cats"
    assert_accessible(page)

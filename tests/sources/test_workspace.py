from support.jobs import decide, found, link, outcome, send
from support.stand_in import days_ago, lc_text
from support.workspace import assert_accessible, text_of

TWAIN = "100 1# $a Twain, Mark, $d 1835-1910\n400 1# $a Snodgrass, Quintus"


def test_each_way_in_asks_nothing_until_the_button_is_pressed(library, lc, client):
    library.add("001 c1\n100 1# $a Clemens, Samuel\n500 1# $a Twain, Mark, $d 1835-1910")
    books = library.write("../b.mrk", "=LDR  00000nam a2200000 a 4500\n=001  b\n=650  \\0$aCats.\n")
    library.run("usage", "scan", "--unit", "MAIN", books)
    offers = {
        "/?q=twain": "twain",
        "/records/c1": "Twain, Mark, 1835-1910",
        "/work/reports/unestablished?thesaurus=lcsh": "150 ## $a Cats",
    }
    for address, wanted in offers.items():
        form = client.get(link(outcome(client, address), "Fetch"))
        assert found(form, "//textarea")[0].text.strip() == wanted
    client.get("/update")
    assert lc.requests == []

    lc.has("sh85021262", "150 ## $a Cats")
    decide(client, send(client, "/fetch", needed=""))
    assert library.fields("sh85021262", "1") == ["150 ## $a Cats"]


def test_a_failure_and_a_slip_are_shown(lc, client):
    lc.scripts["/"] = 429, {}, ""
    assert "The source failed" in text_of(send(client, "/fetch", wanted="Cats"))
    form = send(client, "/fetch", wanted="Cats", thesaurus="mesh")
    assert 'LC keeps no "mesh"' in text_of(form)
    assert found(form, "//textarea")[0].text.strip() == "Cats"


def test_an_update_is_previewed_and_saved_without_asking_twice(library, lc, client):
    library.add(lc_text("n79021164", "100 1# $a Twain, Mark"))
    library.commit()
    lc.changes("n79021164", TWAIN, days_ago(2))
    preview = send(client, "/update")
    assert "1 updated. Nothing is saved yet" in text_of(preview)
    assert library.is_clean()
    asked = len(lc.requests)
    decide(client, preview)
    assert (library.fields("n79021164", "1", "4"), len(lc.requests)) == (TWAIN.split("\n"), asked)
    assert f"followed up to {days_ago(0)}" in text_of(client.get("/update"))


def test_from_a_new_heading_by_a_variant_to_lcs_record(library, lc, open_workspace):
    lc.has("n79021164", TWAIN)
    page = open_workspace(library)
    page.goto("/new/person")
    page.locator("#new input:visible").first.fill("Snodgrass, Quintus")
    page.get_by_role("link", name="Fetch from LC").click()
    assert_accessible(page)
    assert lc.requests == []
    page.get_by_role("button", name="Ask, and preview").click()
    page.get_by_text("This is a see reference").wait_for()
    assert_accessible(page)
    page.get_by_role("button", name="Fetch this one").click()
    page.get_by_role("button", name="Save").click()
    page.get_by_text("Saved.").wait_for()
    assert library.fields("n79021164", "1", "4") == TWAIN.split("\n")

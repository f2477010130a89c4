import pytest

from authority_file.api import AuthorityFile
from support.jobs import decide, found, link, outcome, send, upload
from support.workspace import assert_accessible, text_of

RECORDS = """
001 cats
150 ## $a Cats
450 ## $a Pussies

001 dogs
150 ## $a Dogs
"""
OWLS = "=LDR  00000nz  a2200000n  4500\n=001  owls\n=150  \\\\$aOwls\n"
CATALOG = "=LDR  00000nam a2200000 a 4500\n=001  b1\n=650  \\0$aPussies.\n=650  \\0$aCatz.\n"


@pytest.fixture(autouse=True)
def _records(library):
    library.add(RECORDS)
    library.commit()


def left_over(library):
    return [path.name for path in library.root.glob(".git/authority/uploads/*/*")]


def test_an_import_shows_its_records_and_findings_first(library, client):
    preview = send(client, "/import", files=upload("new.mrk", OWLS))
    assert "1 added, 0 updated. Nothing is saved yet" in text_of(preview)
    assert "missing-field" in text_of(preview) and library.is_clean()
    form = client.get(link(preview, "Go back"))
    [kept] = found(form, "//input[@name='kept_files']/@value")
    decide(client, send(client, "/import", kept_files=kept, accept="on"))
    assert library.fields("owls", "1") == ["150 ## $a Owls"]
    assert library.findings() == [] and left_over(library) == []


@pytest.mark.parametrize(
    ("name", "kept_as"),
    [
        ("../../../authority.toml", "authority.toml"),
        ("C:\\\\x\\\\CON.mrk", "_CON.mrk"),
        ("..", "file"),
    ],
)
def test_a_files_name_is_no_path(library, client, name, kept_as):
    preview = send(client, "/import", files=upload(name, OWLS))
    assert left_over(library) == [kept_as] and library.is_clean()
    decide(client, preview, cancel="")
    assert left_over(library) == []


def test_a_wrong_file_is_named_as_the_user_knows_it(library, client):
    form = send(client, "/import", files=upload("Отчёт.pdf", b"%PDF-1.7"), which="held")
    [message] = found(form, "//*[@role='alert']//p/text()")
    assert message.startswith("Отчёт.pdf")
    assert found(form, "//input[@name='which'][@checked]/@value") == ["held"]
    assert "Choose a file" in text_of(send(client, "/import"))


def test_a_doubtful_encoding_can_be_named(library, client):
    content = OWLS.replace("Owls", "Crèches").encode("cp1252")
    preview = send(client, "/import", files=upload("old.mrk", content))
    assert "name the encoding" in text_of(preview) and "uploads" not in text_of(preview)
    form = client.get(link(preview, "Go back to the form"))
    [kept] = found(form, "//input[@name='kept_files']/@value")
    decide(client, send(client, "/import", kept_files=kept, encoding="windows-1250"))
    assert library.fields("owls", "1") == ["150 ## $a Crčches"]


def test_an_export_comes_back_edited_and_is_joined_with_later_work(library, client):
    download = client.get(link(send(client, "/export", where="450", to="mrk"), "Download"))
    name = download.headers["Content-Disposition"].rpartition("'")[2]
    assert "Dogs" not in download.text
    AuthorityFile(library.root).batch(where=["150=Cats"], add=["450 ## $a Felines"])
    edited = download.text.replace("Pussies", "Mousers")
    decide(client, send(client, "/import", files=upload(name, edited)))
    assert sorted(library.fields("cats", "4")) == ["450 ## $a Felines", "450 ## $a Mousers"]
    assert "No record meets" in text_of(send(client, "/export", where="374", to="mrk"))


def test_a_change_list(library, client):
    rows = "Dogs,Hounds\nYetis,Snowmen\n"
    preview = send(client, "/import/revise", files=upload("list.csv", rows))
    assert "Not in the file (1) Yetis" in text_of(preview)
    decide(client, preview)
    assert library.fields("dogs", "1") == ["150 ## $a Hounds"]


def test_a_scan_leads_to_the_reports_and_can_be_undone(library, client):
    preview = send(client, "/import/scan", files=upload("bib.mrk", CATALOG), unit="GL")
    assert "GL: 1 bibliographic record, 2 uses" in text_of(preview) and library.is_clean()
    news = outcome(client, link(decide(client, preview), "See the new headings"))
    assert found(news, "//tbody//a/text()") == ["Establish", "Flip the catalog"]
    unestablished = outcome(client, "/work/reports/unestablished")
    assert link(unestablished, "Establish").startswith("/new/topic?heading=150+%23%23+%24a+Catz")
    assert link(unestablished, "Cats") == "/records/cats"
    assert "Catz" not in outcome(client, "/work/reports/unestablished?least=2&csv").text
    assert "Catz,150,lcsh" in outcome(client, "/work/reports/unestablished?kind=topic&csv").text
    assert link(outcome(client, "/work/reports/variants-in-use"), "Flip") == "/import/flip"
    assert link(outcome(client, "/work/reports/unused"), "Delete") == "/records/dogs/delete"
    [scan] = found(client.get("/undo"), "//input[@name='ids']/@value")
    decide(client, send(client, "/undo", ids=scan))
    assert library.is_clean()


def test_a_flip_gives_the_records_and_the_list(client):
    page = send(client, "/import/flip", files=upload("bib.mrk", CATALOG))
    assert "Changed 1 field in 1 of 1 record" in text_of(page)
    records = client.get(link(page, "Download the records"))
    assert records.text == CATALOG.replace("Pussies", "Cats")
    assert ",b1,changed,flipped," in client.get(link(page, "Download the list")).text


def test_dropping_a_file_in_the_browser(library, open_workspace):
    page = open_workspace(library)
    page.goto("/import")
    assert_accessible(page)
    script = """(text) => {
        const dropped = new DataTransfer();
        dropped.items.add(new File([text], "new.mrk"));
        return dropped;
    }"""
    page.dispatch_event("h1", "drop", {"dataTransfer": page.evaluate_handle(script, OWLS)})
    page.get_by_role("button", name="Save").click()
    page.get_by_text("Saved.").wait_for()
    assert library.fields("owls", "1") == ["150 ## $a Owls"]

import pytest

from authority_file.service.report import REPORTS
from support.jobs import decide, found, link, outcome, send
from support.workspace import text_of


def counts(client, rule):
    cells = found(outcome(client, "/work"), f"//tr[td/a='{rule}']/td[@class='count']")
    return [cell.text_content() for cell in cells]


def test_findings_are_counted_beside_the_baseline_and_lead_to_their_remedy(library, client):
    library.add("001 a\n150 ## $a Owls\n\n001 b\n150 ## $a Owls")
    library.run("baseline")
    library.add("001 c\n150 ## $a Rats\n\n001 d\n150 ## $a Rats")
    assert counts(client, "duplicate-heading") == ["2", "", "2", ""]
    page = outcome(client, "/work/rules/duplicate-heading")
    assert found(page, "//main//li/span[1]/text()") == ["Error", "Error", "Baseline", "Baseline"]
    assert link(page, "Merge them") == "/merge?ids=c&ids=d"
    assert "a,Owls,baseline," in outcome(client, "/work/rules/duplicate-heading?csv").text


def test_a_finding_leads_to_its_remedy_and_names_no_file(library, client):
    library.add("001 a\n150 ## $a Owls\n450 ## $a Rats\n550 ## $a Birds\n\n150 ## $a Rats")
    library.write("authority-baseline.txt", "# None yet\n")
    changes = client.get("/changes")
    assert link(changes, "Edit") == "/records/a/edit"
    assert "in Owls" in text_of(changes) and "The baseline of" in text_of(changes)
    for page in (changes, outcome(client, "/work/rules/reference-matches-other-heading")):
        assert "is the same as the heading of" in text_of(page) and ".xml" not in text_of(page)
    blind = outcome(client, "/work/rules/unresolved-see-also")
    assert link(blind, "Establish") == "/new?heading=Birds"


def test_fixes_are_previewed_for_one_record_or_all(library, client):
    library.add("150 ## $a Barn  owls\n\n150 ## $a Roof  rats\n\n150 ## $a Wood  mice")
    [path, *_] = found(outcome(client, "/work/rules/spacing"), "//button[@name='path']/@value")
    preview = send(client, "/work/fix", rule="spacing", path=path)
    assert "This mends 1 finding." in text_of(preview)
    assert counts(client, "spacing")[-1] == "3"
    decide(client, preview)
    assert library.fields("r1", "1") == ["150 ## $a Barn owls"]
    assert counts(client, "spacing")[-1] == "2"
    decide(client, send(client, "/work/fix"))
    assert "No record has this finding" in text_of(outcome(client, "/work/rules/spacing"))


def test_every_report_opens_and_says_if_it_needs_a_scan(library, client):
    library.add("150 ## $a Owls\n690 ## $a NACO UPDATE REQUESTED")
    pages = {name: outcome(client, f"/work/reports/{name}") for name in REPORTS}
    assert {page.status_code for page in pages.values()} == {200}
    assert link(pages["unused"], "Scan the catalog") == "/import/scan"
    assert link(pages["naco-requests"], "Edit") == "/records/r1/edit"


def test_a_name_used_as_a_subject_is_established_as_a_name(library, client, tmp_path):
    catalog = tmp_path / "catalog.mrk"
    catalog.write_text("=LDR  00000nam a2200000 a 4500\n=001  b1\n=600  10$aLee, Ann.\n")
    library.run("usage", "scan", "--unit", "GL", catalog)
    form = client.get(link(outcome(client, "/work/reports/unestablished"), "Establish"))
    assert found(form, "//input[@name='heading']/@value") == ["100 1# $a Lee, Ann"]
    assert not found(form, "//input[@name='thesaurus']")


def test_a_wrong_date_stays_in_the_reports_form(client):
    page = outcome(client, "/work/reports/unverified?since=yesteryear&csv=")
    assert "no date" in text_of(page)
    assert found(page, "//input[@name='since']/@value") == ["yesteryear"]


@pytest.mark.parametrize("url", ["/work/rules/nothing", "/work/reports/nothing"])
def test_an_unknown_list(client, url):
    assert outcome(client, url).status_code == 404

"""The editor's requests, as its script makes them."""

import json
import random
from collections import Counter

import lxml.html
import pytest

from authority_file.editing.rows.rows import row_of
from authority_file.headings.authority import Authority
from authority_file.headings.stems import as_tracing
from authority_file.service import editor, records
from authority_file.service.editor import save_rows
from authority_file.service.opening import open_repository
from authority_file.store.paths import plain_id
from support import Library
from support.workspace import text_of

RECORDS = """
001 twain
003 DLC
010 ## $a n  79021164
040 ## $a DLC $b eng $e rda $c DLC
100 1# $a Twain, Mark, $d 1835-1910
670 ## $a Roughing it, 1872

001 work
100 1# $a Twain, Mark, $d 1835-1910. $t Roughing it

001 harte
100 1# $a Harte, Bret
400 1# $a Hart, Francis

001 pilots
150 ## $a Pilots

001 cats
150 ## $a Cats
550 ## $w g $a Animals

001 animals
150 ## $a Animals
"""


class Tab:
    """An open editor."""

    def __init__(self, client, url, key="0123456789abcdef"):
        self.client, self.page = client, client.get(url, follow_redirects=True)
        opened = lxml.html.fromstring(self.page.text).get_element_by_id("editor").get("data-opened")
        self.body = {**json.loads(opened), "key": key}
        self.body["stamp"] = (self.body["resumes"] or {"stamp": 0})["stamp"]
        self.sheet = self.body["sheet"]
        self.rows = self.sheet["rows"]

    def row(self, tag):
        return next(row for row in self.rows if row[0] == tag)

    def add(self, *row):
        self.rows.insert(sum(each[0] <= row[0] for each in self.rows) + 1, list(row))
        return self.rows.index(list(row))

    def post(self, what, **more):
        self.body["stamp"] += 1
        return self.client.post(f"/editor/{what}", json=self.body | more).json

    def notes(self):
        return {note["rule"]: note for note in self.post("check")["notes"]}


@pytest.fixture
def tab(library, client):
    library.add(RECORDS)
    library.commit()
    return lambda id, **options: Tab(client, f"/records/{id}/edit", **options)


def test_a_finding_has_its_row_and_the_other_record(tab):
    twain = tab("twain")
    twain.add("", "", "")
    row = twain.add("400", "1#", "Harte, Bret")
    note = twain.notes()["reference-matches-other-heading"]
    assert (note["kind"], note["row"]) == ("error", row)
    assert note["links"][0] == {"label": "Harte, Bret", "url": "/records/harte"}
    assert note["message"] == "This field is the same as the heading of harte."


def test_what_a_heading_causes_elsewhere_is_found_and_what_saving_mends_is_not(tab):
    twain = tab("twain")
    twain.row("100")[2] = "$a Hart, Francis"
    notes = twain.post("check")["notes"]
    assert [note["field"] for note in notes if note["kind"] == "error"] == [
        "In Harte, Bret: 400 1# $a Hart, Francis"
    ]
    animals = tab("animals")
    animals.row("150")[2] = "$a Beasts"
    answer = animals.post("check")
    assert (answer["notes"], answer["formerHeading"]) == ([], "Animals")
    assert answer["references"][0]["source"] == "Animals"


def test_a_refused_save_writes_nothing_and_keeps_the_draft(library, tab):
    twain = tab("twain")
    twain.add("400", "1#", "Harte, Bret")
    assert twain.post("save")["notes"][0]["rule"] == "reference-matches-other-heading"
    assert library.is_clean()
    assert tab("twain").rows == twain.rows


def test_saving_anothers_record_says_so_and_ends_the_draft(library, client, tab):
    twain = tab("twain")
    assert "another agency's" in text_of(twain.page)
    twain.add("400", "1#", "Clemens, Samuel")
    assert twain.post("save") == {"go": "/changes"}
    assert library.fields("twain", "040", "4") == [
        "040 ## $a DLC $b eng $e rda $c DLC $d local",
        "400 1# $a Clemens, Samuel",
    ]
    assert tab("twain").body["resumes"] is None


@pytest.mark.parametrize("keeps_former", [True, False])
def test_a_changed_heading_is_previewed_and_then_carried(library, client, tab, keeps_former):
    animals = tab("animals")
    animals.row("150")[2] = "$a Beasts"
    animals.sheet["keepsFormer"] = keeps_former
    preview = animals.post("save")["go"]
    assert "Cats" in text_of(finished(client, preview))
    assert library.is_clean()
    finished(client, client.post(preview).location)
    assert library.fields("cats", "5") == ["550 ## $w g $a Beasts"]
    assert library.fields("animals", "4") == ["450 ## $w nne $a Animals"] * keeps_former
    assert tab("animals").body["resumes"] is None


def finished(client, url):
    while "<progress" in (page := client.get(url)).text:
        pass
    return page


def test_a_fix_to_another_record_is_made_on_saving(library, client, tab):
    pilots = tab("pilots")
    pilots.add("550", "##", "$a Cats")
    [fix] = [note["fix"] for note in pilots.notes().values() if note["fix"]]
    assert (fix["other"], fix["adds"]) == ("Cats", ["550 ## $a Pilots"])
    pilots.sheet["fixes"] = [fix["choice"]]
    assert [note["kind"] for note in pilots.notes().values()] == ["chosen"]
    preview = pilots.post("save")["go"]
    finished(client, preview)
    finished(client, client.post(preview).location)
    assert "550 ## $a Pilots" in library.fields("cats", "5")


def test_a_stale_save_is_joined(library, tab):
    first, second = tab("harte"), tab("harte", key="fedcba9876543210")
    first.add("670", "##", "Poems, 1871")
    first.post("save")
    second.add("400", "1#", "Harte, F. B.")
    assert "changed elsewhere" in second.post("check")["remarks"][0]
    assert second.post("save") == {"go": "/changes"}
    assert [line[:3] for line in library.fields("harte", "4", "6")] == ["400", "400", "670"]


def test_two_tabs_never_overwrite_each_others_drafts(client, tab):
    first = tab("harte")
    first.add("670", "##", "One")
    first.post("draft")
    second = tab("harte", key="fedcba9876543210")
    first.row("670")[2] = "One, and more"
    first.post("draft")
    second.add("670", "##", "Two")
    second.post("draft")
    assert client.get("/changes").text.count("/edit?draft=") == 2
    client.post("/drafts/fedcba9876543210/discard")
    assert tab("harte").rows == first.rows


@pytest.mark.parametrize(
    ("typed", "rows"),
    [
        (["550", "", "$w r $i Pen: $a hart $0 x"], [["500", "1#", "$w r $i Pen: $a Harte, Bret"]]),
        (["374", "", "$a pil"], [["374", "##", "$a Pilots $2 lcsh"]]),
        (["374", "", "$2 lcsh $a Cats $a pil"], [["374", "##", "$2 lcsh $a Cats $a Pilots"]]),
        (
            ["374", "", "$a Wits $a pil"],
            [["374", "##", "$a Wits"], ["374", "##", "$a Pilots $2 lcsh"]],
        ),
    ],
)
def test_completion(tab, typed, rows):
    twain = tab("twain")
    caret = len(typed[2].partition(" $0")[0])
    [found] = twain.post("complete", row=twain.add(*typed), caret=caret)["found"]
    assert found["rows"] == rows


def test_a_new_record_is_written_only_by_saving(library, client, tab):
    form = {"name": "Harte", "forenames": "Brett", "born": "1950", "source": "Tales, 1990"}
    assert client.post("/new/person/preview", data=form).json["like"][0]["label"] == "Harte, Bret"
    new = Tab(client, client.post("/new/person", data=form).location)
    assert library.is_clean()
    new.add("400", "1#", "Hart, Brett, $d 1950-")
    assert new.post("save") == {"go": "/changes"}
    assert library.fields(new.sheet["id"], "046", "1", "6") == [
        "046 ## $f 1950 $2 edtf",
        "100 1# $a Harte, Brett, $d 1950-",
        "670 ## $a Tales, 1990",
    ]
    assert library.findings() == []


@pytest.mark.parametrize(
    ("kind", "answers", "heading", "codes"),
    [
        ("person", "name=Lee|forenames=Ann|born=1950", "100 1# $a Lee, Ann, $d 1950-", "azannaab"),
        ("family", "name=Adams", "100 3# $a Adams (Family)", "aznnnabb"),
        ("body", "name=Ohio|unit=Senate|government=on", "110 1# $a Ohio. $b Senate", "azannaab"),
        (
            "meeting",
            "name=Expo|number=2|dates=1967",
            "111 2# $a Expo $n (2nd : $d 1967)",
            "azannaab",
        ),
        ("place", "name=Gary|qualifier=Ind.", "151 ## $a Gary (Ind.)", "azannaab"),
        ("work", "name=Poems|author=Harte, Bret", "100 1# $a Harte, Bret. $t Poems", "azannaab"),
        ("series", "name=Owl studies", "130 #0 $a Owl studies", "azaaaaaa"),
        ("topic", "name=Cranes|qualifier=Birds", "150 ## $a Cranes (Birds)", "anannbab"),
        ("genre", "name=Sea fiction", "155 ## $a Sea fiction", "anznnbab"),
        ("other", "heading=180 ## $x Shelving", "180 ## $x Shelving", "dnannbbb"),
    ],
)
def test_each_kind_of_form_makes_a_sound_record(
    library, client, tab, kind, answers, heading, codes
):
    """`codes` is 008/09-16. Only boxes that the page has are filled in."""
    form = lxml.html.fromstring(client.get(f"/new/{kind}").text).get_element_by_id("new")
    for answer in [*answers.split("|"), "source=Tales, 1990", "found=cover"]:
        name, text = answer.split("=")
        form.fields[name] = text
    new = Tab(client, client.post(form.action, data=dict(form.form_values())).location)
    assert (new.notes(), new.post("save")) == ({}, {"go": "/changes"})
    source = "670 ## $a Tales, 1990: $b cover"
    assert library.fields(new.sheet["id"], "1", "670") == [heading, source]
    assert new.row("008")[2][9:17] == codes


def test_a_form_that_fails_keeps_what_was_typed(client, tab):
    page = client.post("/new/work", data={"name": "Tom Sawyer", "author": "Nobody"})
    assert page.status_code == 422
    assert 'value="Tom Sawyer"' in page.text


@pytest.mark.parametrize("body", [[], {"sheet": {}}, {"sheet": {"basis": "[1, [2]]", "rows": 3}}])
def test_a_faulty_request_gets_a_plain_message(client, body):
    for what in ("check", "save", "paste", "complete", "draft"):
        assert client.post(f"/editor/{what}", json=body).status_code in (400, 422)


def test_the_live_check_finds_what_saving_finds_in_real_records(tmp_path, shared):
    library = Library.create(tmp_path / "real")
    library.run("import", shared / "data/authority/evergreen.xml", "--accept")
    library.commit()
    repository, chance = open_repository(library.root), random.Random(1)
    held = [Authority(each, plain_id(each)) for each in records.all_records(repository)]
    compared = 0
    for authority in chance.sample(held, 15):
        sheet = editor.open_rows(repository, authority.id).sheet
        other = chance.choice(held)
        form = chance.choice([other.heading, *(tracing.field for tracing in other.tracings)])
        row = row_of(as_tracing(form, chance.choice("145")))
        place = sheet.rows.index(row_of(authority.heading))
        sheet.rows[place + (row.tag[0] != "1") : place + 1] = [row]
        live = [note.finding for note in editor.check_rows(repository, sheet).notes]
        saved = save_rows(repository, sheet, dry_run=True, force=True).findings
        assert Counter((f.id, f.rule) for f in saved) <= Counter((f.id, f.rule) for f in live)
        compared += len(saved)
    assert compared > 5

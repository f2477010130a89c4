import re

import pytest

from authority_file.api import AuthorityFile
from support.jobs import decide, found, link, outcome, send
from support.workspace import assert_accessible, text_of

RECORDS = """
001 lee
100 1# $a Lee, Ann

001 poems
100 1# $a Lee, Ann. $t Poems

001 cats
150 ## $a Cats

001 felines
150 ## $a Felines
450 ## $a Pussies

001 kittens
150 ## $a Kittens
550 ## $w g $a Felines

001 tarvia
151 ## $a Tarvia

001 owls
110 2# $a Owl Club (Tarvia)

001 bees
110 2# $a Bee Club (Tarvia)

001 ray
100 1# $a Ray, Bo
373 ## $a Owl Club (Tarvia) $2 naf
"""
DATED = "100 1# $a Lee, Ann, $d 1950-"


@pytest.fixture(autouse=True)
def api(library):
    library.add(RECORDS)
    library.commit("Add the records")
    return AuthorityFile(library.root)


def test_a_rename_shows_every_record_and_its_uses_before_it_saves(library, client, api, tmp_path):
    catalog = tmp_path / "catalog.mrk"
    catalog.write_text("=LDR  00000nam a2200000 a 4500\n=001  b1\n=100  1\\$aLee, Ann.\n")
    library.run("usage", "scan", "--unit", "GL", catalog)
    library.commit()
    preview = send(client, "/records/lee/rename", heading=DATED)
    assert "2 records changed. Nothing is saved yet." in text_of(preview)
    assert "poems, was Lee, Ann. Poems" in text_of(preview)
    assert found(preview, "//*[@id='uses']//td//text()") == ["Lee, Ann", "1", "GL", "To be changed"]
    assert library.is_clean()
    saved = decide(client, preview)
    assert library.fields("poems", "1") == [f"{DATED} $t Poems"]
    assert link(saved, "Flip") == "/import/flip"


def test_a_second_click_saves_nothing_more(library, client):
    preview = send(client, "/batch", where="001=cats", replace="150~Cat", by="Cat cat")
    assert decide(client, preview).request.path == decide(client, preview).request.path
    assert library.fields("cats", "1") == ["150 ## $a Cat cats"]


def test_a_result_that_would_differ_is_shown_again(library, client, api):
    preview = send(client, "/records/lee/rename", heading=DATED)
    library.add("001 tales\n100 1# $a Lee, Ann. $t Tales")
    again = decide(client, preview)
    assert "changed since the preview" in text_of(again) and "3 records changed" in text_of(again)
    assert library.fields("lee", "1") == ["100 1# $a Lee, Ann"]
    api.new("150 ## $a Nothing to do with it")
    assert "Saved. 3 records changed" in text_of(decide(client, again))


def test_uncertain_citations_are_taken_one_by_one(library, client):
    preview = send(client, "/records/tarvia/rename", heading="Ruvia")
    [owls] = found(preview, "//li[contains(div/label, 'Owl Club')]/input[@name='take']/@value")
    ticked = decide(client, preview, take=owls)
    assert library.is_clean()
    assert "$a Owl Club (Ruvia) $2 naf" in text_of(ticked)
    [owls] = found(ticked, "//input[@name='take'][@checked]/@value")
    saved = decide(client, ticked, take=owls)
    assert library.fields("ray", "3") == ["373 ## $a Owl Club (Ruvia) $2 naf"]
    assert library.fields("bees", "1") == ["110 2# $a Bee Club (Tarvia)"]
    assert link(saved, "Edit") == "/records/bees/edit"
    later = send(client, "/records/tarvia/rename", heading="Ruvia")
    decide(client, decide(client, later, take="0"), take="0")
    assert library.fields("bees", "1") == ["110 2# $a Bee Club (Ruvia)"]


def test_errors_are_previewed_and_saved_only_on_purpose(library, client):
    preview = send(client, "/records/cats/rename", heading="Felines")
    assert "duplicate-heading" in text_of(preview)
    assert "Nothing was saved" in text_of(decide(client, preview))
    assert library.is_clean()
    decide(client, preview, force="on")
    assert library.fields("cats", "1") == ["150 ## $a Felines"]


def test_a_failure_keeps_what_was_typed(client):
    form = send(client, "/records/cats/rename", heading="670 ## $a <b>& more")
    assert "is no heading" in text_of(form)
    assert found(form, "//input[@name='heading']/@value") == ["670 ## $a <b>& more"]
    form = send(client, "/batch", where="150\r\n37", replace=["", "150a"], by=["", ""])
    assert found(form, "//*[@role='alert']")
    assert found(form, "//textarea[@name='where']/text()")[0].split() == ["150", "37"]
    assert found(form, "//input[@name='replace']/@value") == ["150a", ""]


def test_a_split_makes_the_very_records_that_it_showed(library, client):
    preview = send(client, "/records/felines/split", headings="Lions\r\n\r\nTigers\r\n")
    ids = set(re.findall(r"local\d\w+", text_of(preview)))
    assert "now in each of “Lions” and “Tigers”" in text_of(preview)
    decide(client, preview)
    assert sorted(library.fields(id, "1")[0] for id in ids) == [
        "150 ## $a Lions",
        "150 ## $a Tigers",
    ]


def test_deleting_with_a_replacement_or_a_reason(library, client):
    both = send(client, "/records/felines/delete", replacement="Cats", reason="Why")
    assert "not both" in text_of(both)
    decide(client, send(client, "/records/felines/delete", replacement="Cats", reason=""))
    assert library.fields("kittens", "5") == ["550 ## $w g $a Cats"]
    decide(client, send(client, "/records/ray/delete", replacement="", reason="A mistake."))
    assert library.fields("ray", "682") == ["682 ## $i A mistake."]
    assert "is a deleted record" in text_of(client.get("/records/ray/rename"))


def test_merging_three_into_the_one_chosen(library, client):
    page = client.get("/merge?ids=cats&ids=Felines&ids=lee&without=lee&add=Kittens")
    assert found(page, "//input[@name='into']/@value") == ["cats", "felines", "kittens"]
    assert len(found(page, "//input[@name='into'][@checked]")) == 1
    wrong = client.get("/merge?ids=cats&add=Unicorns")
    assert found(wrong, "//input[@name='add']/@value") == ["Unicorns"]
    assert found(wrong, "//*[@role='alert']") and found(wrong, "//input[@value='cats']")
    decide(client, send(client, "/merge", ids=["cats", "felines", "kittens"], into="cats"))
    assert [library.record(id).leader[5] for id in ("cats", "felines", "kittens")] == list("nxx")


def test_the_merge_page_says_what_speaks_against_it(library, client):
    library.add("100 1# $a Ng, Al\n046 ## $f 1900\n\n100 1# $a Ng, A.\n046 ## $f 1951")
    page = text_of(client.get("/merge?ids=r1&ids=r2"))
    assert "may not be one. They have different dates (born): 1900 and 1951." in page
    assert "may not be one" not in text_of(client.get("/merge?ids=cats&ids=felines"))


def test_merging_duplicates_leads_to_those_that_are_left(library, client):
    library.add("001 cats2\n150 ## $a Cats\n\n001 lee2\n008/32 b\n100 1# $a Lee, Ann")
    saved = decide(client, send(client, "/merge/duplicates"))
    assert "1 surely one, 1 left for you" in text_of(saved)
    assert library.record("cats2").leader[5] == "x"
    assert link(saved, "Merge them") == "/merge?ids=lee&ids=lee2&into=lee"


@pytest.mark.parametrize("typed", ["450 $a Pussies", "450 ǂa=Pussies", "450$a~Pussies"])
def test_a_batch_takes_a_subfield_as_catalogers_write_it(library, client, typed):
    decide(client, send(client, "/batch", where="450 $a", replace=typed, by="Moggies"))
    assert library.fields("felines", "4") == ["450 ## $a Moggies"]


def test_a_condition_with_two_subfields_is_refused_and_not_guessed_at(client):
    page = send(client, "/batch", where="373 $a Owl Club (Tarvia) $2 naf", remove="373")
    assert "is no condition" in text_of(page)


def test_a_record_found_by_its_words_joins_the_merge(client):
    page = client.get("/merge?ids=cats&add=feli")
    assert link(page, "150 ## $a Felines") == "/merge?ids=cats&add=felines"


def test_the_ready_message_names_the_work_that_matters(client, api):
    api.new("150 ## $a Slips")
    api.delete("Slips")
    api.merge("cats", "felines", into="felines")
    [message] = found(client.get("/changes"), "//textarea/text()")
    assert message == "Replace Cats, and change 2 other records"


def test_a_large_batch_is_previewed_to_its_last_record(library, client):
    library.add("\n\n".join(f"150 ## $a Term {number}" for number in range(130)))
    preview = send(client, "/batch", where="150~Term", add="667 ## $a Seen.")
    rest = outcome(client, preview.request.path + link(preview, "Next").partition("#")[0])
    assert [len(found(page, "//*[@class='card change']")) for page in (preview, rest)] == [100, 30]
    decide(client, rest)
    assert library.fields("r130", "667") == ["667 ## $a Seen."]


def test_undo_is_within_reach_with_nothing_left_to_propose(client):
    assert "Past changes" in text_of(client.get(link(client.get("/changes"), "Undo changes")))


def test_undoing_one_record_then_all_then_the_undo(library, client, api):
    api.rename("lee", DATED)
    api.rename("cats", "Mousers")
    page = client.get("/undo?ids=lee")
    assert found(page, "//input[@name='ids'][@checked]/@value") == ["lee"]
    assert "Tick the records" in text_of(send(client, "/undo"))
    decide(client, send(client, "/undo", ids="lee"))
    assert library.git("diff", "--name-only").stdout == "authorities/ts/cats.xml\n"
    decide(client, send(client, "/undo", whole=""))
    assert library.is_clean()
    assert link(client.get("/undo"), "Bring back") == "/undo?change=undone/2"
    decide(client, send(client, "/undo", whole="", change="undone/2"))
    assert library.fields("cats", "1") == ["150 ## $a Mousers"]


def test_undoing_a_records_part_of_a_past_change(library, client, api):
    api.rename("lee", DATED)
    api.rename("cats", "Mousers")
    library.commit("Two renames")
    library.commit("Something else")
    page = outcome(client, link(client.get("/undo?words=RENAMES"), "Undo…"))
    assert found(page, "//input[@name='ids']/@value") == ["lee", "poems", "cats"]
    [change] = found(page, "//input[@name='change']/@value")
    decide(client, send(client, "/undo", change=change, ids="lee"))
    assert library.fields("poems", "1", "4") == ["100 1# $a Lee, Ann. $t Poems"]
    assert library.fields("cats", "1") == ["150 ## $a Mousers"]


def test_merging_and_ticking_in_the_browser(library, open_workspace):
    page = open_workspace(library)
    page.goto("/merge?ids=cats")
    page.get_by_label("The other record").press_sequentially("puss")
    page.get_by_role("option", name="Felines").click()
    page.get_by_label("Keep cats").check()
    assert_accessible(page)
    page.get_by_role("button", name="Preview the merge").click()
    page.get_by_role("button", name="Save").click()
    page.get_by_text("Saved.").wait_for()
    assert library.fields("kittens", "5") == ["550 ## $w g $a Cats"]

    page.goto("/records/tarvia/rename")
    page.get_by_label("New heading").fill("Ruvia")
    page.keyboard.press("Enter")
    page.get_by_label("Change it in Bee Club").check()
    assert_accessible(page)
    page.get_by_role("button", name="Preview with these ticks").click()
    page.get_by_text("now goes by your ticks").wait_for()
    page.get_by_role("button", name="Save").click()
    page.get_by_text("Saved.").wait_for()
    assert library.fields("bees", "1") == ["110 2# $a Bee Club (Ruvia)"]

import pytest

from authority_file.api import AuthorityError, NotFoundError
from support.stand_in import NOT_FOUND, days_ago, lc_text, marcxml

TWAIN = "100 1# $a Twain, Mark, $d 1835-1910\n400 1# $a Snodgrass, Quintus Curtius"


@pytest.fixture(autouse=True)
def _records(lc):
    lc.has("n79021164", TWAIN)
    lc.has("sh85021262", "150 ## $a Cats\n450 ## $a Felis catus")


def outcome(fetched):
    [answer] = fetched.answers
    return answer.outcome, [lead.number for lead in answer.leads]


@pytest.mark.parametrize(
    "typed",
    [
        "n  79021164 ",
        "N 79-21164",
        "(DLC)n 79021164",
        "https://id.loc.gov/authorities/names/n79021164.html",
        "twain mark 1835-1910.",
        "100 1# $a Twain, Mark, $d 1835-1910",
    ],
)
def test_a_number_in_any_spelling_or_a_heading_brings_the_record(file, library, typed):
    assert file.fetch(typed).imported.added == 1
    assert library.fields("n79021164", "1", "4") == TWAIN.split("\n")


@pytest.mark.parametrize(
    ("lccn", "scheme"),
    [
        ("no2006000014", "names"),
        ("sj96005301", "childrensSubjects"),
        ("gf2014026111", "genreForms"),
        ("dg2015060001", "demographicTerms"),
        ("mp2013015079", "performanceMediums"),
    ],
)
def test_the_scheme_follows_the_prefix(file, lc, lccn, scheme):
    assert outcome(file.fetch(lccn)) == ("missing", [])
    assert lc.asked("marcxml") == [f"/authorities/{scheme}/{lccn}.marcxml.xml"]


def test_the_command_takes_what_is_certain_and_explains_the_rest(library):
    said = library.run("fetch", "Cats", "Snodgrass, Quintus Curtius", "Unicorns", status=1).stdout
    assert "Added sh85021262: Cats" in said
    assert "a see reference in LC's names and subjects, to:\n    n79021164  100 1#" in said
    assert "Not taken: Unicorns\n  No record in LC's names and subjects has this heading." in said
    assert [path.stem for path in library.root.glob("authorities/*/*")] == ["sh85021262"]


def test_a_redirect_proves_nothing(file, library, lc):
    lc.scripts["suggest2"] = 200, {}, '{"hits": []}'
    assert outcome(file.fetch("Twain, Mark")) == ("missing", ["n79021164"])
    assert outcome(file.fetch("Felis catus")) == ("variant", ["sh85021262"])
    assert library.is_clean()
    assert outcome(file.fetch("Cats")) == ("found", [])


def test_two_records_with_a_heading_or_a_variant_are_never_chosen_between(file, library, lc):
    lc.has("n80000001", "130 #0 $a Cats")
    lc.has("n80000002", "100 1# $a Doe, Jane\n400 1# $a Snodgrass, Quintus Curtius")
    assert outcome(file.fetch("Cats")) == ("ambiguous", ["n80000001", "sh85021262"])
    shared = file.fetch("Snodgrass, Quintus Curtius")
    assert outcome(shared) == ("ambiguous", ["n79021164", "n80000002"])
    assert library.is_clean()
    assert [change.after.id for change in file.fetch("130 #0 $a Cats").imported.edits] == [
        "n80000001"
    ]


def test_other_coding_or_another_thesaurus_is_not_the_heading(file, lc):
    lc.has("sj96004895", "008/11 b\n150 ## $a Cats")
    assert outcome(file.fetch("100 1# $a Twain, Mark, 1835-1910")) == ("missing", ["n79021164"])
    assert file.fetch("Cats", thesaurus="lcshac").answers[0].records[0].lccn == "sj96004895"
    with pytest.raises(NotFoundError, match='LC keeps no "mesh"'):
        file.fetch("Cats", thesaurus="mesh")


def test_a_heading_is_sent_whole(file, lc):
    file.fetch("130 #0 $a AC/DC & Dvor\u030cák? 100% #1")
    sent = "AC%2FDC%20%26%20Dvo%C5%99%C3%A1k%3F%20100%25%20%231"
    assert lc.asked("names/label") == [f"/authorities/names/label/{sent}"]


def test_a_cancelled_record_is_explained_though_it_still_answers(file, library, lc):
    lc.cancels("sh85021262", "n79021164")
    for asked in ("sh85021262", "Cats"):
        assert outcome(file.fetch(asked)) == ("cancelled", ["n79021164"])
    assert library.is_clean()


def test_the_record_must_be_the_one_asked_for(file, library, lc):
    lc.scripts["n80000001.marcxml"] = 200, {}, marcxml(lc.records["n79021164"].record)
    [answer] = file.fetch("n80000001").answers
    assert (answer.outcome, answer.message[-39:]) == (
        "failed",
        "sked for n80000001, and sent n79021164.",
    )
    lc.has("n79021164", f"010 ## $a n  79021164 $z n  80000001\n{TWAIN}")
    lc.scripts["n80000001.marcxml"] = 301, {"Location": "n79021164.marcxml.xml"}, ""
    assert outcome(file.fetch("n80000001")) == ("cancelled", ["n79021164"])
    assert library.is_clean()


def test_a_wrong_address_or_a_listed_record_that_is_lacking_is_no_miss(file, lc):
    lc.scripts["sh85021262"] = NOT_FOUND
    assert file.fetch("Cats").has_failed
    lc.scripts["/"] = NOT_FOUND
    assert file.fetch("Dogs").has_failed


@pytest.mark.parametrize("number", ["n  79021164", "4711"])
def test_a_held_record_keeps_its_number_and_local_changes_and_others_follow(
    file, library, lc, number
):
    old = lc_text("n79021164", "100 1# $a Twain, Mark, $d 1835-", number=number)
    citing = "001 c1\n100 1# $a Clemens, Samuel\n500 1# $a Twain, Mark, $d 1835-"
    library.add(f"{old}\n\n{citing}")
    library.commit()
    file.batch(where=["010"], add=["667 ## $a Ours."])
    lc.has("n79021164", TWAIN, days_ago(1))
    imported = file.fetch("n79021164").imported
    assert (imported.added, imported.updated) == (0, 1)
    assert library.fields(number.replace(" ", ""), "001", "1", "667") == [
        f"001 {number.replace(' ', '#')}",
        "100 1# $a Twain, Mark, $d 1835-1910",
        "667 ## $a Ours.",
    ]
    assert library.fields("c1", "5") == ["500 1# $a Twain, Mark, $d 1835-1910"]
    assert file.fetch("n79021164").imported.unchanged == 1
    file.fetch("n79021164", replace=True)
    assert library.fields(number.replace(" ", ""), "667") == []


def test_a_dry_run_changes_nothing_and_the_real_one_takes_what_it_showed(file, library, lc):
    assert file.fetch("Cats", dry_run=True).imported.added == 1
    assert library.is_clean()
    asked = len(lc.requests)
    assert file.fetch("Cats").imported.added == 1
    assert len(lc.requests) == asked
    file.fetch("Cats")
    assert len(lc.requests) == 2 * asked


def test_needed_goes_by_use_and_does_not_ask_again_for_what_was_not_there(library, lc):
    headings = [
        *["650 #0 $a Unicorns"] * 4,
        *["650 #0 $a Cats $x Behavior."] * 3,
        *["100 1# $a Twain, Mark, $d 1835-1910, $e author."] * 2,
        "650 #0 $a Felis catus.",
        "650 #0 $a Twain, Mark, 1835-1910.",
        *["650 #2 $a Felidae"] * 5,
    ]
    books = [f"=LDR  00000nam a2200000 a 4500\n=001  b{n}\n" for n in range(len(headings))]
    fields = [f"={h[:3]}  {h[4:6]}{h[6:].replace(' $', '$')}".replace("#", "\\") for h in headings]
    library.write(
        "../books.mrk", "\n".join(f"{b}{f}\n" for b, f in zip(books, fields, strict=True))
    )
    assert "no usage snapshot" in library.run("fetch", "--needed", status=2).stderr
    library.run("usage", "scan", "--unit", "MAIN", "../books.mrk")

    said = library.run("fetch", "--needed", "--limit", "2").stdout
    assert "Added sh85021262" in said
    assert "Not taken: Unicorns" in said
    assert "3 less used headings are left" in said
    said = library.run("fetch", "--needed").stdout
    assert "Added n79021164" in said
    assert "Passed over 1 heading not found" in said
    asked = len(lc.requests)
    library.run("fetch", "--needed")
    assert len(lc.requests) == asked
    assert lc.asked("Felidae") == []
    lc.has("sh85139677", "150 ## $a Unicorns")
    assert "Added sh85139677" in library.run("fetch", "--needed", "--again").stdout


def test_slips_are_named_before_anything_is_asked(file, lc):
    with pytest.raises(AuthorityError, match="Name a heading or an LCCN"):
        file.fetch()
    with pytest.raises(AuthorityError, match="is empty"):
        file.fetch(" ")
    with pytest.raises(NotFoundError, match=r'no source "loc"\. Did you mean "lc"'):
        file.fetch("Cats", source="loc")
    assert lc.requests == []

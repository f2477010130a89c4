import json

import pytest

from authority_file.api import AuthorityError
from authority_file.store import update_dates
from support.stand_in import NOT_FOUND, days_ago, lc_text

DATES = "authority-update.txt"
DOE, ROE, CATS = "n80000001", "n80000002", "sh85021262"
HELD = {
    DOE: "100 1# $a Doe, Jane, $d 1920-",
    ROE: "100 1# $a Roe, Richard",
    CATS: "150 ## $a Cats\n690 ## $a Ours",
}
DIED = "100 1# $a Doe, Jane, $d 1920-2020"
TODAY = days_ago(0)


@pytest.fixture(autouse=True)
def _held(library, lc):
    for lccn, fields in HELD.items():
        lc.has(lccn, fields)
        library.add(lc_text(lccn, fields))
    library.add("001 kittens\n150 ## $a Kittens\n550 ## $w g $a Cats")
    library.add("001 pen\n100 1# $a Penn, J.\n500 1# $a Doe, Jane, $d 1920-")
    library.write(DATES, f"names {days_ago(10)}\nsubjects {days_ago(10)}\n")
    library.commit()


def dates(library):
    return update_dates.parse((library.root / DATES).read_bytes())


def test_only_held_records_are_fetched_and_their_changes_are_carried(library, lc):
    lc.changes(DOE, DIED, days_ago(5))
    lc.changes("n80000009", "100 1# $a Other, A. N.", days_ago(4))
    lc.announces(f"{ROE}-781", days_ago(4))
    assert "Doe, Jane, 1920-2020" in library.run("update", "--dry-run").stdout
    assert library.is_clean()
    assert f"LC's names: followed up to {TODAY}." in library.run("update").stdout
    assert library.fields("pen", "5") == [DIED.replace("100", "500")]
    assert dates(library).of == {"names": TODAY, "subjects": TODAY}
    assert lc.asked("marcxml") == [f"/authorities/names/{DOE}.marcxml.xml"]
    assert "LC has changed none of the records held." in library.run("update").stdout


def test_pages_are_read_until_one_is_wholly_older(file, lc):
    lc.page_size = 2
    for age in (30, 30, 30, 30):
        lc.announces("n80000009", days_ago(age))
    lc.has(ROE, "100 1# $a Roe, R.", days_ago(13))
    lc.announces(ROE, days_ago(20), updated=days_ago(13))
    for age in (30, 40, 1):
        lc.announces("n80000009", days_ago(age))
    assert file.update().imported.updated == 1
    assert [path[-6:] for path in lc.asked("names/activity")] == ["1.json", "2.json", "3.json"]


def test_a_day_in_the_future_is_taken_and_moves_no_date_past_today(file, library, lc):
    lc.has(CATS, "150 ## $a Domestic cats", days_ago(1))
    lc.announces(CATS, days_ago(1), updated=days_ago(-40))
    assert file.update().dates["subjects"] == TODAY
    assert library.fields(CATS, "1", "690") == ["150 ## $a Domestic cats", "690 ## $a Ours"]


def test_a_second_change_on_the_same_day_is_not_missed(file, library, lc):
    lc.changes(DOE, DIED, TODAY)
    file.update()
    later = lc.records[DOE].record.with_control("005", f"{TODAY:%Y%m%d}230000.0")
    lc.records[DOE] = lc.records[DOE].with_record(later)
    assert file.update().imported.updated == 1


def test_a_feed_from_a_cache_counts_from_when_it_was_made(file, lc):
    lc.scripts["names/activity"] = 200, {"Age": 6 * 24 * 3600}, '{"orderedItems": []}'
    assert file.update().dates["names"] == days_ago(6)


def test_a_stale_copy_is_not_done(file, library, lc):
    lc.announces(DOE, days_ago(6))
    lc.changes(ROE, "100 1# $a Roe, R.", days_ago(2))
    done = file.update(dry_run=True)
    assert [answer.outcome for answer in done.answers] == ["waiting", "found"]
    assert file.update().dates == {"names": days_ago(6), "subjects": TODAY}
    assert dates(library).waiting == {DOE: TODAY}
    file.update(dry_run=True)
    lc.has(DOE, DIED, days_ago(6))
    assert file.update().dates["names"] == TODAY
    assert (library.fields(DOE, "1"), dates(library).waiting) == ([DIED], {})


@pytest.mark.parametrize("gone", [NOT_FOUND, None])
def test_a_removal_that_lc_does_not_confirm_never_deletes(file, library, lc, gone):
    lc.announces(DOE, days_ago(50), "Remove")
    lc.scripts[DOE] = gone
    assert file.update(since=days_ago(60)).dates["names"] == days_ago(50)
    # Once every cache must have been renewed, it is left to a person.
    library.write(DATES, f"names {days_ago(50)}\nsubjects {TODAY}\n{DOE} {days_ago(29)}\n")
    done = file.update()
    assert "no longer waited for" in done.answers[0].message
    assert done.dates["names"] == TODAY
    assert library.git("status", "--porcelain").stdout == f" M {DATES}\n"


def test_the_date_stops_at_a_failure_and_the_next_run_does_only_the_rest(library, lc):
    lc.changes(DOE, DIED, days_ago(8))
    lc.changes(ROE, "100 1# $a Roe, R.", days_ago(7))
    lc.scripts |= {ROE: (429, {}, ""), "subjects/activity": (500, {}, "")}
    said = library.run("update", status=2).stdout
    assert f"Failed: {ROE}" in said
    assert "Failed: LC's changes to subjects" in said
    assert dates(library).of == {"names": days_ago(7), "subjects": days_ago(10)}
    lc.scripts.clear()
    library.run("update")
    assert len(lc.asked(f"{DOE}.marcxml")) == 1
    assert (library.fields(ROE, "1"), dates(library).of["names"]) == (["100 1# $a Roe, R."], TODAY)


def test_pages_are_read_again_only_if_the_feed_has_moved_on(file, lc):
    lc.page_size = 1
    lc.changes(DOE, DIED, days_ago(3))
    for _ in range(2):
        lc.announces("n80000009", days_ago(2))
    lc.scripts["feed/3"] = 403, {}, ""
    assert "names" in file.update().unread
    file.update()
    assert len(lc.asked("feed/2")) == 1
    lc.changes(ROE, "100 1# $a Roe, R.", days_ago(1))
    lc.announces("n80000008", TODAY)
    lc.scripts.clear()
    assert file.update().imported.updated == 2


@pytest.mark.parametrize(
    ("page", "said"),
    [
        (NOT_FOUND, "lacks a page"),
        ("<html>Wait</html>", "a web page"),
        ('{"orderedItems": [', "not whole JSON"),
        ('{"error": "busy"}', 'no list "orderedItems"'),
        ('{"orderedItems": [{"object": {"id": "x"}}]}', "no date"),
        ('{"orderedItems": [], "next": 2}', "where it goes on"),
        ('{"orderedItems": [], "next": "LC/authorities/names/activitystreams/feed/1"}', "goes on"),
        ('{"orderedItems": [], "next": "OTHER/feed/2"}', "is not followed"),
    ],
)
def test_a_feed_that_cannot_be_read_moves_no_date(file, lc, other, page, said):
    if isinstance(page, str):
        page = 200, {}, page.replace("OTHER", other.address).replace("LC", lc.address)
    lc.scripts["names/activity"] = page
    done = file.update()
    assert said in done.unread["names"]
    assert (done.dates["names"], other.requests) == (days_ago(10), [])


@pytest.mark.parametrize("type", ["Remove", ["Remove", "emm:Deprecate"], "Update"])
def test_a_cancellation_is_followed_through_another_into_another_scheme(file, library, lc, type):
    lc.has("sh85000001", "150 ## $a Felines")
    lc.has("n80000003", "100 0# $a Felix $c (Cat)")
    lc.cancels(CATS, "sh85000001")
    lc.cancels("sh85000001", note="Covered by the name heading (DLC)n  80000003")
    lc.announces(CATS, days_ago(2), type)
    assert file.update().dates["subjects"] == TODAY
    assert library.record(CATS).leader[5] == "x"
    assert library.fields(CATS, "150", "682")[0] == "150 ## $a Cats"
    assert "$a Felix (Cat) $0 (DLC)n  80000003" in library.fields(CATS, "682")[0]
    assert library.fields("kittens", "5") == ["500 0# $w g $a Felix $c (Cat)"]
    assert library.fields("n80000003", "690") == ["690 ## $a Ours"]
    assert not file.update().has_changed


def test_a_split_is_left_to_a_person_and_a_plain_cancellation_keeps_the_note(file, library, lc):
    lc.has("sh85000001", "150 ## $a Wild cats")
    lc.has("sh85000002", "150 ## $a Tame cats")
    lc.cancels(CATS, "sh85000001", "sh85000002")
    lc.cancels(ROE, note="No such person.")
    for lccn in (CATS, ROE):
        lc.announces(lccn, days_ago(2), "Remove")
    attention = file.update().imported.attention
    assert [library.record(lccn).leader[5] for lccn in (CATS, ROE)] == ["s", "d"]
    assert library.fields(ROE, "682") == ["682 ## $i No such person."]
    assert any("kittens" in str(note) for note in attention)


def test_a_heading_in_use_that_lc_cancels_only_warns(file, library, lc):
    book = "=LDR  00000nam a2200000 a 4500\n=001  b\n=100  1\\$aRoe, Richard.\n"
    library.run("usage", "scan", "--unit", "MAIN", library.write("../b.mrk", book))
    library.commit()
    lc.cancels(ROE)
    lc.announces(ROE, days_ago(2), "Remove")
    file.update()
    library.git("add", "-A")
    assert "warning[heading-in-use-removed]" in library.run("check", "--staged").output


def test_a_cancellation_waits_for_its_replacement(file, library, lc):
    lc.cancels(CATS, "n80000003")
    lc.announces(CATS, days_ago(5), "Remove")
    assert file.update().dates["subjects"] == days_ago(5)
    assert library.record(CATS).leader[5] == "n"


def test_with_no_date_it_says_where_it_starts_and_can_go_further(library, lc):
    (library.root / DATES).unlink()
    lc.changes(DOE, DIED, days_ago(60))
    lc.has(ROE, "100 1# $a Roe, R.", days_ago(900))
    said = library.run("update").output
    assert f"no date yet for LC's names and subjects, so this starts from {days_ago(7)}" in said
    assert "1 updated" in library.run("update", "--since", str(days_ago(61))).stdout
    assert "1 updated, 2 unchanged" in library.run("update", "--all").stdout


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("names 01/02/2026", "line 1: .* is no day"),
        (f"\nnames {days_ago(-9)}", "line 2: .* is in the future"),
        ("nmes 2026-01-01", 'Did you mean "names"'),
        ("names", "a scheme and a day"),
    ],
)
def test_a_slip_in_the_dates_stops_it(file, library, lc, text, said):
    library.write(DATES, text)
    with pytest.raises(AuthorityError, match=said):
        file.update()
    assert lc.requests == []


def test_two_updates_on_two_branches_join():
    base, ours = b"names 2026-01-01\nsubjects 2026-01-01\nn80000001 2026-01-01", b"names 2026-02-01"
    theirs = base.replace(b"names 2026-01", b"names 2026-03")
    joined = update_dates.parse(update_dates.merge(base, ours + b"\nsubjects 2026-02-02", theirs))
    assert json.dumps(joined, default=str, sort_keys=True) == (
        '[{"names": "2026-02-01", "subjects": "2026-02-02"}, {}]'
    )

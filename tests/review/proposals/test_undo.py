import random
import shutil

import pytest

from authority_file.api import AuthorityError, UndoClashError
from support.office import Office

MORE = """
001 food
150 ## $a Cats $x Food

001 felines
010 ## $a sh 85000001
150 ## $a Felines
450 ## $a Felids
670 ## $a Big book, 1990

001 pets
150 ## $a Pets
550 ## $a Felines
550 ## $a Dogs
680 ## $i For cats alone see $a Cats

001 twin
150 ## $a Mice

001 mice
150 ## $a Mice
670 ## $a Small book, 1990

001 ceylon
151 ## $a Ceylon
781 #0 $z Ceylon

001 board
110 1# $a Ceylon. $b Tea Board
370 ## $c Ceylon $2 naf

001 tea
150 ## $a Tea $z Ceylon
"""
OPERATIONS = {
    "rename twice": lambda desk: (
        [desk.api.rename("cats", name) for name in ("Moggies", "Pussies")],
        "Pussies",
    ),
    "rename a place": lambda desk: (desk.api.rename("ceylon", "Sri Lanka"), "Ceylon"),
    "merge, by its loser": lambda desk: (desk.api.merge("felines", "cats", into="cats"), "felines"),
    "merge, by its survivor": lambda desk: (desk.api.merge("cats", "dogs", into="dogs"), "dogs"),
    "duplicates": lambda desk: (desk.api.merge_duplicates(), "twin"),
    "split": lambda desk: (desk.api.split("felines", "Lions", "Tigers"), "Lions"),
    "split and stay": lambda desk: (desk.api.split("dogs", "Dogs", "Wolves"), "dogs"),
    "delete": lambda desk: (desk.api.delete("dogs"), "Dogs"),
    "new": lambda desk: (desk.api.new("150 ## $a Rats"), "Rats"),
    "batch": lambda desk: (desk.api.batch(remove="450"), "felines"),
}


@pytest.fixture(scope="module")
def _stocked(_office, tmp_path_factory):
    folder = shutil.copytree(_office, tmp_path_factory.mktemp("stocked") / "office")
    ann = Office(folder).ann
    ann.add(MORE)
    ann.api.baseline()
    publish(ann)
    return folder


@pytest.fixture
def ann(_stocked, tmp_path):
    return Office(shutil.copytree(_stocked, tmp_path / "office")).ann


def publish(desk):
    desk.commit()
    desk.git("push", "-q")


def live(desk):
    return sorted(str(record) for record in desk.api.records())


def note(desk, id, text):
    desk.api.batch(f"001={id}", add=f"690 ## $a {text}")


@pytest.mark.parametrize("name", OPERATIONS)
def test_any_operation_and_its_undo_leave_the_same_records(ann, name):
    chance, expected = random.Random(name), live(ann)
    others = chance.sample(["kittens", "pets", "board", "tea"], 2)
    _, record = OPERATIONS[name](ann)
    done = live(ann)
    kept = ann.api.undo(record).kept_as
    assert ann.is_clean()

    ann.api.undo(change=kept)
    assert live(ann) == done
    note(ann, others[0], "With it")
    publish(ann)
    note(ann, others[1], "Later")
    publish(ann)
    assert ann.api.undo(record, change="HEAD^").warnings == []
    outcome = ann.api.check()
    assert (outcome.findings, outcome.unneeded) == ([], [])
    assert len(ann.api.batch(remove="690").changes) == 2
    assert live(ann) == expected


@pytest.mark.parametrize("seed", range(2))
def test_random_operations_go_back_together(ann, seed):
    expected = live(ann)
    for name in random.Random(seed).sample(sorted(OPERATIONS), 4):
        try:
            OPERATIONS[name](ann)
        except AuthorityError:
            continue  # An earlier one took its record away.
    kept = ann.api.undo().kept_as
    assert ann.is_clean()
    ann.api.undo(change=kept)
    publish(ann)
    ann.api.undo(change="HEAD")
    assert live(ann) == expected
    assert ann.api.check().errors == 0


def test_everything_goes_back_but_not_a_stray_file(ann):
    ann.api.new("150 ## $a Rats")
    ann.commit()
    ann.file("dogs").write_text("<broken")
    ann.file("twin").unlink()
    ann.write("notes.txt", "Mine")
    assert len(ann.api.undo(dry_run=True).changes) == 3
    assert ann.file("dogs").read_text() == "<broken"
    assert "undo --change undone/1" in ann.run("undo").stdout
    assert ann.git("status", "-sb").stdout == "## main...origin/main\n?? notes.txt\n"
    assert "nothing to undo" in ann.run("undo").stdout


def test_an_unreadable_record_goes_back_by_its_heading(ann):
    ann.file("dogs").write_text("<broken")
    ann.api.undo("Dogs")
    assert ann.is_clean()
    with pytest.raises(AuthorityError, match="no unproposed change"):
        ann.api.undo("Dogs")


def test_one_of_two_renames(ann):
    ann.api.rename("cats", "Moggies")
    ann.api.rename("dogs", "Hounds")
    ann.api.undo("Moggies")
    assert ann.fields("pets", "5", "6") == [
        "550 ## $a Felines",
        "550 ## $a Hounds",
        "680 ## $i For cats alone see $a Cats",
    ]


def test_one_of_two_merges_into_one_record(ann):
    ann.api.merge("felines", "dogs", "cats", into="cats")
    ann.api.undo("felines")
    assert ann.fields("cats", "01", "4", "6") == ["450 ## $w nne $a Dogs"]
    assert sorted(ann.fields("pets", "5")) == ["550 ## $a Cats", "550 ## $a Felines"]


def test_later_citations_follow_an_accepted_rename_back(office):
    ann, _, rita = office.desks
    ann.api.rename("cats", "Moggies")
    name = ann.api.propose("Rename Cats").branch
    with pytest.raises(AuthorityError, match="still open"):
        ann.api.undo(change=name)
    rita.api.accept(name)
    rita.api.new("150 ## $a Moggies $x Food")
    rita.trace("dogs", "Moggies", "550")
    publish(rita)
    ann.api.sync()
    ann.api.undo(change="rename-cats")
    assert ann.headings() == ["Cats", "Cats", "Dogs", "Kittens"]
    assert not any("Moggies" in record for record in live(ann))
    assert "dropped" not in ann.run("propose", "-m", "Take that back").output


def test_a_squashed_addition_leaves_a_deleted_record(office):
    ann, bob, rita = office.desks
    name = ann.establish("Rats")
    rita.git("fetch", "-q")
    rita.git("merge", "-q", "--squash", f"origin/{name}")
    rita.commit("Add Rats (#7)")
    rita.git("push", "-q", "origin", "main", f":{name}")
    for desk, change in ((ann, name), (bob, "Add Rats")):
        desk.api.sync()
        [undone] = desk.api.undo(change=change).changes
        assert undone.after.leader[5] == "d"


def test_a_reference_that_comes_back_follows_a_later_rename(ann):
    ann.api.delete("kittens")
    publish(ann)
    ann.api.rename("cats", "Moggies")
    ann.api.undo(change="HEAD")
    assert ann.fields("kittens", "5") == ["550 ## $w g $a Moggies"]


def test_a_clash_with_later_work_changes_nothing(ann):
    for heading in ("Moggies", "Pussies"):
        ann.api.rename("cats", heading)
        publish(ann)
    with pytest.raises(UndoClashError, match=r"now: +150 ## \$a Pussies"):
        ann.api.undo(change="HEAD^")
    assert ann.is_clean()
    ann.api.undo(change="HEAD~2..HEAD")
    assert ann.fields("cats", "1", "4") == ["150 ## $a Cats"]


def clash(office):
    office.bob.api.rename("dogs", "Hounds")
    publish(office.bob)
    office.ann.api.rename("dogs", "Curs")
    return office.ann


@pytest.mark.parametrize("records", [(), ("dogs",)])
def test_a_clash_left_by_sync(office, records):
    ann = clash(office)
    assert ann.api.sync().clashes
    kept = ann.api.undo(*records).kept_as
    assert ann.is_clean()
    assert "Hounds" in ann.headings()
    ann.api.undo(change=kept)
    assert "Curs" in ann.headings()


def test_a_merge_that_propose_began(office):
    ann = clash(office)
    ann.run("propose", "-m", "Rename Dogs", status=1)
    with pytest.raises(AuthorityError, match="being joined"):
        ann.api.undo("dogs")
    ann.api.undo()
    assert ann.is_clean()
    ann.git("rev-parse", "-q", "--verify", "MERGE_HEAD", status=1)
    ann.api.withdraw()
    assert "Hounds" in ann.headings()


def test_a_rename_goes_back_out_of_a_heading_that_was_renamed_too(ann):
    ann.api.rename("ceylon", "Sri Lanka")
    ann.api.rename("board", "110 1# $a Sri Lanka. $b Tea Office")
    ann.api.undo("ceylon")
    assert ann.fields("board", "1", "3", "4") == [
        "110 1# $a Ceylon. $b Tea Office",
        "370 ## $c Ceylon $2 naf",
        "410 1# $w nne $a Ceylon. $b Tea Board",
    ]


def test_a_renamed_record_comes_back_out_of_a_new_one(ann):
    expected = live(ann)
    ann.api.rename("felines", "Felidae")
    ann.api.new("150 ## $a Wild cats", see=["Wildcats"])
    ann.api.merge("felines", "Wild cats", into="Wild cats")
    ann.api.undo("felines")
    [made] = [record for record in live(ann) if record not in expected]
    assert "Wildcats" in made
    assert not any(text in made for text in ("Feli", "Big book", "85000001"))
    assert set(expected) < set(live(ann))

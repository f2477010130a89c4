"""Exports that come back edited, and LC's next copy of a record that was changed here."""

import random
import shlex
import unicodedata

import pytest

from authority_file.api import AuthorityFile
from authority_file.marc.convert import to_pymarc
from authority_file.marc.lines import parse_record
from authority_file.marc.reading import read_records
from authority_file.testing import make_record
from support import COMMAND, Library
from support.marc import written

ID = "n79000001"
HEADING, DEAD = "100 1# $a Hays, René, $d 1926-", "100 1# $a Hays, René, $d 1926-2025"
SOURCE = "040 ## $a DLC $b eng $c DLC"
NOTE, PROJECT = "667 ## $a Reviewed.", "690 ## $a Old project"
KEEP = '[import]\nlocal-changes = "keep"'


def lc(year, *lines, id=ID, heading=HEADING):
    head = [f"001 {id}", "003 DLC", f"005 {year}0101000000.0", f"010 ## $a {id}", SOURCE, heading]
    return make_record("\n".join([*head, *lines]))


def changed(record, add=(), remove=()):
    kept = [field for field in record.fields if str(field) not in remove]
    return record.with_fields(kept).add(*parse_record("\n".join(add)).fields)


class Desk:
    """A clone, and the folder where its user keeps files."""

    def __init__(self, library):
        self.library, self.file = library, AuthorityFile(library.root)
        self.folder = library.root.parent

    def edit(self, add=(), remove=()):
        self.file.edit(ID, to_pymarc(changed(self.library.record(ID), add, remove)))

    def export(self, name):
        self.file.export(self.folder / name)
        return next(iter(read_records(self.folder / name))).record

    def take(self, *records, name="lc.mrc"):
        (self.folder / name).write_bytes(written(records, name.rpartition(".")[2]))
        return self.file.import_records(self.folder / name)

    def fields(self, *tags):
        return self.library.fields(ID, *tags)

    def clone(self, *options):
        self.library.git("clone", *options, self.library.root.as_uri(), self.folder / "clone")
        return Desk(Library(self.folder / "clone"))


def started(tmp_path, *records, settings=KEEP):
    desk = Desk(Library.create(tmp_path / "library", settings))
    desk.take(*records or [lc(2020)])
    desk.library.commit()
    return desk


@pytest.fixture
def desk(tmp_path):
    return started(tmp_path)


def said(imported):
    return "\n".join(map(str, [*imported.kept, *imported.replaced, *imported.attention]))


@pytest.mark.parametrize("format", ["mrc", "xml", "json", "mrk"])
def test_an_export_is_joined_with_later_work_and_may_be_edited_again(desk, format):
    name = f"monday.{format}"
    copy = desk.export(name)
    desk.edit([PROJECT, "400 1# $a Hays, R."])
    imported = desk.take(changed(copy, [NOTE]), name=name)
    assert desk.fields("4", "6") == ["400 1# $a Hays, R.", NOTE, PROJECT]
    assert PROJECT in said(imported) and not imported.attention
    assert desk.take(changed(copy, [NOTE]), name=name).unchanged == 1
    desk.take(changed(copy, ["667 ## $a Seen twice"]), name=name)
    assert desk.fields("6") == ["667 ## $a Seen twice", PROJECT]


@pytest.mark.parametrize("name", ["out.mrk", "out.mrc", "saved as.mrk"])
@pytest.mark.parametrize("add", [[], ["690 ## $a New project"]])
def test_an_export_changes_or_deletes_a_local_field(tmp_path, name, add):
    desk = started(tmp_path, lc(2020, PROJECT))
    desk.take(changed(desk.export("out.mrk"), add, [PROJECT]), name=name)
    assert desk.fields("6") == add


def test_an_import_that_was_taken_back_can_be_made_again(desk):
    copy = changed(desk.export("out.mrk"), [NOTE])
    desk.take(copy, name="out.mrk")
    desk.library.git("reset", "--hard")
    desk.take(copy, name="out.mrk")
    assert desk.fields("6") == [NOTE]


def test_a_new_005_and_other_diacritics_are_no_edit(desk):
    copy = desk.export("out.mrk").with_control("005", "20990101000000.0").with_leader(9, " ")
    copy = changed(copy, [unicodedata.normalize("NFD", HEADING)], [HEADING])
    assert desk.take(copy, name="out.xml").unchanged == 1
    assert desk.library.is_clean()


def test_a_clash_keeps_both_sides(tmp_path):
    desk = started(tmp_path, lc(2020, "670 ## $a Ice"))
    copy, old = desk.export("out.mrk"), [HEADING, "670 ## $a Ice"]
    desk.edit([DEAD, "670 ## $a Ice, 1976"], old)
    other = "100 1# $a Hays, René, $d 1926-2024"
    imported = desk.take(changed(copy, [other, "670 ## $a Ice, 1977"], old), name="out.mrk")
    assert desk.fields("1", "6") == [DEAD, "670 ## $a Ice, 1976", "670 ## $a Ice, 1977"]
    assert f"Not taken from the copy: {other}" in said(imported)


def test_another_clone_keeps_and_lists_what_the_copy_may_never_have_had(desk):
    desk.edit([PROJECT])
    desk.library.commit()
    copy = desk.export("out.mrk")
    desk.edit(["670 ## $a Ice"])
    desk.library.commit()
    other = desk.clone()
    imported = other.take(changed(copy, ["690 ## $a Old projects"], [PROJECT]), name="out.mrk")
    assert other.fields("6") == ["670 ## $a Ice", "690 ## $a Old projects"]
    assert "Kept, though the copy lacks it: 670 ## $a Ice" in said(imported)


def test_what_a_build_adds_or_leaves_out_is_no_edit(tmp_path):
    desk = started(tmp_path, settings="[export]\nlocal-fields = false\nid-in-035 = true")
    desk.edit([PROJECT, "670 ## $a Ice"])
    desk.library.commit()
    desk.file.build()
    [built] = [item.record for item in read_records(desk.library.root / "dist/authorities.mrc")]
    before = desk.library.record(ID)
    assert desk.take(built, name="built.mrc").unchanged == 1
    desk.take(changed(built, [NOTE]), name="built.mrc")
    assert desk.library.record(ID) == changed(before, [NOTE])


@pytest.mark.parametrize("known_from", ["originals", "history"])
def test_a_death_date_outlasts_lcs_copies_in_a_fresh_clone(tmp_path, known_from):
    work = {"id": "n79000002", "heading": f"{HEADING} $t Poems"}
    desk = started(tmp_path, lc(2020), lc(2020, **work))
    desk.file.rename(ID, DEAD)
    desk.library.commit()
    desk.take(lc(2021, "670 ## $a Ice", NOTE))
    desk.library.commit()
    if known_from == "history":
        desk.library.git("rm", "-r", ".originals")
        desk.library.commit()
    other = desk.clone(*["--depth=1"] * (known_from == "originals"))
    imported = other.take(lc(2022, "670 ## $a Ice"), lc(2022, NOTE, **work))
    assert other.fields("040", "1", "6") == [f"{SOURCE} $d local", DEAD, "670 ## $a Ice"]
    assert other.library.fields("n79000002", "1", "6") == [f"{DEAD}. $t Poems", NOTE]
    assert f"{DEAD} (was {HEADING})" in said(imported) and not imported.replaced


@pytest.mark.parametrize(("settings", "heading"), [("", HEADING), (KEEP, f"{HEADING}2024")])
def test_a_local_change_that_gives_way_is_named(tmp_path, settings, heading):
    desk = started(tmp_path, settings=settings)
    desk.edit([DEAD], [HEADING])
    imported = desk.take(lc(2021, heading=heading))
    assert desk.library.record(ID) == lc(2021, heading=heading)
    assert [str(change.after) for change in imported.replaced] == [DEAD]
    assert not list(desk.library.root.glob(".originals/*/*"))


def test_without_lcs_last_copy_both_sides_stay(desk):
    desk.edit([NOTE])
    desk.library.git("commit", "-am", "Without the original")
    other = desk.clone("--depth=1")
    assert NOTE in said(other.take(lc(2021, "670 ## $a Ice")))
    assert other.fields("005", "6") == ["005 20210101000000.0", NOTE, "670 ## $a Ice"]


def test_an_edit_says_whose_record_it_is_and_is_proposed_with_lcs_copy(desk, caplog):
    desk.edit([NOTE])
    desk.edit([PROJECT])
    assert desk.fields("040") == [f"{SOURCE} $d local"]
    assert f"another agency's: {ID}" in caplog.text
    desk.file.propose("Add notes")
    assert desk.library.is_clean()
    assert f".originals/01/{ID}.txt" in desk.library.git("ls-files").stdout


def test_the_held_spelling_of_001_stays(tmp_path):
    desk = started(tmp_path, lc(2020).with_control("001", "n  79000001 "))
    desk.take(lc(2021, NOTE))
    assert desk.fields("001", "6") == ["001 n##79000001#", NOTE]


@pytest.mark.parametrize("seed", range(6))
def test_no_field_is_lost_without_being_named(tmp_path, seed):
    chance, keeps = random.Random(seed), seed % 3 != 0
    desk = started(tmp_path, settings=KEEP if keeps else "")
    at_lc, files = [], {}

    def some_edit(lines, tags=("667", "670", "690")):
        text = "".join(chance.choices("abcdefghijklmnopqrstuvwxyz", k=12))
        removed = chance.sample(lines, min(len(lines), chance.randrange(2)))
        return [f"{chance.choice(tags)} ## $a {text}"], removed

    for step in range(30):
        before = desk.fields("6")
        action = chance.choice(["edit", "commit", "export", "return", "return", "lc"])
        if action == "edit":
            desk.edit(*some_edit(before))
        elif action == "commit":
            desk.library.commit()
        elif action == "export":
            files[f"{step}.mrk"] = desk.export(f"{step}.mrk")
        elif action == "return" and files:
            name = chance.choice(sorted(files))
            copy = files.pop(name)
            add, remove = some_edit([str(field) for field in copy.tagged("6")])
            name = chance.choice([name, f"saved {name}"])
            report = said(desk.take(changed(copy, add, remove), name=name))
            after = desk.fields("6")
            assert set(before + add) - set(after) <= set(remove)
            assert all(line in report for line in set(remove) & set(after))
        elif action == "lc":
            add, remove = some_edit(at_lc, ("667", "670"))
            at_lc = [line for line in at_lc + add if line not in remove]
            report = said(
                desk.take(lc(2020, *at_lc).with_control("005", f"202101{step + 1:02}000000.0"))
            )
            lost = set(before + add) - set(desk.fields("6")) - set(remove)
            assert not (keeps and lost)
            assert all(line in report for line in lost)


def test_lcs_copy_is_not_taken_for_an_export_of_the_same_size(tmp_path):
    desk = started(tmp_path, lc(2020, PROJECT))
    desk.export("out.mrk")
    desk.take(lc(2021, NOTE))
    assert desk.library.record(ID) == lc(2021, NOTE, PROJECT)


def test_branches_that_change_one_of_lcs_records_merge(desk):
    library = desk.library
    library.git("switch", "-c", "theirs")
    desk.edit(["046 ## $f 1926"])
    library.commit()
    library.git("switch", "main")
    desk.edit([NOTE])
    library.commit()
    library.write(".git/info/attributes", "/authorities/** merge=authority\n")
    driver = shlex.join([*COMMAND, "merge-driver"]) + " %O %A %B %P"
    library.git("-c", f"merge.authority.driver={driver}", "merge", "--no-edit", "theirs")
    assert len(desk.take(lc(2021, "670 ## $a Ice")).kept) == 2


def test_a_shallow_clone_says_that_it_cannot_see_an_edit_made_by_hand(desk):
    file = desk.library.file(ID)
    file.write_bytes(file.read_bytes().replace(b"1926-", b"1926-2025"))
    desk.library.commit()
    assert f"took from {ID} was a local change" in said(desk.clone("--depth=1").take(lc(2021)))
    assert DEAD in said(desk.take(lc(2021)))
    assert desk.fields("1") == [DEAD]


def test_an_edit_is_not_buried_in_a_record_that_was_merged_meanwhile(tmp_path):
    other = lc(2020, id="n79000002", heading="100 1# $a Hays, R. J.")
    desk = started(tmp_path, lc(2020, PROJECT), other)
    desk.file.export(desk.folder / "out.mrk", ID)
    copy = next(iter(read_records(desk.folder / "out.mrk"))).record
    desk.file.merge(ID, "n79000002", into="n79000002")
    desk.library.commit()
    imported = desk.take(changed(copy, [NOTE], [PROJECT]), name="out.mrk")
    assert desk.library.is_clean()
    assert f"- {PROJECT}\n  + {NOTE}" in said(imported)
    assert "replaced by the heading Hays, R. J." in said(imported)

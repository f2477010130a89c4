import copy
import inspect
import pickle
import re
from pathlib import Path

import pymarc
import pytest

from authority_file import api
from authority_file.api import AuthorityError, AuthorityFile, RefusedError

DOCS = Path(__file__).parent.parent / "docs/developers/python.md"


@pytest.fixture
def file(library):
    library.add("150 ## $a Cats\n450 ## $a Felis catus\n\n150 ## $a Kittens\n550 ## $w g $a Cats")
    library.commit()
    return AuthorityFile(library.root)


def test_the_documented_example(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    code, printed = re.findall(r"```\w*\n(.*?)```", DOCS.read_text(encoding="utf-8"), re.DOTALL)
    exec(code, {})
    assert capsys.readouterr().out == printed


def test_a_pymarc_record_goes_out_and_comes_back(file, library):
    record = file.get("Cats")
    record.add_ordered_field(pymarc.Field("680", subfields=[pymarc.Subfield("i", "House cats.")]))
    assert file.import_records(record).updated == 1
    assert library.fields("r1", "680") == ["680 ## $i House cats."]
    assert [change.id for change in file.diff()] == ["r1"]
    assert len(file.log("r1")) == 2


def test_a_change_that_would_bring_an_error_is_refused(file, library):
    with pytest.raises(RefusedError) as refusal:
        file.new("150 ## $a Dogs", "450 ## $a Kittens")
    assert [f.rule for f in refusal.value.findings] == ["reference-matches-other-heading"]
    with pytest.raises(AuthorityError, match="No record"):
        file.get("Dogs")
    assert library.is_clean()


def test_records_can_be_changed_while_they_are_gone_through(file, library):
    for record in file.records():
        record.add_ordered_field(pymarc.Field("667", subfields=[pymarc.Subfield("a", "Seen.")]))
        file.edit(record["001"].data, record)
    assert library.fields("r2", "667") == ["667 ## $a Seen."]


def test_operations_reach_the_records_that_cite_a_heading(file, library):
    heading = pymarc.Field("150", subfields=[pymarc.Subfield("a", "Domestic cats")])
    assert {change.id for change in file.rename("Cats", heading).changes} == {"r1", "r2"}
    [made] = file.new("150 ## $a House cats").changes
    file.merge("r1", made.id, into=made.id)
    assert library.fields("r2", "550") == ["550 ## $w g $a House cats"]
    file.split("House cats", "150 ## $a Barn cats", "150 ## $a Lap cats")
    file.delete("Barn cats")
    assert library.fields("r2", "550") == ["550 ## $w g $a Lap cats"]
    assert file.check().errors == 0
    assert [record["150"]["a"] for record in file.search("felis")] == ["Lap cats"]


def test_findings_can_be_fixed_or_accepted(file, library):
    library.add("001 a\n008/29 a\n150 ## $a Dogs\n\n001 b\n150 ## $a Mice $a Rats")
    assert [change.id for change in file.fix()] == ["a"]
    assert [finding.rule for finding in file.baseline()] == ["repeated-subfield"]
    assert (file.check().errors, file.check(baseline=False).errors) == (0, 1)
    assert file.check(baseline=False, rules=["terminal-period"]).findings == []
    assert file.build().counts["records"] == 4


def note(text):
    return pymarc.Field("667", subfields=[pymarc.Subfield("a", text)])


@pytest.mark.parametrize("save", ["edit", "import_records"])
def test_two_copies_edited_in_turn_are_joined(file, library, save):
    def saved(record):
        return file.edit("r1", record) if save == "edit" else file.import_records(record)

    first, second = file.get("Cats"), copy.deepcopy(file.search("felis")[0])
    first.add_ordered_field(note("First."))
    second.remove_fields("450")
    second.add_ordered_field(pymarc.Field("450", subfields=[pymarc.Subfield("a", "House cats")]))
    saved(first)
    saved(second)
    assert library.fields("r1", "4", "6") == ["450 ## $a House cats", "667 ## $a First."]

    first.remove_fields("667")
    saved(first)
    assert library.fields("r1", "4", "6") == ["450 ## $a House cats"]


def test_a_copy_that_clashes_is_stale(file, library):
    first, second = file.get("Cats"), file.get("Cats")
    first["150"]["a"], second["150"]["a"] = "House cats", "Domestic cats"
    file.edit("r1", first)
    with pytest.raises(api.StaleError) as stale:
        file.edit("r1", second)
    [clash] = stale.value.clashes
    assert (stale.value.id, clash.ours.get("a"), clash.theirs.get("a")) == (
        "r1",
        "Domestic cats",
        "House cats",
    )
    assert library.fields("r1", "150") == ["150 ## $a House cats"]


def test_a_copy_of_a_record_that_was_deleted_meanwhile_is_stale(file):
    record = file.get("Kittens")
    record.add_ordered_field(note("Too late."))
    file.delete("Kittens")
    with pytest.raises(api.StaleError):
        file.edit("r2", record)


def test_errors_carry_their_data(file, library):
    library.add("001 musical\n130 #0 $a Cats")
    with pytest.raises(api.AmbiguousError) as ambiguous:
        file.get("cats")
    assert sorted(each.id for each in ambiguous.value.candidates) == ["musical", "r1"]
    with pytest.raises(api.NotFoundError) as missing:
        file.get("Felis catus")
    assert (missing.value.sought, missing.value.near[0].id) == ("Felis catus", "r1")
    with pytest.raises(RefusedError) as refused:
        file.rename("Kittens", "150 ## $a Felis catus")
    for error in (ambiguous.value, missing.value, refused.value):
        again = pickle.loads(pickle.dumps(error))
        assert (str(again), vars(again)) == (str(error), vars(error))


def test_new_names_near_duplicates_and_offers_references(file, library):
    file.new("100 1# $a Lloyd George, D., $d 1863-1945")
    heading = "100 1# $a Lloyd George, David, $d 1863-1945"
    trial = file.new(heading, sources="War memoirs, 1933", dry_run=True)
    assert [other.label for other in trial.near_duplicates] == ["Lloyd George, D., 1863-1945"]
    [made] = file.new(heading, sources="War memoirs, 1933", suggestions=trial.suggestions).changes
    assert library.fields(made.id, "4", "6") == [
        "400 1# $a George, David Lloyd, $d 1863-1945",
        "670 ## $a War memoirs, 1933",
    ]


def test_a_change_can_be_plain_text_or_forced(file, library):
    file.rename("Kittens", "Young cats")
    file.rename("Young cats", "150 Small cats")
    assert library.fields("r2", "150") == ["150 ## $a Small cats"]
    forced = file.new("150 ## $a Felis catus", force=True)
    assert [finding.rule for finding in forced.warnings] == ["reference-matches-other-heading"]
    merged = file.merge(forced.changes[0].id, "r1")
    assert (merged.survivor, merged.reason) == ("r1", "it has more fields")


def test_what_the_reading_commands_show(file, library, tmp_path):
    assert [other.id for other in file.show("Cats").traced_in] == ["r2"]
    assert file.search("felis")[0].variant == "Felis catus"
    assert file.rules("duplicate-heading")[0].severity == "error"
    assert file.export(tmp_path / "cats.mrk", "Cats") == 1
    assert (tmp_path / "cats.mrk").read_text() == library.run("export", "r1", "--to", "mrk").stdout
    [entry] = file.log("Cats")
    assert (entry.author, entry.message, entry.date[:2]) == ("Test", "Change", "20")

    library.git("switch", "-c", "work")
    file.delete("Kittens")
    library.commit()
    assert [change.id for change in file.diff("main...")] == ["r2"]
    assert "Headings deleted" in file.summary(base="main")


def test_progress_and_notices_reach_the_caller(file, library):
    steps, notices = [], []
    watched = AuthorityFile(
        library.root,
        progress=lambda *step: steps.append(step),
        notify=lambda message, remedy: notices.append(remedy.action),
    )
    watched.report("unused")
    assert ("Reading records", 2, None) in steps
    assert notices == ["usage scan"]


def test_every_call_is_documented_and_its_types_are_exported():
    for name, method in inspect.getmembers(AuthorityFile, inspect.isroutine):
        if name[0] != "_":
            assert method.__doc__, name
            returned = str(inspect.signature(method).return_annotation)
            assert set(re.findall(r"authority_file[\w.]*\.(\w+)", returned)) <= set(api.__all__)


def test_one_name_does_for_a_list_of_them(file, library, tmp_path):
    catalog = tmp_path / "catalog.mrk"
    catalog.write_text(
        "=LDR  00000nam a2200000 a 4500\n=001  b1\n=650  \\0$aCats.\n=650  \\0$aOwls.\n"
    )
    assert len(file.uses("Cats", str(catalog)).fields) == 1
    file.scan_usage(catalog, "MAIN")
    rows = file.report("unestablished")
    assert rows and file.report("unestablished", thesauri="lcsh") == rows
    library.add("150 ## $a Cats\n\n150 ## $a Cats")
    assert {f.rule for f in file.check(rules="duplicate-heading").findings} == {"duplicate-heading"}
    assert "duplicate-heading" in file.summary("r1", rules="duplicate-heading", baseline=False)
    assert "duplicate-heading" not in file.summary(rules="heading-count")


def test_files_that_are_no_records_are_named_when_undone_or_left_out(file, library):
    library.write(".gitignore", "/other/\n")
    undone = file.undo()
    assert (undone.changes, undone.other_files) == ([], [".gitignore"])
    library.write("notes.txt", "Private")
    file.new("150 ## $a Dogs")
    assert file.propose("Dogs", dry_run=True).left_out == ["notes.txt"]
    assert file.propose("Dogs").left_out == ["notes.txt"]

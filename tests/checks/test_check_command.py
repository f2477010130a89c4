"""`authority check` and `authority baseline`, as a user runs them."""

import json

import jsonschema
import pytest

from authority_file import resources
from support import Library
from support.small_library import AUSTEN, CATS, CLASH, CLASH_RULE, FAULTY, PETS, TWAIN

BASELINE = "authority-baseline.txt"
WARNED, CLASHING = ("unresolved-see-also", "cats"), (CLASH_RULE, "clash")


@pytest.fixture
def accepted(library):
    library.add(f"{TWAIN}\n\n{CLASH}\n\n{CATS}")
    assert "accepted 2 findings" in library.run("baseline").stdout
    library.commit()
    return library


def test_one_rule_is_reported_alone(accepted):
    assert accepted.findings("--no-baseline", "--rule", CLASH_RULE) == [CLASHING]
    accepted.run("check", "--no-baseline", "--rule", "unresolved-see-also")
    accepted.run("check", "--no-baseline", "--rule", CLASH_RULE, status=1)
    summary = accepted.json("check", "--rule", CLASH_RULE)["summary"]
    assert (summary["accepted"], summary["accepted_rules"]) == (1, {CLASH_RULE: 1})


def test_findings_and_the_baseline_are_counted_by_rule(accepted):
    accepted.add("001 dogs\n150 ## $a Dogs\n550 ## $w g $a Canidae")
    table = [line.split() for line in accepted.run("check").stdout.splitlines()[-5:-2]]
    assert table == [
        ["warnings", "baseline", "rule"],
        ["1", "1", "unresolved-see-also"],
        ["0", "1", CLASH_RULE],
    ]
    summary = accepted.json("check")["summary"]
    assert summary["rules"] == {"unresolved-see-also": 1}
    assert summary["accepted_rules"] == {"unresolved-see-also": 1, CLASH_RULE: 1}


def test_errors_fail_and_warnings_only_when_strict(library):
    library.add(CATS)
    assert "Checked 1 record: 0 errors, 1 warning." in library.run("check").stdout
    library.run("check", "--strict", status=1)
    library.add(FAULTY)
    library.run("check", status=1)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--base", "nowhere"], '"nowhere" is no branch'),
        (["--staged", "--base", "main"], "not both"),
        (["--rule", "duplicate-headings"], "duplicate-heading"),
        (["--rule", "unjustified-reference"], "is off"),
        (["authorities/missing.xml"], "no such file"),
        (["authority.toml"], "not under authorities/"),
    ],
)
def test_a_check_that_cannot_run_exits_with_2(library, arguments, complaint):
    assert complaint in library.run("check", *arguments, status=2).stderr


def test_outside_an_authority_file_it_says_how_to_start_one(tmp_path):
    assert "authority init" in Library(tmp_path).run("check", status=2).stderr


def test_paths_limit_the_report_but_not_the_comparison(library):
    twain, clash, _ = library.add(f"{TWAIN}\n\n{CLASH}\n\n{CATS}")
    assert Library(clash.parent).findings("clash.xml") == [CLASHING]
    assert library.findings("authorities/ts/") == [WARNED]
    assert library.json("check", twain, twain.parent, status=0)["summary"]["records"] == 1
    library.git("add", "-A")
    assert library.findings("--staged", clash) == [CLASHING]


def test_the_json_output_follows_its_schema(accepted):
    accepted.file("cats").unlink()
    accepted.add(FAULTY)
    accepted.write("authorities/broken.xml", "<record>")
    output = json.loads(accepted.run("check", "--output", "json", status=1).stdout)
    jsonschema.validate(output, resources.schema("findings.schema.json"))
    broken, faulty = output["findings"]
    assert (broken["rule"], broken["tag"]) == ("unreadable-record", None)
    assert (
        '<datafield tag="400"'
        in accepted.file("faulty").read_text().split("\n")[faulty["line"] - 1]
    )
    summary = output["summary"]
    assert (summary["records"], summary["errors"], summary["accepted"]) == (4, 2, 1)
    assert [entry["id"] for entry in summary["unneeded"]] == ["cats"]


def test_the_baseline_does_not_depend_on_lines_folders_or_formats(accepted):
    accepted.file("clash").unlink()
    [file] = accepted.add(CLASH.replace("\n100", "\n035 ## $a (X)1\n100"), ".json")
    file.rename(accepted.root / "authorities" / file.name)
    accepted.git("add", "-A")
    assert accepted.findings() == accepted.findings("--staged") == []
    assert accepted.findings("--no-baseline") == [CLASHING, WARNED]


def test_an_accepted_conflict_does_not_cover_a_further_record(library):
    twins = [f"001 {id}\n150 ## $a Cats" for id in ("one", "two", "three")]
    library.add("\n\n".join(twins[:2]))
    library.run("baseline")
    library.add(twins[2])
    assert ("duplicate-heading", "one") in library.findings()


def test_a_record_without_a_number_can_be_accepted_under_any_file_name(library):
    library.add("150 ## $a Cats\n\n150 ## $a Cats\nNO 001\nFILE #2 new record.xml")
    library.run("baseline")
    assert library.findings() == []


def test_unneeded_entries_are_reported_and_pruned(accepted):
    accepted.add(PETS)
    assert "1 entry is no longer needed" in accepted.run("check", "--strict").stdout
    accepted.add(FAULTY)
    accepted.run("baseline", "--dry-run")
    assert accepted.git("diff", BASELINE).stdout == ""
    assert "accepted 0 findings, dropped 1" in accepted.run("baseline", "--prune").stdout
    assert (accepted.root / BASELINE).read_text().splitlines()[1:] == [
        f"clash\t{CLASH_RULE}\t400 1# $a Twain, Mark, $d 1835-1910\ttwain"
    ]


def test_removing_an_entry_that_is_needed_is_a_change_that_fails(accepted):
    accepted.git("rm", BASELINE)
    assert accepted.findings("--staged") == [CLASHING, WARNED]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_baseline_saved_by_notepad_still_holds(accepted, encoding):
    text = (accepted.root / BASELINE).read_text()
    accepted.write(BASELINE, (text + "\n").replace("\n", "\r\n").encode(encoding))
    accepted.commit()
    accepted.git("add", *accepted.add(CLASH + "\n670 ## $a Letters"))
    assert accepted.findings() == accepted.findings("--staged") == []


def test_a_damaged_baseline_is_named_and_can_be_written_again(accepted):
    accepted.write(BASELINE, "# Accepted\n<<<<<<< HEAD\n")
    assert f"{BASELINE}:2:" in accepted.run("check", status=2).stderr
    accepted.run("baseline")
    assert accepted.is_clean()


def test_an_unreadable_file_cannot_be_accepted(library):
    library.write("authorities/broken.xml", "<record>")
    assert "cannot be accepted" in library.run("baseline", status=1).stdout
    assert library.findings() == [("unreadable-record", "broken")]


def test_a_stricter_setting_is_checked_against_every_record(library):
    library.add(CATS)
    library.commit()
    library.git("add", library.write("authority.toml", '[rules]\nunresolved-see-also = "error"'))
    assert "error[unresolved-see-also]" in library.run("check", "--staged", status=1).stdout


def test_a_newer_format_version_is_refused_and_nothing_is_written(library):
    library.add(AUSTEN)
    library.write("authority.toml", "format-version = 2\nsetting-to-come = true\n")
    library.commit()
    for command in (["check", "--staged"], ["baseline"], ["build"], ["init"]):
        assert "Upgrade authority-file" in library.run(*command, status=2).stderr
    assert library.is_clean()

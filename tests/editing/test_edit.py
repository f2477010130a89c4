"""`authority edit`, with a script for the editor."""

import json
import sys
from pathlib import Path

import pytest

from authority_file.cli.editor import editor_command
from authority_file.editing.edit.record_text import edited_record, record_text
from authority_file.marc.record import Field, Record
from support import COMMAND

EDITOR = """
import json, pathlib, subprocess, sys
folder, file = pathlib.Path(__file__).parent, pathlib.Path(sys.argv[1])
seen = folder / f"seen{len(list(folder.glob('seen*')))}"
text = file.read_text(encoding="utf-8-sig")
seen.write_text(text, encoding="utf-8")
rounds = json.loads((folder / "rounds.json").read_text())
step = rounds.pop(0) if rounds else {}
(folder / "rounds.json").write_text(json.dumps(rounds))
if command := step.pop("run", None):
    subprocess.run(command, check=True, timeout=60, capture_output=True)
encoding = step.pop("encoding", "utf-8")
for old, new in step.items():
    assert old in text, text
    text = text.replace(old, new)
file.write_text(text, encoding=encoding, newline="\\r\\n")
"""
RECORDS = """
    100 1# $a Lee, Ann
    670 ## $a Poems

    110 2# $a Acme
    500 1# $a Lee, Ann
"""


@pytest.fixture
def edit(library, tmp_path):
    """Runs the command with the replacements of each round. `.seen` is what the editor got."""
    library.add(RECORDS)
    library.commit()
    script = tmp_path / "editor.py"
    script.write_text(EDITOR)

    def run(*rounds, arguments=("r1",), status=0):
        for file in tmp_path.glob("seen*"):
            file.unlink()
        (tmp_path / "rounds.json").write_text(json.dumps(rounds))
        env = {"VISUAL": f'"{sys.executable}" "{script}"'}
        done = library.run("edit", *arguments, env=env, status=status)
        done.seen = [file.read_text(encoding="utf-8") for file in sorted(tmp_path.glob("seen*"))]
        return done

    return run


def test_what_is_not_touched_comes_back_exactly():
    fields = (
        Field("001", data="n  79#1 "),
        Field("010", "  ", (("a", "n  79000001 "),)),
        Field("670", "  ", (("a", " Two\nlines ǂ $5"), ("b", ""))),
    )
    record = Record("00000nz  a2200000n  4500", fields)
    text = record_text(record)
    assert edited_record(text.replace(" \n", "\n"), [record]) == record
    assert edited_record("003 InU  ", [record]).control("003") == "InU"
    changed = edited_record(text.replace("79000001", "79000001 $z n  80000002"), [record])
    assert changed.get("010").subfields == (("a", "n  79000001 "), ("z", "n  80000002"))


def test_closing_the_editor_changes_nothing(library, edit):
    assert "Nothing was changed" in edit().stdout
    assert library.is_clean()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_reference_is_added(library, edit, encoding):
    edit({"670 ": "400 1# $a Lée, Anna\n670 ", "encoding": encoding})
    assert library.fields("r1", "4") == ["400 1# $a Lée, Anna"]
    assert library.findings() == []


def test_it_reopens_with_the_findings_until_the_record_is_valid(library, edit):
    done = edit({"670 ## $a Poems": "Songs"}, {"\nSongs": "\n670 9# $a Songs"}, {"9# $a": "## $a"})
    assert '"Songs" does not start with a three-digit tag' in done.seen[1]
    assert "error[invalid-indicator]" in done.seen[2] and "three-digit" not in done.seen[2]
    assert library.fields("r1", "670") == ["670 ## $a Songs"]


def test_abandoned_work_is_kept_for_the_next_time(library, edit):
    assert "goes on with it" in edit({"## $a Poems": "9# $a Long note"}, status=1).stdout
    assert library.is_clean()
    edit({"9# $a": "## $a"})
    assert library.fields("r1", "670") == ["670 ## $a Long note"]


def test_a_changed_heading_is_carried(library, edit):
    edit({"$a Lee, Ann": "$a Lee, Anne"})
    assert library.fields("r2", "5") == ["500 1# $a Lee, Anne"]


def test_other_commands_run_meanwhile_and_their_changes_stay(library, edit):
    edit({"run": [*COMMAND, "rename", "r1", "Li, Ann"], "Poems": "Songs"})
    assert library.fields("r1", "1", "4", "6") == [
        "100 1# $a Li, Ann",
        "400 1# $w nne $a Lee, Ann",
        "670 ## $a Songs",
    ]


@pytest.mark.parametrize("operation", ["merge", "rebase"])
def test_a_conflict_is_shown_as_choices(library, edit, operation):
    library.git("switch", "-qc", "mine")
    library.add("100 1# $a Lee, Ann\n670 ## $a Poems, 1990\n690 ## $a Mine")
    library.commit()
    library.git("switch", "-q", "main")
    library.add("100 1# $a Lee, Ann\n667 ## $a Theirs\n670 ## $a Poems, 1991")
    library.commit()
    library.git("switch", "-q", "mine")
    library.git(operation, "main", status=1)

    done = edit({}, {"[1 theirs]  670 ## $a Poems, 1991\n": ""}, arguments=["Lee, Ann"])
    assert "[1 yours]   670 ## $a Poems, 1990\n" in done.seen[0]
    assert "Choice 1 is still open" in done.seen[1]
    assert library.fields("r1", "6") == [
        "667 ## $a Theirs",
        "670 ## $a Poems, 1990",
        "690 ## $a Mine",
    ]
    for line in done.stdout.partition("To finish, run:\n")[2].splitlines():
        library.git(*line.split()[1:], env={"GIT_EDITOR": "true"})
    assert library.is_clean() and library.git("branch", "--show-current").stdout == "mine\n"


def test_a_record_that_one_side_removed_can_be_kept(library, edit):
    library.git("switch", "-qc", "other")
    library.file("r2").unlink()
    library.commit()
    library.git("switch", "-q", "main")
    library.add("001 r2\n110 2# $a Acme\n670 ## $a Catalog")
    library.commit()
    library.git("merge", "other", status=1)
    done = edit(arguments=["r2"])
    assert "the other removed its file" in done.seen[0] and "No conflict is left" in done.stdout
    assert library.fields("r2", "670") == ["670 ## $a Catalog"]


def test_new_fields_go_to_their_places(library, edit):
    edit({"670 ## $a Poems": "670 ## $a Poems\n400 1# $a Lee, A.\n667 ## $a Seen.\n670 ## $a Odes"})
    assert [line[:3] for line in library.fields("r1", "4", "6")] == ["400", "667", "670", "670"]
    assert library.fields("r1", "670") == ["670 ## $a Poems", "670 ## $a Odes"]


@pytest.mark.parametrize("first", [{}, {"$a Poems": "$a Poems, 1990"}])
def test_a_sheet_saved_after_the_editor_returned_is_offered_and_joined(library, edit, first):
    [text] = edit(first).seen
    for old, new in first.items():
        text = text.replace(old, new)
    library.run("rename", "r1", "100 1# $a Lee, Ann, $d 1950-")
    library.write(".git/authority/editing/r1.txt", text + "667 ## $a Late.\n")
    assert "667 ## $a Late." in edit().seen[0]
    assert library.fields("r1", "1", "667") == ["100 1# $a Lee, Ann, $d 1950-", "667 ## $a Late."]


@pytest.mark.parametrize(
    "setting",
    [
        r"C:\O'Neil Tools\ed.exe -n",
        r'"C:\O' "'" r'Neil Tools\ed.exe" -n',
        r"'C:\Program Files\ed.exe' -n",
    ],
)
def test_an_editor_is_found_by_a_windows_path(monkeypatch, setting):
    programs = (r"C:\O'Neil Tools\ed.exe", r"C:\Program Files\ed.exe")
    monkeypatch.setattr("shutil.which", lambda name: name if name in programs else None)
    program, *rest = editor_command(setting, Path("r1.txt"), is_windows=True)
    assert program in setting and rest == ["-n", "r1.txt"]


def test_a_launcher_goes_through_cmd_with_every_word_quoted(monkeypatch):
    monkeypatch.setattr("shutil.which", {"code": r"C:\VS Code\code.CMD"}.get)
    monkeypatch.delenv("COMSPEC", raising=False)
    command = editor_command("code --wait", Path("R&D.txt"), is_windows=True)
    assert command == r'"cmd.exe" /d /s /c ""C:\VS Code\code.CMD" "--wait" "R&D.txt""'


def test_an_editor_that_is_missing_is_named_as_it_was_set(library, edit):
    done = library.run("edit", "r1", env={"VISUAL": r"C:\Tools\none.exe"}, status=2)
    assert r"C:\Tools\none.exe was not found" in done.stderr

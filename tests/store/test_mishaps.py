"""Two commands at once, a damaged cache, a rule that crashes, and awkward terminals."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from support import COMMAND
from support.small_library import CLASH, CLASH_RULE, PETS, TWAIN, export_file

CRASHING_RULE = """
from authority_file.checks.rules import WARNING, rule

@rule(WARNING)
def our_own(authority, catalog):
    "A library's own rule."
    if authority.id == "pets":
        raise {}
    return []
"""


def start(library, *arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.Popen([*COMMAND, *arguments], cwd=library.root, **options)


def test_commands_started_at_once_take_turns(library, tmp_path):
    library.add(f"{PETS}\n\n001 zoo\n150 ## $a Zoos\n\n001 wild\n150 ## $a Wildlife")
    library.add("001 cats\n150 ## $a Cats\n550 ## $w g $a Pets\n550 ## $w g $a Wildlife")
    library.commit()
    export = export_file(tmp_path / "new.mrc", [TWAIN])
    commands = [
        ("rename", "pets", "150 ## $a Companion animals"),
        ("rename", "wild", "150 ## $a Wild animals"),
        *[("import", export), ("build",)] * 2,
    ]
    for process in [start(library, *arguments) for arguments in commands]:
        complaint = process.communicate()[1]
        assert process.returncode == 0, complaint
    assert sorted(library.fields("cats", "550")) == [
        "550 ## $w g $a Companion animals",
        "550 ## $w g $a Wild animals",
    ]
    assert library.run("check").output == "Checked 5 records: no findings.\n"


@pytest.mark.parametrize(
    ("damage", "is_unseen"),
    [
        (lambda data: data[: len(data) // 2], False),
        (lambda data: b"", False),
        (
            lambda data: data.replace(b"twain mark", b"twaim mark").replace(b"TWAIN", b"TWAIM"),
            False,
        ),
        (lambda data: b"x" * len(data), True),
        (lambda data: data[: len(data) // 2].ljust(len(data), b"\0"), True),
    ],
    ids=["cut short", "empty", "garbled", "overwritten unseen", "zeroed unseen"],
)
def test_a_damaged_cache_is_rebuilt_with_the_same_answers(library, damage, is_unseen):
    """Unseen damage, as from a power cut, leaves the file's size and time as they were."""
    library.add(TWAIN)
    library.run("check")
    [cache] = (library.root / ".git" / "authority").glob("*.sqlite")
    status, data = cache.stat(), cache.read_bytes()
    assert damage(data) != data
    cache.write_bytes(damage(data))
    if is_unseen:
        os.utime(cache, ns=(status.st_atime_ns, status.st_mtime_ns))
    library.add(CLASH)
    assert library.findings() == [(CLASH_RULE, "clash")]


@pytest.mark.parametrize("error", ["KeyError('x')", "SystemExit(0)"])
def test_a_rule_that_crashes_fails_the_check_and_cannot_be_accepted(library, tmp_path, error):
    plugin = tmp_path / "plugin"
    (plugin / "ours-1.dist-info").mkdir(parents=True)
    (plugin / "ours-1.dist-info" / "METADATA").write_text("Name: ours\nVersion: 1\n")
    entry_points = "[authority_file.validators]\nours = our_rules\n"
    (plugin / "ours-1.dist-info" / "entry_points.txt").write_text(entry_points)
    (plugin / "our_rules.py").write_text(CRASHING_RULE.format(error))
    installed = {"PYTHONPATH": str(plugin)}
    library.git("add", *library.add(f"{PETS}\n\n{TWAIN}"))
    library.run("check")
    library.run("baseline", status=1, env=installed)
    output = library.run("check", "--staged", status=1, env=installed).stdout
    assert f"The rule our-own crashed on record pets: {error}" in output
    assert "1 error" in output
    (plugin / "our_rules.py").write_text(CRASHING_RULE.replace("raise {}", "pass"))
    library.run("check", env=installed)


@pytest.mark.skipif(sys.platform == "win32", reason="a closed pipe is another error there")
@pytest.mark.parametrize("arguments", [("check",), ("export", "--to", "mrk")])
def test_a_closed_pipe_ends_a_command_quietly(library, arguments):
    library.add(TWAIN)
    reading, writing = os.pipe()
    os.close(reading)
    process = start(library, *arguments, stdout=writing)
    os.close(writing)
    assert process.communicate()[1] == b""
    assert process.returncode == 141


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_output_to_a_full_disk_is_an_error(library):
    library.add(TWAIN)
    with Path("/dev/full").open("wb") as full:
        process = start(library, "export", "--to", "mrc", stdout=full)
    assert process.communicate()[1] == b"Error: No space left on device.\n"
    assert process.returncode == 2


def test_headings_in_any_script_are_shown_under_a_windows_code_page(library):
    library.add("001 tolstoy\n100 1# $a Толстой, Лев\n400 1# $a Толстой, Лев")
    windows = {"PYTHONIOENCODING": "cp1252", "PYTHONUTF8": "0"}
    assert "Толстой" in library.run("check", status=1, env=windows).stdout
    assert "Толстой" in library.run("search", "лев", env=windows).stdout
    assert "Чехов" in library.run("show", "Чехов", status=2, env=windows).stderr


@pytest.mark.skipif(sys.platform == "win32", reason="arguments are always Unicode there")
def test_an_argument_typed_in_another_encoding_is_refused_plainly(library):
    assert "UTF-8" in library.run("show", "Bront\udceb", status=2).stderr

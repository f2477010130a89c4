"""Nothing in a record, an option or a link makes a command read or write outside the repository."""

import re
import shutil
import sys

import pytest

from authority_file.marc.writing import write_records
from authority_file.testing import bibliographic_records
from support.small_library import AUSTEN, PETS, TWAIN, export_file

NUMBERS = ["../../../out", "..\\..\\out", "C:out", "..", ".", ".git", "a/..", "CON", "nul.x", "-f"]
NUMBERS += ["x" * 300, "ab", "AB", "a*?<>|:", "é"]
needs_links = pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")


def outside(library):
    files = library.root.parent.rglob("*")
    return {f: f.is_file() and f.read_bytes() for f in files if not f.is_relative_to(library.root)}


def test_any_001_or_heading_gives_files_inside_with_names_that_windows_allows(library, tmp_path):
    numbers = [*NUMBERS, str(tmp_path / "absolute")]
    records = [f"001 {id}\n003 ../../x\n150 ## $a ../../../n{n}" for n, id in enumerate(numbers)]
    export = export_file(tmp_path / "export.mrc", records)
    before = outside(library)
    library.run("import", "--accept", export)
    library.run("fix", "--unsafe")
    library.run("build", "--site")
    assert outside(library) == before
    names = library.git("ls-files", "--others").stdout.lower().splitlines()
    assert len({name for name in names if name.startswith("authorities/")}) == len(numbers)
    for name in names:
        assert re.fullmatch(r"(authorit|dist/)[a-z0-9._/-]{1,150}", name)
        assert not re.search(r"/(con|nul)[./]|\./", name)


def test_no_unit_code_leads_outside(library, tmp_path):
    records = bibliographic_records("245 00 $a T\n650 #0 $a Cats\n852 ## $b ../../out")
    with (tmp_path / "books.xml").open("wb") as file:
        write_records(records, file, "xml")
    before = outside(library)
    for unit in ("../../out", "..", tmp_path / "out"):
        library.run("usage", "scan", "--unit", unit, "../books.xml", status=2)
    library.run("usage", "scan", "--unit-from", "852b", "../books.xml", status=None)
    assert outside(library) == before
    names = library.git("ls-files", "--others").stdout.splitlines()
    assert all(name.startswith("usage/") for name in names)


@needs_links
@pytest.mark.parametrize("linked", ["authorities/in/twain.xml", "authorities/in", "authorities"])
def test_a_link_is_reported_and_neither_read_nor_written_through(library, tmp_path, linked):
    library.add(TWAIN)
    library.commit()
    library.add(TWAIN.replace("Twain", "Secret"))
    (library.root / linked).symlink_to(shutil.move(library.root / linked, tmp_path))
    export = export_file(tmp_path / "export.mrc", [TWAIN + "\n670 ## $a Letters"])
    before = outside(library)
    assert "symbolic link" in library.run("check", status=1).stdout
    assert library.json("search", "secret")["results"] == []
    library.git("add", "-A")
    assert "symbolic link" in library.run("check", "--staged", status=1).stdout
    library.run("import", export, status=None)
    assert outside(library) == before


@needs_links
def test_a_link_in_a_copy_without_git_is_not_followed(library, tmp_path):
    shutil.rmtree(library.root / ".git")
    library.add(f"{PETS}\n\n{AUSTEN}")
    folder = library.file("austen").parent
    folder.symlink_to(shutil.move(folder, tmp_path))
    assert library.findings() == [("unreadable-record", "en")]
    assert library.json("search", "austen")["results"] == []

"""Use codes as a cataloger meets them: real commands, and the real hook."""

import shutil

from authority_file.marc.reading import read_records
from authority_file.testing import usage_files
from support import COMMAND, Library, run
from support.walks import ROOT, walk


def test_the_walk_in_the_docs_prints_what_it_shows(tmp_path):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    walk("reference/use-codes.md", tmp_path)


def test_an_io_commit_is_refused_until_its_codes_follow_the_catalog(tmp_path, bib_file):
    run([*COMMAND, "init", "io", "--profile", "io", "--hook", "direct"], tmp_path)
    library = Library(tmp_path / "io")
    library.add("150 ## $a Dogs")
    library.commit()
    for catalog, codes in (("650 #0 $a Dogs $z Ohio.", "bcb"), ("245 00 $a No subject.", "bab")):
        library.run("usage", "scan", "--unit", "GL", bib_file(catalog))
        assert "use-code-out-of-date" in library.commit(status=1).output
        library.run("fix")
        library.commit()
        assert library.record("r1").control("008")[14:17] == codes


def test_the_hook_sees_a_code_that_rests_on_another_records_use(tmp_path):
    library = Library.create(tmp_path / "library", 'profile = "iucat"')
    library.add("110 2# $a Harvard\n\n110 2# $a Art Club\n410 2# $a Harvard. $b Art Club")
    for catalog in ("650 #0 $a Cats.", "710 2# $a Art Club."):
        library.commit()
        assert library.findings() == []
        for path, data in usage_files(catalog).items():
            library.write(path, data)
    library.git("add", "-A")
    stale = [("use-code-out-of-date", "r1"), ("use-code-out-of-date", "r2")]
    assert library.findings("--staged") == library.findings() == stale


def test_the_embedded_snapshot_is_that_of_the_sample():
    records = "\n\n".join(str(item.record) for item in read_records(ROOT / "samples/catalog.mrk"))
    files = (ROOT / "usage/MAIN").iterdir()
    assert {f"usage/MAIN/{file.name}": file.read_bytes() for file in files} == usage_files(records)

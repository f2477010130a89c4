"""A library's repository must keep opening. The files in format_version_1/ are never updated."""

import shutil
from pathlib import Path

import pymarc


def test_a_repository_of_format_version_1_checks_and_builds(library):
    shutil.copytree(Path(__file__).with_name("format_version_1"), library.root, dirs_exist_ok=True)
    library.commit()
    summary = library.json("check", status=0)["summary"]
    assert (summary["records"], summary["accepted"], summary["unneeded"]) == (4, 2, [])
    assert "not-canonical" not in summary["rules"]
    assert "MAIN" in library.run("show", "Cats").stdout

    library.run("build")
    with (library.root / "dist" / "authorities.mrc").open("rb") as file:
        built = {record["001"].data: record for record in pymarc.MARCReader(file)}
    assert sorted(built) == ["inu01", "inu02", "inu03"]
    assert built["inu01"]["008"].data[14:17] == "cab"
    assert built["inu03"]["550"]["a"] == "Cats"

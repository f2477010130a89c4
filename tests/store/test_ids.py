import re

from authority_file.store import paths


def test_a_digit_follows_the_prefix():
    ids = [paths.local_id("XxU", seed) for seed in (None, *map(str, range(50)))]
    assert all(re.fullmatch("xxu[0-9][0-9a-z]{7}", id) for id in ids)


def test_a_record_that_the_first_release_numbered_is_not_imported_again(library, tmp_path):
    (tmp_path / "in.mrk").write_text(
        "=LDR  00000nz  a2200000n  4500\n=010  \\\\$ash 85021262\n=150  \\\\$aCats\n"
    )
    library.add("001 localpmxnk1yh\n010 ## $a sh 85021262\n150 ## $a Felines")
    library.run("import", tmp_path / "in.mrk", status=None)
    assert [file.stem for file in library.root.glob("authorities/*/*")] == ["localpmxnk1yh"]

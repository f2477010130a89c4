"""`authority fix` on real repositories."""

from authority_file.checks.baseline import FILE_NAME as BASELINE

CATS = "008/14 bcb\n008/29 a\n150 ## $a Cats"
UNEVALUATED = "008/29 n\n040 ## $a local $b fin\n150 ## $a Dogs\n450 ## $a Hounds"


def test_safe_fixes_are_applied_and_the_others_offered(library):
    library.add(f"{CATS}\n\n{UNEVALUATED}")
    assert "`authority fix` would fix 2 findings" in library.run("check", status=1).stdout
    output = library.run("fix").stdout
    assert "Fixed 2 findings in 1 record" in output
    assert "--unsafe` offers to fix 1 more finding" in output
    assert library.findings() == [("reference-evaluation-mismatch", "r2")]
    library.run("fix", "--unsafe")
    assert library.findings() == []
    assert "nothing to fix" in library.run("fix", "--unsafe").stdout


def test_previews_change_nothing(library):
    library.add(CATS + ".")
    library.commit()
    assert "Would fix 3 findings" in library.run("fix", "--dry-run").stdout
    lines = library.run("fix", "--diff").stdout.splitlines()
    assert lines[0] == "Changed r1: Cats. -> Cats"
    assert lines[1].split()[0] == "008/15" and lines[1].endswith("c -> a")
    assert lines[3:5] == ["  - 150 ## $a Cats.", "  + 150 ## $a Cats"]
    assert library.is_clean()


def test_paths_and_rules_narrow_it(library):
    first, _ = library.add(f"{CATS}\n\n{CATS.replace('Cats', 'Mice')}")
    library.run("fix", first)
    assert {id for _, id in library.findings()} == {"r2"}
    library.run("fix", "--rule", "invalid-use-code")
    assert library.findings() == [("reference-evaluation-mismatch", "r2")]
    assert '"invalid-use-code"?' in library.run("fix", "--rule", "invalid-use", status=2).stderr
    assert "no such file" in library.run("fix", "authorities/zz", status=2).stderr


def test_a_file_is_renamed_laid_out_and_mended_at_once(library):
    [file] = library.add(f"FILE cats.json\n{CATS}")
    file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    assert "renamed to authorities/r1.json" in library.run("fix", "--diff").stdout
    assert "Fixed 4 findings in 1 record" in library.run("fix", file).stdout
    assert not file.exists()
    assert library.findings() == []


def test_accepted_findings_are_mended_and_their_entries_dropped(library):
    library.add(f"{CATS}\n\n{UNEVALUATED}")
    library.run("baseline")
    assert "dropped 2 entries" in library.run("fix").stdout
    [entry] = (library.root / BASELINE).read_text().splitlines()[1:]
    assert entry.startswith("r2\treference-evaluation-mismatch")


def test_a_fix_that_would_bring_an_error_is_left_out_alone(library):
    library.add(
        "008/10 c\n100 1# $a Hamsun, Knut, $d 1859-1952.\n"
        "400 1# $a Pedersen, Knud\n400 1# $a Hamsund, Knut\n\n"
        f"100 1# $a Pedersen, Knud, $d 1859-1952\n\n{CATS}"
    )
    output = library.run("fix").stdout
    assert "would bring error[reference-matches-other-heading] on r1" in output
    assert "Fixed 4 findings in 2 records" in output and "Left out 1 fix" in output
    assert library.fields("r1", "1", "4") == [
        "100 1# $a Hamsun, Knut, $d 1859-1952",
        "400 1# $a Pedersen, Knud",
        "400 1# $a Hamsund, Knut, $d 1859-1952",
    ]


def test_an_accepted_error_stays_accepted_when_its_field_is_mended(library):
    library.add("150 ## $a Cats.\n\n150 ## $a Cats")
    library.run("baseline")
    library.run("fix")
    assert library.fields("r1", "1") == ["150 ## $a Cats"]
    summary = library.json("check", status=0)["summary"]
    assert (summary["accepted"], summary["unneeded"]) == (2, [])


def test_the_staged_check_says_that_a_fix_exists(library):
    library.add(CATS)
    library.git("add", "-A")
    assert "`authority fix` would fix" in library.run("check", "--staged", status=1).stdout

from authority_file.marc import stored

TWAIN = "100 1# $a Twain, Mark"
CLEMENS = "400 1# $a Clemens, Samuel"


def test_diff_speaks_of_headings_and_fields(library):
    files = library.add(f"{TWAIN}\n\n100 1# $a Harte, Bret\n\n100 1# $a Bierce, Ambrose")
    library.commit()
    library.add(f"{TWAIN}, $d 1835-1910\n{CLEMENS}")
    files[1].write_bytes(files[1].read_bytes().replace(b"\n", b"\r\n"))
    files[2].unlink()
    library.write("authorities/broken.xml", "<record>")
    library.write("authority-baseline.txt", "# Nothing\n")

    assert library.run("diff", "--brief").stdout.splitlines() == [
        "Changed r1: Twain, Mark -> Twain, Mark, 1835-1910",
        "Deleted r3: Bierce, Ambrose",
        "authorities/broken.xml has changed, but cannot be read. `authority check` says why.",
        "1 record changed, 1 deleted.",
        "Other files changed: authority-baseline.txt.",
    ]
    assert library.run("diff").stdout.splitlines()[1:5] == [
        "    008/29 (reference evaluation): n -> a",
        f"  - {TWAIN}",
        f"  + {TWAIN}, $d 1835-1910",
        f"  + {CLEMENS}",
    ]
    renamed, _ = library.json("diff")["changes"]
    assert renamed["old_heading"] == "Twain, Mark"
    assert renamed["fields"][-1] == {"tag": "400", "old": None, "new": CLEMENS}


def test_diff_takes_refs_and_ranges(library):
    library.git("switch", "-qc", "mine")
    library.add(TWAIN)
    library.commit()
    library.git("switch", "-q", "main")
    library.add("001 r2\n100 1# $a Harte, Bret")
    library.commit()
    for refs, tally in (
        (["main", "mine"], "1 record added, 1 deleted."),
        (["main...mine"], "1 record added."),
        (["mine..mine"], "No record has changed."),
    ):
        assert library.run("diff", *refs).stdout.splitlines()[-1] == tally
    assert "no branch, tag or commit" in library.run("diff", "mian", status=2).stderr


def test_a_change_that_cannot_be_seen_is_explained(library):
    library.add("100 1# $a Bront\u00eb, Anne")
    library.commit()
    library.add("100 1# $a Bronte\u0308, Anne")
    assert "how Unicode writes a letter" in library.run("diff").stdout


def test_log_follows_a_record_through_its_files(library):
    library.add(f"FILE misnamed.xml\n{TWAIN}")
    library.commit("Establish")
    library.file("misnamed").unlink()
    [file] = library.add(f"{TWAIN}\n{CLEMENS}")
    library.commit("Trace Clemens")
    library.write("authorities/r1.json", stored.serialize(library.record("r1"), ".json"))
    file.unlink()
    library.commit("Convert")
    library.file("r1").unlink()
    library.add(f"{TWAIN}, $d 1835-1910\n{CLEMENS}")

    log = library.json("log", "Twain, Mark, 1835-1910")
    assert [(entry["message"], entry["change"]) for entry in log] == [
        (None, "changed"),
        ("Trace Clemens", "changed"),
        ("Establish", "added"),
    ]
    library.file("r1").unlink()
    library.commit("Remove")
    latest = library.run("log", "r1", "-n", "1").stdout.splitlines()
    assert "  Test  " in latest[0] and latest[0].endswith("Remove")
    assert latest[1] == "  Deleted r1: Twain, Mark"
    assert "No record has" in library.run("log", "r*", status=2).stderr


def test_plain_git_diff_shows_the_line_form(team):
    library = team.second
    library.add(f"{TWAIN}, $d 1835-1910\n{CLEMENS}")
    library.write("authorities/r2/r2.xml", "<record>\n")
    [added] = library.add("001 r3\n100 1# $a Cather, Willa", ".json")
    library.git("add", "-N", added)
    lines = library.git("diff").stdout.splitlines()
    assert {f"+{CLEMENS}", "-670 ## $a Roughing it, 1872", "+100 1# $a Cather, Willa"} <= {*lines}
    assert "+<record>" in lines


def test_log_shows_a_change_that_lost_a_clash_and_no_ordinary_merge(library):
    def change(year):
        library.add(f"100 1# $a Lee, Ann\n670 ## $a Poems, {year}")
        library.commit(year)

    change("1990")
    library.git("switch", "-c", "other")
    change("1991")
    library.git("switch", "main")
    change("1992")
    library.git("merge", "-s", "ours", "-m", "Settle", "other")
    library.git("switch", "-c", "later")
    change("1993")
    library.git("switch", "main")
    library.git("merge", "--no-ff", "-m", "Accept", "later")
    log = {entry["message"]: entry["fields"][-1] for entry in library.json("log", "r1")}
    assert sorted(log) == ["1990", "1991", "1992", "1993", "Settle"]
    assert (log["Settle"]["old"][-4:], log["Settle"]["new"][-4:]) == ("1991", "1992")

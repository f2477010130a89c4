"""Flip, `uses` and the reports on one small catalog, through the commands."""

from collections import Counter

from authority_file.api import AuthorityFile
from authority_file.marc import iso2709
from authority_file.service.flip import Options, flip
from authority_file.store import runtime
from authority_file.store.repository import Repository
from authority_file.testing import bibliographic_records

RECORDS = """
001 faso
151 ## $a Burkina Faso
451 ## $w nne $a Upper Volta

100 1# $a Roe, Jane, $d 1960-
400 1# $a Roe, Janey

008/32 {}
100 1# $a {}

100 1# $a {}
"""
CATALOG = """
001 b1
245 10 $a Cats / $c by Ines.
650 #0 $a Cats $z Upper Volta.
700 1# $a Pena, Ines.

001 b2
490 0# $a Pocket guides ; $v 3
651 #0 $a Burkina Faso $v Maps.
700 1# $a Lee, Al.
700 1# $a Roe, Janey.

001 b3
651 #7 $a Haute-Volta. $2 ram $0 (local)faso
710 1# $a Upper Volta. $b Army.
"""


def test_a_catalog(library, tmp_path):
    library.add(RECORDS.format("b", "Lee, Al", "Pena, Ines"))
    library.commit()
    library.add(RECORDS.format("a", "Lee, Al, $d 1950-\n400 1# $a Lee, Al", "Peña, Inés"))
    catalog = tmp_path / "catalog.mrc"
    catalog.write_bytes(b"".join(map(iso2709.encode, bibliographic_records(CATALOG))))
    library.write("authority-flip-exemptions.txt", "b3 710 1# $a Upper Volta. $b Army\n")

    rows = library.json("flip", catalog, "--dry-run", "--since", "HEAD")["headings"]
    assert [(row["record"], row["reason"], row["review"], row["proposed"]) for row in rows] == [
        ("b2", "flipped", ["bare-name"], ""),
        ("b1", "spelling", [], "700 1# $a Peña, Inés."),
        ("b2", "undifferentiated", [], ""),
        ("b1", "flipped", [], ""),
        ("b3", "exempt", [], ""),
    ]

    assert "b1  Cats\n  650 #0" in library.run("uses", "Burkina Faso", catalog).stdout
    file = AuthorityFile(library.root)
    assert [(field.record, field.by) for field in file.uses("faso", [catalog]).fields] == [
        ("b1", "subdivision"),
        ("b2", "heading"),
        ("b3", "number"),
        ("b3", "variant"),
    ]

    file.scan_usage([catalog], "MAIN")
    changes = {row["heading"]: row["established"] for row in file.report("variants-in-use")}
    assert changes["--Upper Volta"] == ["--Burkina Faso"]
    assert ("490", "Pocket guides") in [
        (r["tag"], r["heading"]) for r in file.report("unestablished")
    ]


def test_uses_finds_a_place_or_a_body_in_a_qualifier(library, tmp_path):
    library.add(RECORDS.format("a", "Lee, Al", "Pena, Ines") + "\n001 owl\n110 2# $a Owl Club")
    fields = [
        "650 #0 $a Fen, Battle of, Burkina Faso, 1801.",
        "651 #0 $a Fen Lake (Burkina Faso) $v Maps.",
        "711 2# $a Owl Fair $d (1990 : $c Osk, Burkina Faso)",
        "830 #0 $a Report (Owl Club) ; $v 3.",
    ]
    catalog = tmp_path / "catalog.mrc"
    [record] = bibliographic_records("\n".join(["001 b1", *fields, "830 #0 $a Report (Ohio)"]))
    catalog.write_bytes(iso2709.encode(record))
    file = AuthorityFile(library.root)
    found = [*file.uses("faso", [catalog]).fields, *file.uses("owl", [catalog]).fields]
    assert [(each.field, each.by) for each in found] == [(field, "qualifier") for field in fields]


def test_workers_find_what_one_process_does_in_history_too(library, tmp_path, monkeypatch):
    library.add(RECORDS.format("a", "Lee, Al", "Pena, Ines"))
    library.commit()
    library.add(RECORDS.format("b", "Lee, Al", "Pena, Ines"))
    library.commit()
    library.add(RECORDS.format("a", "Lee, Al, $d 1950-\n400 1# $a Lee, Al", "Peña, Inés"))
    library.commit()
    library.write("authority-flip-exemptions.txt", "b3 710 1# $a Upper Volta. $b Army\n")
    catalog = tmp_path / "catalog.mrc"
    catalog.write_bytes(b"\n".join(map(iso2709.encode, bibliographic_records(CATALOG))) * 200)
    monkeypatch.setattr(runtime, "_BATCHES_WORTH_WORKERS", 2)

    def flipped(jobs):
        repository, listed, out = Repository.find(library.root), [], tmp_path / "out.mrc"
        repository.runtime.jobs = jobs
        flip(repository, catalog, out, listed.append, since="HEAD~1", options=Options(add_ids=True))
        return listed, out.read_bytes()

    listed, written = flipped(2)
    assert (listed, written) == flipped(1)
    reasons = Counter(outcome.reason for each in listed for outcome in each.outcomes)
    assert reasons == {"flipped": 400, "spelling": 200, "undifferentiated": 200, "exempt": 200}

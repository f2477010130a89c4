"""The stand-in with replies that id.loc.gov really gave, and with LC's own records."""

import json
import re
from datetime import date

import pytest

from support.stand_in import lc_text


@pytest.fixture
def recorded(shared, lc):
    """Replays each recording at its address. Gives the replies by the names of their files."""
    folder, replies = shared / "services/recordings", {}
    if not folder.is_dir():
        pytest.skip("there are no recordings")
    for each in json.loads((folder / "index.json").read_bytes()):
        _, is_lc, path = each["url"].partition("https://id.loc.gov")
        if is_lc:
            headers = {k: v.encode().decode("latin-1") for k, v in each["headers"].items()}
            reply = each["status"], headers, (folder / each["body"]).read_bytes()
            lc.scripts[path] = replies[each["body"]] = reply
    return replies | {"feed": (200, {}, (folder / "lc-feed-page-abridged.json").read_bytes())}


def test_records_as_id_loc_gov_writes_them(shared, file, library, lc):
    export = shared / "data/authority/id-loc-gov.xml"
    records = re.findall("(?s)<marcxml:record.*?</marcxml:record>", export.read_text("utf-8"))
    numbers = [re.search('tag="001">([^<]*)', record)[1] for record in records]
    for lccn, record in zip(numbers, records, strict=True):
        lc.scripts[f"{lccn}.marcxml.xml"] = 200, {}, record
    assert file.fetch(*numbers).imported.added == 14
    assert file.import_records(export).unchanged == 14


def test_a_subject_that_gave_way_to_a_name(recorded, file, library, lc):
    heading = "$a Gaṇeśa (Hindu deity)"
    lc.has("sh87003768", f"150 ## {heading}")
    lc.has("n2017065815", "100 0# $a Gaṇeśa $c (Hindu deity)")
    [answer] = file.fetch("sh87003768").answers
    assert "covered by an identical name heading" in answer.message
    assert ([lead.number for lead in answer.leads], library.is_clean()) == (["n2017065815"], True)
    assert file.fetch("Ganesa (Hindu deity)", dry_run=True).answers[0].records[0].is_name

    library.add(lc_text("sh87003768", f"150 ## {heading}", number="sh 87003768 "))
    library.add(f"001 cult\n150 ## $a Ganapatyas\n550 ## {heading}")
    lc.announces("sh87003768", date.today(), "Remove")
    file.update()
    assert library.fields("cult", "5") == ["500 0# $a Gaṇeśa $c (Hindu deity)"]
    assert library.fields("sh87003768", "005") == ["005 20180105135456.0"]


def test_searches(recorded, file, lc):
    lc.scripts["names/suggest2"] = recorded["lc-suggest2-names.json"]
    lc.scripts["subjects/suggest2"] = recorded["lc-suggest2-subjects.json"]
    lc.scripts["/label/"] = recorded["lc-not-found.html"]
    lc.has("sh85009792", "150 ## $a Authority files (Information retrieval)")
    asked = (
        "Authority files (Information retrieval)",
        "Valim de Melo, Cimara",
        "Levitin, V. V. (Valim V.)",
    )
    found, shared_variant, variant = file.fetch(*asked).answers
    assert found.records[0].lccn == "sh85009792"
    assert [lead.number for lead in shared_variant.leads] == ["n2026510149", "no2009021335"]
    assert (variant.outcome, str(*variant.leads)) == ("variant", "nb2006000541  Levitin, Valim")

    lc.scripts["names/suggest2"] = lc.scripts["subjects/suggest2"] = recorded[
        "lc-suggest2-none.json"
    ]
    assert file.fetch("M1551ng").answers[0].outcome == "missing"
    lc.scripts["names/suggest2"] = recorded["lc-suggest2-empty-query.txt"]
    assert file.fetch("M1551ng").has_failed


def test_the_feed(recorded, file, library, lc):
    lc.scripts["feed/1.json"] = recorded["feed"]
    library.add(lc_text("no2026038420", "100 1# $a Doe, J."))
    lc.has("no2026038420", "100 1# $a Doe, Jane", date(2026, 4, 9))
    assert file.update(since="2026-04-01").imported.updated == 1
    assert [path.rpartition("/")[2] for path in lc.asked()] == [
        "1.json",
        "2.json",
        "no2026038420.madsrdf.rdf",
        "no2026038420.marcxml.xml",
    ]

import pytest

from authority_file.server import oai
from support.serving import commit_on, id_in, serving, texts

LIST = "verb=ListRecords&metadataPrefix=marc21"


def error_of(reply):
    return [error.get("code") for error in reply.iterfind("{*}error")]


def test_identify_formats_and_sets(small):
    identify = small.oai("Identify")
    assert texts(identify, "baseURL") == [small.address + "oai"]
    assert texts(identify, "deletedRecord") == ["persistent"]
    formats = small.oai("ListMetadataFormats", identifier="oai:authority-file:cats")
    assert texts(formats, "metadataPrefix") == ["marc21", "oai_dc"]
    assert texts(small.oai("ListSets"), "setSpec") == ["names", "subjects", "series"]
    assert small.headers(set="subjects").keys() == {"cats", "kittens", "gone"}
    assert small.headers(set="series").keys() == {"series"}


def test_a_record_by_get_and_by_post(small):
    asked = {"verb": "GetRecord", "metadataPrefix": "marc21"}
    for method in ("GET", "POST"):
        reply = small.xml("oai", "oai", {**asked, "identifier": "oai:authority-file:twain"}, method)
        assert "Twain, Mark," in texts(reply, "subfield")
        assert "Secret shelf" not in texts(reply, "subfield")
    gone = small.xml("oai", "oai", {**asked, "identifier": "oai:authority-file:gone"})
    assert [(e.tag[-6:], e.get("status")) for e in gone[2][0]] == [("header", "deleted")]


def test_dublin_core(small):
    reply = small.oai("GetRecord", metadataPrefix="oai_dc", identifier="oai:authority-file:series")
    assert texts(reply, "title") == ["Studies in <feline> history"]


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("", "badVerb"),
        ("verb=%00%3C", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&%01%3C=1", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        (f"{LIST}&metadataPrefix=marc21", "badArgument"),
        (f"{LIST}&resumptionToken=x", "badArgument"),
        (f"{LIST}&from=2020-02-30", "badArgument"),
        (f"{LIST}&from=0000-01-01", "badArgument"),
        (f"{LIST}&from=2020-01-01T00:00:00", "badArgument"),
        (f"{LIST}&from=2020-01-01&until=2021-01-01T00:00:00Z", "badArgument"),
        (f"{LIST}&from=2021-01-01&until=2020-01-01", "badArgument"),
        (f"{LIST}&set=a%20b", "badArgument"),
        pytest.param(f"{LIST}&set={'a' * 1_500_000}", "badArgument", id="huge"),
        ("verb=GetRecord&metadataPrefix=marc21&identifier=%25%22%0B", "badArgument"),
        ("verb=ListRecords&metadataPrefix=mods", "cannotDisseminateFormat"),
        ("verb=GetRecord&metadataPrefix=marc21&identifier=oai:x:cats", "idDoesNotExist"),
        ("verb=ListMetadataFormats&identifier=oai:authority-file:%25FF", "idDoesNotExist"),
        (f"{LIST}&set=places", "noRecordsMatch"),
        (f"{LIST}&from=9999-12-31", "noRecordsMatch"),
        (f"{LIST}&until=0001-01-01", "noRecordsMatch"),
        ("verb=ListRecords&resumptionToken=%00%22", "badResumptionToken"),
        (f"verb=ListRecords&resumptionToken=marc21!1!!{'9' * 30}!1!a", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=x", "badResumptionToken"),
    ],
)
def test_errors(small, query, code):
    for reply in (
        small.xml("oai", f"oai?{query}"),
        small.xml("oai", "oai", (), "POST", body=query),
    ):
        assert error_of(reply) == [code]
        assert bool(reply[1].attrib) == (code not in ("badVerb", "badArgument"))


def test_from_and_until_are_inclusive(library):
    for day in (1, 2, 3):
        library.add(f"001 r{day}\n150 ## $a Topic {day}")
        commit_on(library, f"2020-01-0{day}T23:59:59Z")
    # The commit that made the library is dated today, and no later one is dated before it.
    library.git("replace", "--graft", "HEAD~2")
    with serving(library.root) as client:
        second = {"r2": "2020-01-02T23:59:59Z"}
        assert client.headers(from_="2020-01-02", until="2020-01-02") == second
        assert client.headers(from_=second["r2"], until=second["r2"]) == second
        assert client.headers(until="2020-01-02T23:59:58Z").keys() == {"r1"}
        assert texts(client.oai("Identify"), "earliestDatestamp") == ["2020-01-01T23:59:59Z"]


def test_paging_survives_a_commit_and_a_restart(library, monkeypatch):
    monkeypatch.setattr(oai, "PAGE_SIZE", 2)
    library.add("\n\n".join(f"001 r{n}\n150 ## $a Topic {n}" for n in range(1, 6)))
    library.commit()
    with serving(library.root) as client:
        pages = [client.oai("ListIdentifiers", metadataPrefix="marc21")]
    library.add("001 r1\n150 ## $a First\n\n001 r0\n150 ## $a New")
    library.file("r3").unlink()
    library.commit()
    with serving(library.root) as client:
        while token := pages[-1].findtext(".//{*}resumptionToken"):
            pages.append(client.oai("ListIdentifiers", resumptionToken=token))
    ids = [[id_in(header) for header in page.iterfind(".//{*}header")] for page in pages]
    assert ids == [["r1", "r2"], ["r4", "r5"], ["r0", "r1"], ["r3"]]
    last = pages[-1].find(".//{*}resumptionToken")
    assert (last.text, dict(last.attrib)) == (None, {"completeListSize": "7", "cursor": "6"})


def test_the_lists_for_koha(small, monkeypatch):
    monkeypatch.setattr(oai, "PAGE_SIZE", 2)
    asked = {"metadataPrefix": "marc21", "set": "", "from": ""}
    whole = small.oai("ListRecords", "oai/unpaged", **asked)
    assert (len(texts(whole, "header")), texts(whole, "resumptionToken")) == (15, [])
    live = small.oai("ListRecords", "oai/unpaged/no-deletions", **asked)
    assert [header.get("status") for header in live.iterfind(".//{*}header")] == [None] * 14
    assert texts(small.oai("Identify", "oai/unpaged/no-deletions"), "deletedRecord") == ["no"]

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from authority_file.server.cql_query import INDEXES
from support.serving import texts


def diagnostics(reply):
    return [int(uri.rpartition("/")[2]) for uri in texts(reply, "uri")]


@pytest.mark.parametrize(
    ("query", "ids"),
    [
        ('bath.personalName="Twain, Mark"', "twain sawyer"),
        ('bath.corporateName="twain"', "society"),
        ('bath.conferenceName="cats & dogs"', "congress"),
        ('bath.name="clemens" and dc.creator="twain"', "twain"),
        ("dc.title=sawyer or bath.uniformTitle=feline", "sawyer series"),
        ("dc.title=twain", ""),
        ("dc.subject=cats or dc.subject=paris", "cats place"),
        ("local.subdivision=behavior", "kittens"),
        ("rec.id=Smith1", "smith1"),
        ('bath.lccn="n 79-21164"', "twain"),
        ("bath.lccn=n88274847", "twain"),
        ("bath.lccn=n5000*", "smith1 smith2"),
        ("n79021164", "twain"),
        ("cats", "cats congress"),
        ("DVORAK", "dvorak"),
        ('personalname = "Dvořák"', "dvorak"),
        ("twain NOT (dc.title=sawyer or society)", "twain"),
        ("cats or twain and society", "society"),
        ('bath.name all "mark twain"', "society twain sawyer"),
        ('bath.name adj "mark twain"', "society"),
        ('bath.name any "thomas brown"', "brown thomas"),
        ('bath.name == "Twain, Mark, 1835-1910"', "twain"),
        ('bath.name exact "Twain, Mark"', ""),
        ('bath.name = "^twain"', "twain sawyer"),
        ('"Smith, John, 1900?-1980"', "smith1"),
        ("kitt*", "kittens"),
        ("*ttens", "kittens"),
        ("sm?th", "smith1 smith2"),
        (r'"kitt\*"', ""),
        ("zz?z or !!!", ""),
        ("moggies or secret", ""),
    ],
)
def test_queries(small, query, ids):
    assert small.found(query) == ids.split()


def test_positions_and_counts(small):
    count = small.sru("cql.allRecords=1", "1.1", maximumRecords=0)
    assert [(each.tag.partition("}")[2], each.text) for each in count] == [
        ("version", "1.1"),
        ("numberOfRecords", "14"),
    ]
    page = small.sru("cql.allRecords=1", startRecord=3, maximumRecords=2)
    assert (texts(page, "recordPosition"), texts(page, "nextRecordPosition")) == (["3", "4"], ["5"])
    last = small.sru("cql.allRecords=1", startRecord=14, maximumRecords=10**12)
    assert (texts(last, "recordPosition"), texts(last, "nextRecordPosition")) == (["14"], [])


def test_packing_and_schemas(small):
    [packed] = texts(small.sru("feline", recordPacking="string"), "recordData")
    assert "Studies in <feline> history" in texts(etree.fromstring(packed), "subfield")
    assert texts(small.sru("felis", recordSchema="dc"), "title") == ["Cats"]


def test_explain_lists_the_indexes_that_work(small):
    explained = small.xml("", "sru")
    names = [f"{name.get('set')}.{name.text}" for name in explained.iterfind(".//{*}map/{*}name")]
    assert (names, texts(explained, "database")) == ([*INDEXES], ["sru"])
    for name in names:
        assert diagnostics(small.sru(f"{name}=cats")) == []


@pytest.mark.parametrize(
    ("arguments", "number"),
    [
        ({"operation": "update"}, 4),
        ({"version": "2.0"}, 5),
        ({"startRecord": "0"}, 6),
        ({"maximumRecords": "9" * 5000}, 6),
        ({"query": ""}, 7),
        ({"colour": "red"}, 8),
        ({"query": 'cats and "dogs'}, 10),
        ({"query": "ca\x00ts"}, 10),
        ({"query": "(" * 3000}, 10),
        ({"query": "a" * 2_000_000}, 12),
        ({"query": "a and (" * 50 + "a" + ")" * 50}, 13),
        ({"query": "dc.date=1900"}, 16),
        ({"query": "dc.title < b"}, 19),
        ({"query": "dc.title =/stem b"}, 20),
        ({"query": "a " * 300 + "a"}, 10),
        ({"query": "a" * 600}, 23),
        ({"query": '""'}, 27),
        ({"query": "a prox b"}, 37),
        ({"query": " or ".join("a" * 500)}, 38),
        ({"startRecord": "99"}, 61),
        ({"recordSchema": "mods"}, 66),
        ({"recordPacking": "json"}, 71),
        ({"query": "a sortBy dc.title"}, 80),
    ],
)
def test_diagnostics(small, arguments, number):
    asked = {"version": "1.2", "operation": "searchRetrieve", "query": "cats", **arguments}
    assert diagnostics(small.xml("sru-1.2", "sru", asked, "POST")) == [number]


def test_the_largest_query_that_is_allowed_works(small):
    assert small.found(" or ".join(["felis"] * 90) + " or (felis" * 7 + ")" * 7) == ["cats"]


def test_soap_that_is_no_request(small):
    for body, number in ((b"<a", 1), (b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', 4)):
        reply = small.xml("", "sru", (), "POST", body=body, headers={"Content-Type": "text/xml"})
        assert diagnostics(reply) == [number]


PIECES = [
    *"()\"=<>/*?^\\ '[]-,é猫%",
    " and ",
    " not ",
    " adj ",
    "dc.title",
    "==",
    "cats",
    " sortby ",
]


@settings(max_examples=120)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_any_query_gets_a_valid_reply(small, query):
    assert len(texts(small.sru(query), "numberOfRecords")) == 1

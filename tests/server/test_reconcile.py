import json

import pytest

from authority_file.headings.loose_forms import Dates, split_dates


def having(**properties):
    return {"properties": [{"pid": pid, "v": value} for pid, value in properties.items()]}


@pytest.mark.parametrize(
    ("query", "more", "first", "is_match"),
    [
        ("Twain, Mark, 1835-1910", {}, "twain", True),
        ("mark twain (1835–1910)", {}, "twain", True),
        ("Clemens, Samuel Langhorne, d. 1910", {}, "twain", True),
        ("Twain, Mark, 1835-1910. Adventures of Tom Sawyer", {}, "sawyer", True),
        ("Twain, Mark", {}, "twain", False),
        ("Twain, Mark", having(birth="1835-11-30"), "twain", True),
        ("Twain, Mark, 1835-1911", {"type": "person"}, "twain", False),
        ("Mark Twain, 1835-1910", {"type": "person", **having(death=1950)}, "twain", False),
        ("Snodgrass, Quintus Curtius", {}, "twain", False),
        ("Smith, John", {}, "smith1", False),
        ("John Smith", having(dates="1950-2020"), "smith2", True),
        ("Smith, John, 1900", {}, "smith1", True),
        ("Smith, John, -1950", {}, "smith2", False),
        ("Smith, John", having(lccn="n 50-2"), "smith2", True),
        ("Twain, Mark, 1835-1910", having(lccn="n50000002"), "smith2", False),
        ("Twain, Mark, 1835-1910", having(lccn="n99999999"), "twain", False),
        ("", having(lccn="n79021164"), "twain", True),
        ("Brown, Ann", {}, "brown", False),
        ("Antonin Dvorak", {}, "dvorak", True),
        ("Dvorak, Antonin, 1841-1904", {}, "dvorak", True),
        ("Dvorak, Antonin, 1900-", {}, "dvorak", False),
        ("Dvorjak, Antonin", {}, "dvorak", False),
        ("James Thomas", {}, "thomas", True),
        ("James, Thomas", {}, "thomas", False),
        ("Thomas James", {}, "thomas", False),
        ("Thomas, James, 1900-1950", {}, "thomas", False),
        ("C.S. Lewis, 1898-1963", {}, "lewis", True),
        ("MTS", {}, "society", False),
        ("Twain", {"type": ["corporate-body"]}, "society", False),
        ("Congress on Cats & Dogs", {}, "congress", False),
        ("Paris", {"type": "place"}, "place", False),
        ("Felis\x00catus", {"type": "all-subjects", "limit": 1e300}, "cats", True),
        ("Kittens -- Behavior", {}, "kittens", True),
        ("smith1", {}, "smith1", True),
        ("http://id.loc.gov/authorities/names/n79021164", {}, "twain", True),
        ("n 88274847", {}, "twain", False),
    ],
)
def test_the_first_candidate_and_whether_it_is_a_match(small, query, more, first, is_match):
    found = small.reconcile(query, **more)
    assert found[0]["id"] == first
    assert [each["id"] for each in found if each["match"]] == [first] * is_match


def test_what_finds_nothing(small):
    for query in ("Moggies", "", "cats " * 1000, '"*', "\ud800"):
        assert small.reconcile(query) == []
    assert small.reconcile("Cats", type="no such type") == []
    assert len(small.reconcile("Twain", limit=2)) == 2


@pytest.mark.parametrize(
    ("text", "key", "dates"),
    [
        ("Lee, A., approximately 1500?-1560 May 3", "LEE A", Dates("1500", "1560 MAY 3")),
        ("Lee, A., b. 1900", "LEE A", Dates("1900")),
        ("Lee, B. 1900", "LEE B", Dates(others=("1900",))),
        ("Lee, A., active 1500-1520", "LEE A", Dates(others=("1500", "1520"))),
        ("Plato, active 12th century", "PLATO", Dates(others=("12TH",))),
        ("1984", "1984", Dates()),
    ],
)
def test_dates_are_told_from_the_name(text, key, dates):
    assert split_dates(text) == (key, dates)


def test_everything_that_the_manifest_offers(small):
    manifest = small.json("manifest", "reconcile")
    assert {"id": "person", "name": "Person"} in manifest["defaultTypes"]

    def get(service, schema, **arguments):
        url = service["service_url"] + service["service_path"]
        return small.json(schema, url.removeprefix(small.address), arguments)

    def suggested(what, plural, **arguments):
        reply = get(manifest["suggest"][what], f"suggest-{plural}-response", **arguments)
        return [each["id"] for each in reply["result"]]

    assert suggested("entity", "entities", prefix="twain, m") == ["twain", "sawyer", "society"]
    assert suggested("entity", "entities", prefix="twain, m", cursor=2) == ["society"]
    assert suggested("entity", "entities", prefix="") == []
    assert suggested("type", "types", prefix="Corp") == ["corporate-body"]
    assert suggested("property", "properties", prefix="year") == ["birth", "death"]
    assert suggested("property", "properties", prefix="370a") == ["370a"]
    proposal = manifest["extend"]["propose_properties"]
    assert len(get(proposal, "data-extension-property-proposal", limit=3)["properties"]) == 3
    for page in ("view", "preview"):
        path = manifest[page]["url"].removeprefix(small.address)
        assert b"Studies in &lt;feline&gt;" in small.ask(path.replace("{{id}}", "series")).data
        assert small.ask(path.replace("{{id}}", "absent")).status == 404
    assert small.ask("reconcile", method="OPTIONS").headers["Access-Control-Allow-Origin"] == "*"
    assert small.ask("reconcile?callback=jQuery1").data.startswith(b'jQuery1({"versions"')


def test_data_extension(small):
    wanted = [{"id": id} for id in ("uri", "death", "374a", "broader", "999")]
    form = {"extend": json.dumps({"ids": ["twain", "kittens", "absent"], "properties": wanted})}
    rows = small.json("data-extension-response", "reconcile", form, "POST")["rows"]
    assert rows["twain"] == {
        "uri": [{"str": "http://id.loc.gov/authorities/names/n79021164"}],
        "death": [{"str": "1910"}],
        "374a": [{"str": "Authors"}, {"str": "Lecturers"}],
        "broader": [],
        "999": [],
    }
    assert rows["kittens"]["broader"] == [{"id": "cats", "name": "Cats"}]
    assert not any(rows["absent"].values())


@pytest.mark.parametrize(
    ("form", "status"),
    [
        ({"queries": "{"}, 400),
        ({"queries": "[" * 100_000}, 400),
        ({"queries": '{"q": 1}'}, 400),
        ({"queries": '{"q": {"query": ["a"]}}'}, 400),
        ({"queries": '{"q": {"query": "a", "limit": NaN}}'}, 400),
        ({"queries": '{"q": {"query": "a", "limit": ' + "9" * 5000 + "}}"}, 400),
        ({"queries": '{"q": {"properties": [1]}}'}, 400),
        ({"queries": json.dumps({n: {"query": "a"} for n in range(5000)})}, 413),
        ({"queries": "a" * 2_000_000}, 413),
        ({"extend": '{"ids": "cats"}'}, 400),
        ({"extend": '{"ids": ["cats"], "properties": [{"id": "colour"}]}'}, 400),
        ({"query": "cats"}, 400),
    ],
)
def test_bad_requests(small, form, status):
    reply = small.ask("reconcile", form, "POST")
    assert (reply.status, reply.json()["status"]) == (status, "error")
    assert reply.headers["Access-Control-Allow-Origin"] == "*"

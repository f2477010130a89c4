"""The compact table against the Library of Congress's field list in Avram form."""

import json

import pytest

from authority_file import resources
from authority_file.marc.definitions import field_definition, positions, spell

# LC's field list and its full pages disagree on these, and the table lets them repeat.
REPEATING = {"034$r", "086$z", "370$2", "384"}
# The list leaves out that the second indicator of these was once undefined, and so blank.
ONCE_BLANK = {"050", "053", "055", "060", "083"}


@pytest.fixture(scope="module")
def standard(shared):
    return json.loads((shared / "standards" / "marc21-authority.json").read_bytes())["fields"]


def codes(element, *, obsolete):
    listed = element.get("codes", {})
    return {code for code in listed if listed[code].get("deprecated", False) == obsolete}


def test_every_field_is_defined_as_in_the_standard(standard):
    tags = standard.keys() - {"LDR", "090"}  # 090 is left to each library, like every X9X.
    assert set(resources.schema("marc21-definitions.json")["fields"]) == tags
    for tag in tags:
        theirs, ours = standard[tag], field_definition(tag)
        assert ours.repeats == (theirs["repeatable"] or tag in REPEATING), tag
        assert ours.obsolete == theirs.get("deprecated", False), tag
        # An 880 takes its indicators and subfields from the field that it is linked to.
        if tag < "010" or tag == "880":
            continue
        for place, name in enumerate(["indicator1", "indicator2"]):
            assert set(ours.indicators[place]) == codes(theirs[name], obsolete=False), tag
            obsolete = codes(theirs[name], obsolete=True)
            if name == "indicator2" and tag in ONCE_BLANK:
                obsolete.add(" ")
            assert set(ours.obsolete_indicators[place]) == obsolete, tag
        kinds = {"once": set(), "many": set(), "obsolete_subfields": set()}
        for code, subfield in theirs["subfields"].items():
            kind = "many" if subfield.get("repeatable") or f"{tag}${code}" in REPEATING else "once"
            kinds["obsolete_subfields" if subfield.get("deprecated") else kind].add(code)
        assert {kind: set(getattr(ours, kind)) for kind in kinds} == kinds, tag


@pytest.mark.parametrize(
    ("name", "tag"), [("leader", "LDR"), ("008", "008"), ("tracing-w", "400"), ("link-w", "750")]
)
def test_every_coded_position_is_defined_as_in_the_standard(standard, name, tag):
    element = standard[tag]["subfields"]["w"] if name.endswith("-w") else standard[tag]
    ours = {position.first: position for position in positions(name)}
    coded = [position for position in element["positions"].values() if "codes" in position]
    assert coded
    for theirs in coded:
        position = ours[theirs["start"]]
        assert position.last == theirs["end"]
        assert set(position.codes) == codes(theirs, obsolete=False), position
        # CAN/MARC's own codes of $w were never MARC 21's: today one of them is a slip.
        listed = theirs["codes"].items() if name == "tracing-w" else ()
        canadian = {code for code, about in listed if "CAN/MARC" in about["label"]}
        assert set(position.obsolete) == codes(theirs, obsolete=True) - canadian, position


def test_an_unknown_tag_has_no_definition():
    assert field_definition("245") is None


def test_codes_are_spelt_for_a_message():
    assert [spell("a"), spell("ab ")] == ["a", "a, b or #"]

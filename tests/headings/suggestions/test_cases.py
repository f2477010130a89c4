"""Each case is a record in line form, then all that is suggested (+) and what must not be (-)."""

import unicodedata
from pathlib import Path

import pytest

from authority_file.editing.suggest import all_suggestions
from authority_file.headings.authority import Authority
from authority_file.headings.naco import naco_key
from authority_file.headings.suggestions.suggest import suggest_references
from authority_file.headings.templates import new_record
from authority_file.marc.lines import parse_field
from authority_file.testing import session_on

CASES = [
    pytest.param(lines, id=f"{path.stem}: {lines[0]}")
    for path in sorted(Path(__file__).with_name("cases").glob("*.txt"))
    for block in path.read_text(encoding="utf-8").split("\n\n")
    if (lines := [line for line in block.splitlines() if not line.startswith("#")])
]


def authority_of(lines):
    heading, *others = (parse_field(line) for line in lines if line[0] not in "+-")
    return Authority(new_record(heading, others, id="x1", org="XX", entered="080101", aacr2=True))


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("lines", CASES)
def test_case(lines, form):
    authority = authority_of(unicodedata.normalize(form, line) for line in lines)
    fields = [suggestion.field for suggestion in suggest_references(authority)]
    found = [unicodedata.normalize("NFC", str(field)) for field in fields]
    wanted = [unicodedata.normalize("NFC", line[2:]) for line in lines if line[0] == "+"]
    assert sorted(found) == sorted(wanted)
    barred = {naco_key(parse_field(line[2:])) for line in lines if line[0] == "-"}
    assert barred.isdisjoint(map(naco_key, fields))


@pytest.mark.parametrize("lines", CASES)
def test_nothing_is_left_to_suggest_once_the_suggestions_are_traced(lines):
    authority = authority_of(lines)
    record = authority.record.add(*(each.field for each in suggest_references(authority)))
    assert suggest_references(authority.with_record(record)) == []


def test_the_rules_find_no_fault_with_any_of_the_suggestions():
    authorities = [authority_of(case.values[0]) for case in CASES]
    # LC's rules fault an initial article, in a reference as in the heading that it comes from.
    authorities = [each for each in authorities if each.heading.indicators != " 4"]
    made = [(each, found) for each in authorities if (found := suggest_references(each))]
    with session_on({"authority.toml": b""}) as session:
        assert list(all_suggestions(authorities, session.catalog)) == made

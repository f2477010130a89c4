"""What holds of the suggestions for any record, and how they compare with LC's references."""

import re
import sys
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from authority_file.headings.authority import Authority
from authority_file.headings.naco import naco_key
from authority_file.headings.suggestions.suggest import suggest_references
from authority_file.headings.templates import new_record
from authority_file.marc.record import Field
from support import run

WORDS = (
    "García de la van y Ben- d' al- J. S. J.-P. Jr. Dr. St. & + - , . ; : ( ) \" ʻ IBM U.S. XX "
    "Royal Real Church Ministry of Conference on International Ohio (Ohio) John Smith Trio La "
    "20th Smith, Silva b. born by usage: née Иван 李 \u0301"
)
texts = st.lists(st.sampled_from([*WORDS.split(), ""]), max_size=6).map(" ".join)
headings = st.builds(
    lambda tag, indicator, a, rest: Field(tag, indicator + " ", (("a", a), *rest)),
    st.sampled_from(["100", "100", "110", "111", "130", "151"]),
    st.sampled_from("012"),
    texts,
    st.lists(st.tuples(st.sampled_from("bcdqtp"), texts), max_size=2),
)


@settings(max_examples=500)
@given(headings, texts, texts)
def test_any_record_gets_only_distinct_references_with_reasons(heading, note, place):
    others = [Field("370", "  ", (("e", place),)), Field("670", "  ", (("b", f"t.p. ({note})"),))]
    authority = Authority(new_record(heading, others, id="x1", org="XX", entered="080101"))
    suggestions = suggest_references(authority)
    keys = [authority.key, *(naco_key(each.field) for each in suggestions)]
    assert len(set(keys)) == len(keys)
    for field, reason, _ in suggestions:
        assert field.tag[0] == "4"
        assert all(value.strip() for _, value in field.subfields)
        assert "LCRI" in reason


def test_most_references_from_compound_surnames_are_ones_that_lc_made(shared):
    benchmark = Path(__file__).parents[3] / "benchmarks" / "suggestions.py"
    table = run([sys.executable, benchmark, "data/authority/lc-names.mrc"], shared).stdout
    suggested, traced = map(int, re.search(r"`compound-surname` \| (\d+) \| (\d+)", table).groups())
    assert suggested > 100
    assert traced / suggested >= 0.8

"""What holds of the suggestions for any record, and how they compare with LC's references."""

import re
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from authority_file.headings.authority import Authority
from authority_file.headings.naco import naco_key
from authority_file.headings.suggestions.suggest import suggest_references
from authority_file.headings.suggestions.well_formed import is_well_formed
from authority_file.headings.templates import new_record
from authority_file.marc.lines import parse_field
from authority_file.marc.record import Field
from support import run

WORDS = (
    "García de la van y Ben- d' al- J. S. J.-P. Jr. Dr. St. & + - , . ; : ( ) \" ʻ IBM U.S. XX "
    "Royal Real Church Ministry of Conference on International Ohio (Ohio) John Smith Trio La "
    "Poems Act 20th Smith, Silva b. born by usage: née Иван 李 \u0301"
)
texts = st.lists(st.sampled_from([*WORDS.split(), ""]), max_size=6).map(" ".join)
headings = st.builds(
    lambda tag, indicator, a, rest: Field(tag, indicator + " ", (("a", a), *rest)),
    st.sampled_from(["100", "100", "110", "111", "130", "151"]),
    st.sampled_from("012"),
    texts,
    st.lists(st.tuples(st.sampled_from("bcdqtp"), texts), max_size=2),
)

MALFORMED = """
400 0# $a Odalrik I. $b I
400 1# $a Snr., Jack Tesmar
400 1# $a Tesmar Photography, Jack
400 1# $a Tesmar Ph. D., Jack
400 1# $a Tesmar, Editor Jack
400 1# $a Tesmar, Jack 1961-
400 1# $a Tesmar, Jack, Tom
400 1# $a Tesmar y, Jack
400 1# $a Tesmar, Jack $b II
400 0# $a Tesmar, Jack
400 0# $a Jack von, $c King
400 1# $a Tesmar, Jack,
400 ## $a Tesmar, John
410 2# $a Tesmar (Firm
410 2# $a "Tesmar, Society for
410 2# $a Tesmar , Society for
410 2# $a Tesmar &
410 2# $b Tesmar
430 #0 $a ... and Tesmar
"""
# Words with a capital that no list of the suggester has.
STRAYS = ["Przełożył", "Vorwort", "Zdjęcia", "Teckningar", "Kuvitus", "Praha", "Presents"]
ADDITIONS = ["Snr.", "Jr", "III", "PhD", "Esq", "S.J.", "1961-", "Editor", "(ed.)", "de"]


def authority_of(heading, *others):
    return Authority(new_record(heading, others, id="x1", org="XX", entered="080101"))


@settings(max_examples=500)
@given(headings, texts, texts)
def test_any_record_gets_only_distinct_and_whole_references(heading, note, other):
    authority = authority_of(
        heading,
        Field("370", "  ", (("e", other),)),
        Field("510", "2 ", (("i", "Hierarchical superior:"), ("a", other))),
        Field("670", "  ", (("a", f"{other}, 2001:"), ("b", f"t.p. ({note})"))),
    )
    suggestions = suggest_references(authority, all_kinds=True)
    keys = [authority.key, *(naco_key(each.field) for each in suggestions)]
    assert len(set(keys)) == len(keys)
    for field, reason, _ in suggestions:
        assert field.tag[0] == "4"
        assert reason.endswith(".")
        assert parse_field(str(field)) == field
        assert all(any(map(str.isalnum, value)) for _, value in field.subfields)
        text = " ".join(value for _, value in field.subfields)
        assert text.count("(") == text.count(")")
        assert not re.search(r"^[-,.;:)]|  | ,|,,|[,;: ]$", text)


@settings(max_examples=300)
@given(
    st.sampled_from(["100 1# $a Voralek, Jan", "100 0# $a Jan $b II, $c King of Varnelle"]),
    st.lists(st.sampled_from([*STRAYS, "del", "Prof."]), max_size=2),
    st.sampled_from(["Jan Voralek", "J. Voralek", "Johan Woralek", "Voralek", "Jann", "Jann II"]),
    st.lists(st.sampled_from(STRAYS + ADDITIONS), max_size=2),
)
def test_no_word_around_a_cited_name_gets_into_a_reference(heading, before, name, after):
    note = Field("670", "  ", (("b", f"t.p. ({' '.join([*before, name, *after])})"),))
    for field, _, _ in suggest_references(authority_of(parse_field(heading), note)):
        words = field.get("a").replace(",", "").split()
        assert set(words) <= {"Jan", "J.", "Johan", "Jann", "Voralek", "Woralek"}


@pytest.mark.parametrize("line", MALFORMED.strip().splitlines())
def test_a_malformed_reference_is_stopped(line):
    assert not is_well_formed(parse_field(line), parse_field("100 1# $a Tesmar, Jack L."))


def test_most_suggestions_are_references_that_lc_made(shared):
    benchmark = Path(__file__).parents[3] / "benchmarks" / "suggestions.py"
    command = [sys.executable, benchmark, "data/authority/lc-names.mrc", "--half", "tuning"]
    precision, recall = re.findall(r"\| All .*\(([\d.]+)%\) \|", run(command, shared).stdout)
    assert float(precision) >= 80
    assert float(recall) >= 30

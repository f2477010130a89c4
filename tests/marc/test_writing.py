"""What is written reads back the same, or is refused."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from authority_file.marc import stored
from authority_file.marc.convert import from_pymarc, to_pymarc
from authority_file.marc.faults import FORBIDDEN, UnwritableRecord
from authority_file.marc.record import Field, Record
from authority_file.marc.writing import FORMATS
from support.marc import LEADER, record, written

AWKWARD = [*" \t\r\n$\\{}<>&\"'#=é\u0301\x85\u2028\ufeff", "{dollar}", "&#xE9;", "]]>", "</record>"]
texts = st.lists(st.sampled_from(AWKWARD) | st.text(max_size=3), max_size=6).map(
    lambda parts: FORBIDDEN.sub("", "".join(parts))
)
data_fields = st.builds(
    Field,
    st.sampled_from(["100", "670", "CAT"]),
    st.text(" 01a|", min_size=2, max_size=2),
    st.lists(st.tuples(st.sampled_from("aw0A#&$"), texts), min_size=1, max_size=3).map(tuple),
    st.just(""),
)
control_fields = st.builds(
    lambda tag, data: Field(tag, data=data), st.sampled_from(["001", "009", "FMT"]), texts
)
records = st.builds(
    lambda controls, others: Record(LEADER, (*controls, *others)),
    st.lists(control_fields, min_size=1, max_size=2),
    st.lists(data_fields, max_size=3),
)


@pytest.mark.parametrize("form", FORMATS)
@given(sample=records)
def test_round_trip_of_a_file(read, form, sample):
    items = read(written([sample, sample], form))
    assert [(item.record, item.repairs) for item in items] == [(sample, ())] * 2


@pytest.mark.parametrize("suffix", [".xml", ".json"])
@given(sample=records)
def test_round_trip_of_a_stored_record(suffix, sample):
    data = stored.serialize(sample, suffix)
    assert stored.parse(data, suffix) == (sample, None)
    assert stored.parse(data + b"\n", suffix)[0] == sample


@given(records)
def test_round_trip_through_pymarc(sample):
    assert from_pymarc(to_pymarc(sample)) == sample


def note(length):
    """A 670 of this many bytes, with its indicators, code and terminator."""
    return Field("670", "  ", (("a", "x" * (length - 5)),))


def test_the_longest_field_of_iso_2709(read):
    longest = record("a1").add(note(9_999))
    assert read(written([longest], "mrc"))[0].record == longest


@pytest.mark.parametrize(
    ("form", "fields", "cause"),
    [
        ("mrc", [note(10_000)], "field 670 has 10,000 bytes"),
        ("mrc", [note(9_999)] * 10, "the limit is 99,999"),
        ("mrc", [Field("670", "  ", (("a", "a\x1fb"),))], "separators"),
        ("mrc", [Field("670", "  ", (("é", "a"),))], "not one ASCII character"),
        ("mrc", [Field("67", "  ", (("a", "a"),))], "not three characters"),
        ("xml", [Field("670", "  ", (("a", "a\x07"),))], "U\\+0007"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(form, fields, cause):
    with pytest.raises(UnwritableRecord, match=f"Record a1 cannot be written.*{cause}"):
        written([record("a1").add(*fields)], form)

"""The keys under which a record is listed."""

from hypothesis import given
from hypothesis import strategies as st

from authority_file.headings.authority import Authority
from authority_file.headings.elements import stem_keys
from authority_file.headings.naco import flatten
from authority_file.marc.record import Field, Record
from authority_file.store import keys

VALUES = st.sampled_from(["Smith, John,", "1900-", "The Works.", "(2nd :", "Café", "..."])
SUBFIELDS = st.lists(st.tuples(st.sampled_from("abcdegjklnpqtvxzw0"), VALUES), max_size=5)
KINDS = st.sampled_from(["00", "10", "11", "30", "50", "51"])


@given(KINDS, st.sampled_from(["1 ", " 0", " 4"]), SUBFIELDS)
def test_a_record_is_listed_under_every_heading_that_it_is_built_on(kind, indicators, rest):
    heading = Field("1" + kind, indicators, (("a", "The Acme, Inc."), *rest))
    record = Record("00000nz  a2200000n  4500", (heading, heading._replace(tag="4" + kind)))
    authority = Authority(record)
    leading = {flatten(key) for key in stem_keys(heading) if key != authority.key}
    roles = keys.STEM, keys.TRACING_STEM
    wanted = {role + stem for stem in leading for role in roles}
    assert wanted == {key for key in keys.keys_of(authority) if key[0] in roles}

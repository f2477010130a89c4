"""No rule crashes on a faulty record, and no fix does."""

from hypothesis import given, settings
from hypothesis import strategies as st

from authority_file.checks.check import check_all
from authority_file.editing.draft import Draft
from authority_file.editing.fix import fix_records
from authority_file.marc import stored
from authority_file.marc.record import Field
from authority_file.testing import make_record, session_on

VALUES = [
    *("", " ", ".", ",", "()", "(:)", ", .", "a", "g", "r", "nna", "nnnb", "nnnc", "1900-", "λ"),
    *("Ben", "Ben al-", "S., A", "A.B. (X)", "X, inc.", "X Inc.", "X (A : Island)", "Successor:"),
]
subfields = st.lists(
    st.tuples(st.sampled_from("aaaabdnqtwwi0x"), st.sampled_from(VALUES)), max_size=4
)


def fields(*blocks):
    tags = [block + kind for block in blocks for kind in ("00", "00", "10", "11", "30", "51")]
    tags += ["663", "664", "670"] * (len(blocks) > 1)
    indicators = st.sampled_from(["1 ", "0 ", "  "])
    return st.builds(Field, st.sampled_from(tags), indicators, subfields.map(tuple))


records = st.builds(
    lambda codes, heading, others: make_record(f"{codes}\nNO 670\n670 ## $a x").add(
        *heading, *others
    ),
    st.sampled_from(["008/10 c", "008/10 c", "008/10 nannbab", "NO 008"]),
    st.lists(fields("1"), max_size=2),
    st.lists(fields("4", "5"), max_size=5),
)


@settings(max_examples=40)
@given(st.lists(records, min_size=1, max_size=4))
def test_any_fields(records):
    files = {"authority.toml": b'[rules]\nunjustified-reference = "warning"'}
    for n, record in enumerate(records):
        files[f"authorities/r{n}.json"] = stored.serialize(
            record.with_control("001", f"r{n}"), ".json"
        )
    with session_on(files) as session:
        found = check_all(session).findings
        assert [finding.text for finding in found if "crashed" in finding.message] == []
        fixed = fix_records(Draft(session), unsafe=True)
    assert [finding.text for finding in fixed.remaining if "crashed" in finding.message] == []

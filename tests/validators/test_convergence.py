"""Fixes come to an end, and bring no error."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from authority_file.checks import WARNING, Fix, Problem, registry, rule
from authority_file.checks.check import check_all
from authority_file.editing.draft import Draft
from authority_file.editing.fix import fix_records
from authority_file.errors import AuthorityError
from authority_file.marc.lines import parse_field
from authority_file.testing import record_files, session_on, usage_files

RULES = registry.all_rules()


def fix_twice(files):
    """The findings before, and the first run's outcome. The second must find nothing to do."""
    with session_on(files) as session:
        before = check_all(session).findings
        fixed = fix_records(Draft(session), unsafe=True)
        again = Draft(session)
        assert fix_records(again, unsafe=True).remaining == fixed.remaining
        assert again.edits == []
    assert not [f.text for f in before + fixed.remaining if "crashed" in f.message]
    assert not errors(fixed.remaining) - errors(before)
    return before, fixed


def errors(findings):
    return Counter((finding.id, finding.rule) for finding in findings if finding.is_error)


@pytest.mark.parametrize("name", [name for name, found in RULES.items() if found.fix])
def test_a_rules_example_is_mended(name):
    example = RULES[name].example
    files = record_files(example.wrong) | usage_files(example.bibliographic)
    before, fixed = fix_twice(files | {"authority.toml": f'profile = "{example.profile}"'.encode()})
    assert any(finding.rule == name and finding.fix for finding in before)
    assert name not in [finding.rule for finding in fixed.remaining]


# Few names, so that the records collide and refer to one another.
names = st.builds(
    "00 1# {}$a {}{}{}".format,
    st.sampled_from(["", "", "", "$w a ", "$w b ", "$w g ", "$w nnaa ", "$w r $i Real identity: "]),
    st.sampled_from(["Berg, Ana", "Berg, A.", "Ben-Ami, Ana", "Ami, Ana Ben-", "Берг, Ана"]),
    st.sampled_from(["", ", $d 1900-", ", $d 1900-1980", ". $t Works"]),
    st.sampled_from(["", "", ".", " $0 (local)r1"]),
)
records = st.builds(
    lambda codes, heading, tracings: "\n".join([codes, "1" + heading, *tracings]),
    st.sampled_from(["008/10 c", "008/10 c", "008/29 n", "008/29 a", "008/14 c|a"]),
    names.filter(lambda name: "$w" not in name),
    st.lists(st.builds(str.__add__, st.sampled_from("45"), names), max_size=4),
)


@settings(max_examples=50)
@given(st.lists(records, min_size=1, max_size=5))
def test_any_records(texts):
    _, fixed = fix_twice(record_files("\n\n".join(texts)))
    refused = [finding for finding, _ in fixed.refused]
    assert [finding for finding in fixed.remaining if finding.fix] == refused


def run_with(monkeypatch, local_rule, records):
    monkeypatch.setattr(registry, "load_rules", lambda _: {**RULES, local_rule.name: local_rule})
    with session_on(record_files(records)) as session:
        return fix_records(Draft(session))


def test_of_two_fixes_that_clash_one_is_made(monkeypatch):
    @rule(WARNING, fix="safe")
    def not_cats(authority, catalog):
        if authority.label != "Cats":
            record = authority.record.replace(authority.heading, parse_field("150 ## $a Cats"))
            yield Problem("is not Cats.", fix=Fix(authority, record))

    fixed = run_with(monkeypatch, not_cats, "150 ## $a Felines\n\n150 ## $a Kittens")
    assert [finding.id for finding in fixed.mended] == ["r1"]
    [(finding, reason)] = fixed.refused
    assert finding.id == "r2" and "duplicate-heading" in reason


def test_a_fix_that_never_finishes_is_stopped(monkeypatch):
    @rule(WARNING, fix="safe")
    def never_content(authority, catalog):
        status = "c" if authority.record.leader[5] == "n" else "n"
        yield Problem("is wrong.", fix=Fix(authority, authority.record.with_leader(5, status)))

    with pytest.raises(AuthorityError, match="never-content never finishes with r1"):
        run_with(monkeypatch, never_content, "150 ## $a Cats")

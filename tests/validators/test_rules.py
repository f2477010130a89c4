"""Each rule's example, and its file of cases: cases/<rule>.toml."""

import tomllib
from pathlib import Path

import pytest

from authority_file.checks.registry import all_rules
from authority_file.cli.remedies import command_line
from authority_file.settings import RULES_VERSION
from authority_file.testing import findings_for, fixed_files, record_files

CASES = Path(__file__).parent / "cases"
RULES = all_rules()


def cases():
    """A case has `pass` or `fail` records, and may have `before`, `settings` and expectations."""
    for file in sorted(CASES.glob("*.toml")):
        for name, case in tomllib.loads(file.read_text(encoding="utf-8")).items():
            yield pytest.param(file.stem, case, id=f"{file.stem}:{name}")


def turned_on(rule, settings):
    if "rules-version" not in settings:
        settings = f"rules-version = {RULES_VERSION}\n{settings}"
    is_off = RULES[rule].severity == "off" and "[rules]" not in settings
    return settings + f'\n[rules]\n{rule} = "warning"' * is_off


def found_by(rule, records, before="", settings="", bibliographic=""):
    settings = turned_on(rule, settings)
    findings = findings_for(records, before=before, settings=settings, bibliographic=bibliographic)
    assert not [finding.text for finding in findings if "crashed" in finding.message]
    return [finding for finding in findings if finding.rule == rule]


@pytest.mark.parametrize(
    "name", sorted(RULES.keys() - {"merge-conflict", "embedded-repository"})
)  # those need Git
def test_documented_example(name):
    example = RULES[name].example
    settings = f'profile = "{example.profile}"'
    assert found_by(name, example.wrong, example.before, settings, example.bibliographic)
    assert not found_by(name, example.right, example.before, settings, example.bibliographic)
    assert RULES[name].summary and RULES[name].explanation


@pytest.mark.parametrize(("rule", "case"), list(cases()))
def test_case(rule, case):
    known = {"pass", "fail", "before", "settings", "ids", "related", "severity", "says"}
    known |= {"fix", "fixed", "bibliographic", "command"}
    assert case.keys() <= known
    records = case["pass"] if "pass" in case else case["fail"]
    settings, bibliographic = case.get("settings", ""), case.get("bibliographic", "")
    found = found_by(rule, records, case.get("before", ""), settings, bibliographic)
    if "pass" in case:
        assert [finding.text for finding in found] == []
        return
    assert sorted(finding.id for finding in found) == case.get("ids", ["r1"])
    assert case.get("says", "") in found[0].text
    assert found[0].severity == case.get("severity", found[0].severity)
    assert list(found[0].related) == case.get("related", list(found[0].related))
    assert found[0].fix == case.get("fix", found[0].fix)
    if "command" in case:
        assert command_line(found[0].remedy) == case["command"]
    if "fixed" in case:
        fixed = fixed_files(
            records, rules=[rule], settings=turned_on(rule, settings), bibliographic=bibliographic
        )
        assert list(map(bytes.decode, sorted(fixed.values()))) == list(
            map(bytes.decode, sorted(record_files(case["fixed"]).values()))
        )


@pytest.mark.parametrize(("letters", "is_too_long"), [(4997, False), (4998, True)])
def test_a_fields_length_is_counted_in_bytes(letters, is_too_long):
    records = f"150 ## $a Cats\n670 ## $a {'é' * letters}"
    assert bool(found_by("record-too-long", records)) == is_too_long


def test_a_record_can_be_too_long_without_any_field_being_so():
    [finding] = found_by("record-too-long", "150 ## $a Cats" + f"\n670 ## $a {'x' * 9000}" * 12)
    assert "limit is 99,999" in finding.text

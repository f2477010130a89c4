"""`authority rules`, and severities in the settings."""

import pytest

from authority_file.checks.registry import all_rules
from support import COMMAND, Library, run

PERIOD = "150 ## $a Cats."


def test_the_list_has_the_severities_of_this_file(tmp_path):
    settings = 'profile = "iucat"\n[rules]\nterminal-period = "error"'
    library = Library.create(tmp_path / "library", settings)
    rules = {rule["name"]: rule for rule in library.json("rules")["rules"]}
    assert rules.keys() == all_rules().keys()
    assert rules["unresolved-see-also"]["severity"] == "off"
    assert rules["ongoing-conference-numbered"]["severity"] == "error"
    [line] = [line for line in library.run("rules").stdout.split("\n") if "terminal-" in line]
    assert line.split()[:6] == ["terminal-period", "error", "safe", "fix", "A", "heading"]


def test_one_rule_is_explained_even_outside_a_repository(tmp_path):
    output = run([*COMMAND, "rules", "reference-lacks-dates"], tmp_path).stdout
    assert output.startswith("reference-lacks-dates: error; fixed by `authority fix`")
    assert "Source: LCRI 26.1." in output
    assert (
        output.index("Wrong:")
        < output.index("Right:")
        < output.index("Eugène, $d 1824-1898\n", -30)
    )
    long = run([*COMMAND, "rules", "record-too-long"], tmp_path).stdout
    assert max(map(len, long.split("\n"))) <= 100


def test_a_misspelt_name_gets_the_nearest(library):
    assert 'mean "terminal-period"?' in library.run("rules", "terminal-periods", status=2).stderr


@pytest.mark.parametrize(("severity", "status"), [("error", 1), ("warning", 0), ("off", 0)])
def test_the_settings_change_a_severity(library, severity, status):
    library.add(PERIOD)
    assert library.findings() == [("terminal-period", "r1")]
    library.write("authority.toml", f'[rules]\nterminal-period = "{severity}"')
    found = library.json("check", status=status)["findings"]
    assert [finding["severity"] for finding in found] == [severity] * (severity != "off")
    assert ("nothing to fix" in library.run("fix").stdout) == (severity == "off")


@pytest.mark.parametrize("command", ["check", "rules"])
@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('[rules]\nterminal-peroid = "off"', '"terminal-peroid". Did you mean "terminal-period"?'),
        ('[rule]\nterminal-period = "off"', 'no setting "rule". Did you mean "rules"?'),
        ('[rules]\nterminal-period = "warn"', 'must be one of "error", "warning", "off"'),
    ],
)
def test_a_mistake_in_the_settings_is_named(library, command, settings, message):
    library.write("authority.toml", settings)
    error = library.run(command, status=2).stderr
    assert "authority.toml" in error and message in error

"""The example of docs/developers/local-rules.md, installed as a library would install it."""

import re
import sys
from pathlib import Path

from authority_file.checks.registry import GROUP, load_rules
from authority_file.testing import findings_for, fixed_files, record_files
from support import run

PAGE = (Path(__file__).parents[2] / "docs/developers/local-rules.md").read_text(encoding="utf-8")
PROJECT, RULE, RULE_WITH_FIX, TEST = re.findall(r"```(?:toml|python)\n(.*?)```", PAGE, re.DOTALL)
RULES = RULE + RULE_WITH_FIX


def test_an_installed_rule_runs_and_the_cache_follows_it(library, tmp_path):
    source, site = tmp_path / "our-rules", tmp_path / "site"
    source.mkdir()
    site.mkdir()
    (source / "pyproject.toml").write_text(PROJECT)
    (source / "our_rules.py").write_text(RULES)
    env = {"PYTHONPATH": str(site)}

    def found():
        output = library.run("check", env=env).stdout
        return re.findall(r"(\w+)\.xml:\d+: warning\[(.*)\]", output)

    library.add(
        "100 1# $a Twain, Mark\n\n100 1# $a Hays, James\n670 ## $a A book\n\n150 ## $a Cats"
    )
    assert found() == []

    options = ["--no-deps", "--no-build-isolation", "--no-index", "--target", site]
    run([sys.executable, "-m", "pip", "install", "-q", *options, source], tmp_path)
    assert found() == [("r1", "uncited-name")]
    assert "Our cataloging manual" in library.run("rules", "uncited-name", env=env).stdout
    run([sys.executable, "-c", TEST], tmp_path, env=env)

    (site / "our_rules.py").write_text(RULES.replace("When.NAME", "When.LCSH | When.LIVE"))
    assert found() == [("r3", "uncited-name")]

    (site / "our_rules.py").write_text("import a_module_that_is_missing")
    assert "our_rules cannot be loaded" in library.run("check", env=env, status=2).stderr

    assert library.findings() == []


def test_a_librarys_rule_keeps_a_name_that_a_later_release_took(tmp_path, monkeypatch):
    (tmp_path / "older_rules.py").write_text(RULE.replace("uncited_name", "missing_source"))
    monkeypatch.syspath_prepend(tmp_path)
    for modules in ((GROUP, "older_rules"), ("older_rules", GROUP)):
        assert load_rules(modules)["missing-source"].source == "Our cataloging manual"


def test_newer_rules_stay_out_of_a_librarys_tests_until_asked_for():
    shared = "008/32 b\n100 1# $a Smith, J.B."
    assert findings_for(shared) == []
    assert fixed_files(shared) == record_files(shared)
    found = {finding.rule for finding in findings_for(shared, settings="rules-version = 2")}
    assert found == {"missing-source", "spacing", "undifferentiated-rda"}

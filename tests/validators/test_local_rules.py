"""The example of docs/developers/local-rules.md, installed as a library would install it."""

import re
import sys
from pathlib import Path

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
    assert found() == [("r1", "missing-source")]
    assert "Our cataloging manual" in library.run("rules", "missing-source", env=env).stdout
    run([sys.executable, "-c", TEST], tmp_path, env=env)

    (site / "our_rules.py").write_text(RULES.replace("When.NAME", "When.LCSH | When.LIVE"))
    assert found() == [("r3", "missing-source")]

    (site / "our_rules.py").write_text("import a_module_that_is_missing")
    assert "our_rules cannot be loaded" in library.run("check", env=env, status=2).stderr

    assert library.findings() == []

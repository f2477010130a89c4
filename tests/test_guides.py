"""The guides' commands, run as printed in a copy of this project's files."""

import shutil
import sys

import pytest

from support.walks import ROOT, walk

EDITOR = """
import sys
with open(sys.argv[1], encoding="utf-8") as file:
    text = file.read()
with open(sys.argv[1], "w", encoding="utf-8") as file:
    file.write(text.replace("\\n670", "\\n410 2# $a Fogg Museum\\n670", 1))
"""


@pytest.fixture
def project(tmp_path):
    for name in ("authorities", "samples", "usage"):
        shutil.copytree(ROOT / name, tmp_path / "project" / name)
    shutil.copy(ROOT / "authority.toml", tmp_path / "project")
    return tmp_path / "project"


def test_the_catalogers_guide(project, tmp_path):
    editor = tmp_path / "editor.py"
    editor.write_text(EDITOR)
    walk("guides/catalogers-guide.md", project, {"VISUAL": f'"{sys.executable}" "{editor}"'})


def test_the_administrators_guide(project):
    walk("guides/administrators-guide.md", project)

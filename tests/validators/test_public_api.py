"""The built-in rules use nothing that a library's own rules could not."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SUBMODULES = ("citations", "codes", "formats", "headings", "languages", "names", "usage", "values")
PUBLIC = ["authority_file.checks", *(f"authority_file.checks.{name}" for name in SUBMODULES)]


def private_imports(source):
    exported = {f"{module}.{name}" for module in PUBLIC for name in import_module(module).__all__}
    imported = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            imported |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            module = "authority_file" if node.level > 1 else node.module
            imported |= {f"{module}.{alias.name}" for alias in node.names}
    return {name for name in imported if name.startswith("authority_file")} - exported


@pytest.mark.parametrize("file", sorted(ROOT.glob("validators/*.py")), ids=lambda file: file.name)
def test_a_rule_imports_only_what_is_exported(file):
    assert private_imports(file.read_text(encoding="utf-8")) == set()


@pytest.mark.parametrize(
    "line",
    [
        "from authority_file.marc.record import Field",
        "from authority_file.checks import runner",
        "import authority_file.store.cache",
        "from ..store import cache",
    ],
)
def test_a_private_import_would_be_noticed(line):
    assert private_imports(line)


def test_the_manual_names_each_public_module():
    page = (ROOT / "docs/developers/local-rules.md").read_text(encoding="utf-8")
    assert [name for name in SUBMODULES if f"`checks.{name}`" not in page] == []

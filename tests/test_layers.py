"""What import-linter cannot see."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
SOURCES = [*ROOT.glob("authority_file/**/*.py"), *ROOT.glob("validators/*.py")]
COMMANDS = [file.stem.strip("_") for file in ROOT.glob("authority_file/cli/commands/[a-z]*.py")]
COMMAND_LINE = re.compile(
    rf"(?:^|[`(:] ?)(?:authority (?:{'|'.join(COMMANDS)})|git [a-z]+)\b|\w --[a-z]{{2}}"
)
# Text that goes into files and settings for Git to run, or that heads a generated file.
WRITTEN_TO_FILES = {"drivers.py", "clone.py", "init.py", "baseline.py", "shards.py", "git.py"}


def messages(tree):
    """Every string but the docstrings."""
    docstrings = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield from [] if id(node) in docstrings else [node.value]


def test_nothing_below_the_faces_words_a_command_line():
    found = [
        (file.name, text)
        for file in SOURCES
        if "cli" not in file.parts and file.name not in WRITTEN_TO_FILES
        for text in messages(ast.parse(file.read_bytes()))
        if COMMAND_LINE.search(text)
    ]
    assert found == []


def test_no_init_file_holds_code():
    for file in [file for file in SOURCES if file.name == "__init__.py"]:
        kinds = {type(node) for node in ast.parse(file.read_bytes()).body}
        assert kinds <= {ast.Expr, ast.ImportFrom, ast.Import, ast.Assign}, file

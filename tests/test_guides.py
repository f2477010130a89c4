"""The guides' commands, run as printed in a copy of this project's files."""

import re
import shutil
import sys
from pathlib import Path

import pytest

from support import Library, run
from support.office import PEOPLE
from support.released import released_environment
from support.small_library import started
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


def test_the_catalogers_and_reviewers_guides_with_three_clones_and_a_server(project, tmp_path):
    guide, day = "guides/catalogers-guide.md", "## With commands"
    walk(guide, project, end=day)
    run(["git", "clone", "-q", "--bare", "practice", "server.git"], tmp_path)
    for name in PEOPLE:
        run(["git", "clone", "-q", "server.git", name], tmp_path)
    ann, bob, rita = (Library(tmp_path / name) for name in PEOPLE)

    editor = tmp_path / "editor.py"
    editor.write_text(EDITOR)
    walk(guide, ann.root, {"VISUAL": f'"{sys.executable}" "{editor}"'}, start=day)
    bob.run("delete", "Usury")
    bob.run("propose", "-m", "Delete Usury")
    walk("guides/reviewers-guide.md", rita.root)

    assert "was accepted" in ann.run("sync").stdout
    assert "Usury is still in use." in bob.run("sync").stdout
    assert len({each.git("rev-parse", "HEAD").stdout for each in (ann, bob, rita)}) == 1


@pytest.mark.parametrize(
    "guide",
    [
        "docs/guides/catalogers-guide.md",
        "docs/guides/reviewers-guide.md",
        "hooks/catalogers-guide.md",
    ],
)
def test_the_daily_guides_have_no_git_command(guide):
    assert not re.findall(r"\bgit +[a-z-]+", (ROOT / guide).read_text("utf-8"))


def test_a_hint_names_git_only_where_git_is_at_work():
    """What is left: the commands that Git itself calls, and ending a merge that its user began."""
    naming = {}
    for file in (ROOT / "authority_file/cli/commands").glob("*.py"):
        if commands := re.findall(r"(?:[`\"]|: |  )git ([a-z-]+)", file.read_text("utf-8")):
            naming[file.stem] = commands
    assert naming == {
        "textconv": ["diff"],
        "merge_driver": ["merge"],
        "edit": ["rebase", "commit", "add"],
    }


def test_the_administrators_guide(project):
    walk("guides/administrators-guide.md", project, end="## Upgrade")


def test_the_guides_upgrade_of_a_library_that_the_release_set_up(tmp_path):
    """Installing the new version is what leaving out the release's variables stands for."""
    guide = "guides/administrators-guide.md"
    old = released_environment(tmp_path / "released")
    source = "https://git.example.org/authority-file.git"
    library = started(tmp_path / "library", "--ci-source", f"{source}@v0.1.0", env=old)
    library.add("001 late\n100 1# $a Late, Ann, $d 1990-1950")  # An error by the newer rules.
    library.commit(env=old)
    library.git("tag", "loaded")

    run(["git", "clone", "-q", "--bare", "library", "server.git"], tmp_path)
    hook = tmp_path / "server.git/hooks/pre-receive"
    shutil.copy(tmp_path / "released/authority_file/hooks/pre-receive", hook)
    hook.chmod(0o755)
    program = Path(sys.executable).with_name("authority").as_posix()
    run(["git", "config", "authority.command", program], tmp_path / "server.git")
    library.git("remote", "add", "origin", "../server.git")
    library.git("fetch")
    library.git("branch", "--set-upstream-to", "origin/main")

    run(["git", "clone", "-q", "server.git", "desk"], tmp_path)
    desk = Library(tmp_path / "desk")
    desk.run("init", env=old)
    desk.run("new", "150 ## $a Owls", env=old)
    assert "Pushed" in desk.run("propose", "-m", "Establish Owls", env=old).stdout
    desk.run("new", "150 ## $a Larks", env=old)

    desk.run("init")
    walk(guide, library.root, start="## Upgrade")

    assert f"git+{source}@v0.2.0" in (desk.root / ".gitlab-ci.yml").read_text("utf-8")
    assert "dates-out-of-order" in (desk.root / "authority-baseline.txt").read_text("utf-8")
    assert "0 new, 0 changed, 0 deleted" in library.run("build", "--since", "loaded").stdout
    refusal = library.run("check", env=old, status=2).stderr
    assert refusal in (ROOT / "docs" / guide).read_text("utf-8")
    assert "Larks" in desk.run("propose", "-m", "Establish Larks").stdout
    library.run("accept", "establish-owls")
    refused = desk.run("new", "100 1# $a Later, Bo, $d 1990-1950", status=1)
    assert "error[dates-out-of-order]" in refused.output

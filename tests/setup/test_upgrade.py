"""Newer rules in an older repository, and `authority upgrade`."""

import shutil
from pathlib import Path

import pytest

from authority_file.api import AuthorityFile
from authority_file.errors import AuthorityError
from authority_file.setup.files import Choices, starting_files
from authority_file.setup.settings_text import with_setting
from support import COMMAND, Library, run
from support.released import released_environment
from support.small_library import CLASH, CLASH_RULE, started

GITHUB, GITLAB = ".github/workflows/authority.yml", ".gitlab-ci.yml"
SOURCE = "git+https://git.example.org/af.git@v1"
NEWER_RULES = '''
from authority_file.checks import ERROR, Problem, When, rule

@rule(ERROR, when=When.PERSON, since=2)
def new_rule(authority, catalog):
    """A person is called Twain."""
    if "Twain" in authority.label:
        yield Problem("is Twain.", field=authority.heading)
    assert "Crash" not in authority.label

@rule(ERROR, when=When.PERSON)
def widened_rule(authority, catalog):
    """A person is called Eliot."""
    if "Eliot" in authority.label:
        yield Problem("is Eliot.", field=authority.heading, since=2)
'''


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    return released_environment(tmp_path_factory.mktemp("released"))


@pytest.fixture(scope="module")
def original(tmp_path_factory, released):
    root = tmp_path_factory.mktemp("original") / "library"
    return started(root, "--hook", "direct", "--ci-source", SOURCE, env=released).root


@pytest.fixture
def old(original, tmp_path):
    """A repository as the release started it."""
    return Library(shutil.copytree(original, tmp_path / "library"))


@pytest.fixture
def newer(tmp_path):
    """Variables under which `NEWER_RULES` are installed."""
    site = Library(tmp_path / "site")
    site.write("newer_rules.py", NEWER_RULES)
    site.write("newer-1.dist-info/METADATA", "Name: newer\nVersion: 1\n")
    site.write("newer-1.dist-info/entry_points.txt", "[authority_file.validators]\nn = newer_rules")
    return {"PYTHONPATH": str(site.root)}


def test_newer_rules_fail_nothing_until_the_upgrade_and_only_new_faults_after(old, newer):
    said = old.run("check", "--strict", env=newer).stdout
    assert "warning[new-rule]" in said and "warning[widened-rule]" in said
    assert said.count("`authority upgrade` would apply") == 1
    old.run("build", env=newer)
    old.add(CLASH)
    old.git("add", "-A")
    old.git("commit", "--no-verify", "-m", "An old fault, outside the baseline")

    old.git("switch", "-c", "upgrade")
    old.run("upgrade", "--dry-run", env=newer)
    assert old.is_clean()
    assert "1  widened-rule" in old.run("upgrade", env=newer).stdout
    old.commit(env=newer)
    old.run("check", "--base", "main", "--strict", env=newer)
    assert "Nothing was changed" in old.run("upgrade", env=newer).stdout
    assert old.is_clean()

    old.add("001 other\n100 1# $a Twain, Shania")
    said = old.run("check", env=newer, status=1).stdout
    assert f"error[{CLASH_RULE}]" in said and said.count("error[new-rule]") == 1


def test_raising_the_version_by_hand_is_answerable_for_the_newer_findings(old, newer):
    file = old.root / "authority.toml"
    file.write_bytes(with_setting(file.read_bytes(), "rules-version", 2))
    assert "error[widened-rule]" in old.commit(env=newer, status=1).output


def test_a_severity_stands_for_a_new_rule_but_not_for_a_new_case(old, newer):
    old.write("authority.toml", '[rules]\nnew-rule = "error"\nwidened-rule = "error"\n')
    said = old.run("check", env=newer, status=1).stdout
    assert "error[new-rule]" in said and "warning[widened-rule]" in said


def test_a_finding_that_cannot_be_accepted_stops_the_whole_upgrade(old, newer):
    old.add("001 crash\n100 1# $a Crash, Ada")
    old.commit(env=newer)
    assert "crash.xml (new-rule)" in old.run("upgrade", env=newer, status=2).output
    assert old.is_clean()


def test_the_releases_templates_become_those_of_a_new_repository(old):
    done = AuthorityFile(old.root).upgrade(defaults=True)
    assert not done.edited
    assert b'\n[import]\nlocal-changes = "keep"\n' in (old.root / "authority.toml").read_bytes()
    for path, content in starting_files(Choices(source=SOURCE)).items():
        if path != "authority.toml":
            assert (old.root / path).read_bytes() == content
    assert AuthorityFile(old.root).upgrade().defaults == []


def test_edited_and_deleted_templates_and_the_defaults_are_left(old):
    edited = (old.root / GITHUB).read_bytes().replace(b"ubuntu-latest", b"our-runner")
    settings = (old.root / "authority.toml").read_bytes()
    old.write(GITHUB, edited)
    (old.root / GITLAB).unlink()
    file = AuthorityFile(old.root)
    difference = file.upgrade().edited[GITHUB]
    assert "+        uses: actions/deploy-pages@v5" in difference
    assert "-  AUTHORITY_FILE_SOURCE" not in difference
    assert (old.root / GITHUB).read_bytes() == edited
    assert not (old.root / GITLAB).exists()
    upgraded = (old.root / "authority.toml").read_bytes()
    assert upgraded.replace(b"rules-version = 2\n", b"") == settings
    assert file.upgrade(source="https://git.example.org/af.git@v2").written == [GITHUB]
    assert (old.root / GITHUB).read_bytes() == edited.replace(b"af.git@v1", b"af.git@v2")


def test_real_records_pass_strictly_before_and_after(tmp_path, shared, released):
    sources = [Path(shared, "data/authority", name) for name in ("koha.xml", "other-agencies.xml")]
    init = [*COMMAND, "init", "library", "--hook", "direct", "--from", *sources]
    run(init, tmp_path, env=released, status=None)
    library = Library(tmp_path / "library")
    library.run("check", "--strict")
    library.run("upgrade")
    library.commit()
    assert library.findings() == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("before", "name", "after"),
    [
        ("", "a", "a = 2\n"),
        ("format-version = 1 # Café", "a", "format-version = 1 # Café\na = 2\n"),
        ("a = 1 # Café\n[t]\n", "a", "a = 2 # Café\n[t]\n"),
        ("# a = 1\nb = 1\n\n# Café\n[t]\n", "a", "# a = 1\nb = 1\na = 2\n\n# Café\n[t]\n"),
        ("[t] # Café\nb = 1\n", "t.a", "[t] # Café\na = 2\nb = 1\n"),
        ("b = 1\n\n# Café\n[u]\n", "t.a", "b = 1\n\n[t]\na = 2\n\n# Café\n[u]\n"),
    ],
)
def test_a_setting_is_written_and_all_else_stays(before, name, after, end, encoding):
    edited = with_setting(before.replace("\n", end).encode(encoding), name, 2)
    expected = after.replace("\n", end) if "\n" in before else after
    assert edited == expected.encode(encoding)


def test_a_setting_is_not_put_in_an_uncertain_place():
    with pytest.raises(AuthorityError, match="no certain place"):
        with_setting(b"t = { b = 1 }\n", "t.a", 2)

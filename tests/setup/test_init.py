"""`authority init`, in each state that a user can be in."""

import shutil

import pytest

from support import Library
from support.small_library import (
    AUSTEN,
    CLASH,
    CLASH_RULE,
    TWAIN,
    assert_guarded,
    export_file,
    refused,
    started,
)

OTHER_HOOKS = """\
# Our own checks.
repos:
-   repo: local
    hooks:
    -   id: greet
        name: greet
        entry: git --version
        language: system
        pass_filenames: false
fail_fast: false
"""


@pytest.fixture(scope="module")
def origin(tmp_path_factory):
    return started(tmp_path_factory.mktemp("origin") / "library", "--org", "InU")


@pytest.fixture
def outside(tmp_path):
    return Library(tmp_path)


@pytest.fixture
def project(outside):
    """A repository with a history, and no authority file yet."""
    outside.git("init", "project")
    project = Library(outside.root / "project")
    project.write("notes.txt", "Notes\n")
    project.commit()
    return project


def committed(library):
    return set(library.git("ls-tree", "--name-only", "HEAD").stdout.splitlines())


def test_a_new_folder_gets_its_records_baseline_and_first_commit(origin):
    assert origin.is_clean()
    assert origin.git("log", "--format=%s%d").stdout == "Start the authority file (HEAD -> main)\n"
    assert {"authorities", "authority-baseline.txt", "authority.toml"} < committed(origin)
    assert 'org = "InU"' in (origin.root / "authority.toml").read_text()
    assert origin.findings() == []
    assert ("reference-matches-own-heading", "faulty") in origin.findings("--no-baseline")


def test_an_empty_clone_becomes_an_authority_file(outside):
    outside.git("init", "--bare", "server.git")
    outside.git("clone", "server.git", "Bibliothèque de l'État")
    library = Library(outside.root / "Bibliothèque de l'État")
    library.run("init", "--format", "json", "--hook", "direct")
    assert library.run("check").stdout == "Checked 0 records: no findings.\n"
    library.run("import", export_file(outside.root / "export.mrc", [TWAIN]))
    assert library.file("twain").suffix == ".json"
    library.commit()
    assert_guarded(library)
    library.git("push", "origin", "HEAD")


def test_an_existing_repository_keeps_its_files_and_its_staged_work(project):
    project.write(".gitignore", "*.bak\r\n*.txt\r\n*.xml\r\n")
    project.write(".pre-commit-config.yaml", OTHER_HOOKS)
    project.commit()
    project.git("add", project.write("draft.md", "Draft"))
    (project.root / "authorities").mkdir()
    started(project.root)
    assert project.git("status", "--porcelain").stdout == "A  draft.md\n"
    assert "authority-baseline.txt" in committed(project)
    assert {"*.bak", "/dist/"} < set((project.root / ".gitignore").read_text().split())
    assert "# Our own checks." in (project.root / ".pre-commit-config.yaml").read_text()
    assert "greet" in project.git("commit", "-m", "Draft").output
    assert_guarded(project)


def test_an_empty_records_folder_and_staged_work_do_not_stop_it(project):
    (project.root / "authorities").mkdir()
    project.git("add", project.write("draft.md", "Draft"))
    project.run("init", "--hook", "direct")
    assert project.git("status", "--porcelain").stdout == "A  draft.md\n"


@pytest.mark.parametrize("kind", ["pre-commit", "direct"])
def test_a_hook_of_the_users_own_is_never_lost(project, kind):
    hook = project.write(".git/hooks/pre-commit", "#!/bin/sh\necho our own hook\n")
    hook.chmod(0o755)
    done = project.run("init", "--hook", kind, status=None)
    assert "our own hook" in project.commit().output
    if kind == "direct":
        assert "git authority check --staged" in done.output
        assert "will be checked" not in done.output


def test_a_shared_folder_of_hooks_is_left_alone_and_the_rest_is_reported(project, tmp_path):
    project.git("config", "core.hooksPath", tmp_path / "hooks")
    done = project.run("init", "--from", export_file(tmp_path / "export.mrc"), status=2)
    assert "5 added" in done.stdout
    assert "core.hooksPath" in done.stderr
    assert not (tmp_path / "hooks").exists()


def test_a_fresh_clone_with_windows_line_ends_is_set_up_without_a_commit(origin, outside):
    outside.git("clone", "-c", "core.autocrlf=true", origin.root, "clone")
    clone = Library(outside.root / "clone")
    assert "Set up" in Library(clone.root / "authorities").run("init").stdout
    assert clone.is_clean()
    assert clone.git("rev-parse", "HEAD").stdout == origin.git("rev-parse", "HEAD").stdout
    file = clone.file("twain")
    file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    clone.git("add", "-A")
    assert clone.is_clean()
    assert_guarded(clone)


@pytest.mark.parametrize("options", [(), ("--hook", "pre-commit")])
def test_a_clone_without_a_pre_commit_configuration_is_guarded_too(library, options):
    library.add(TWAIN)
    library.commit()
    library.run("init", *options)
    assert_guarded(library)


def test_a_downloaded_copy_can_be_checked_and_then_set_up(origin, tmp_path):
    copy = Library(tmp_path / "library-main")
    shutil.copytree(origin.root, copy.root, ignore=shutil.ignore_patterns(".git"))
    assert copy.findings() == []
    assert "authority init" in copy.run("check", "--staged", status=2).stderr
    copy.run("init", "--hook", "direct")
    assert committed(copy) == committed(origin)
    assert copy.is_clean()
    assert_guarded(copy)


def test_without_a_git_identity_it_commits_and_says_what_to_do(outside):
    settings = outside.write("gitconfig", "[user]\nuseConfigOnly=true\n[core]\nautocrlf=true\n")
    environment = {"GIT_CONFIG_GLOBAL": str(settings)}
    export = export_file(outside.root / "export.mrc")
    done = outside.run("init", "new", "--hook", "direct", "--from", export, env=environment)
    assert "git config --global user.name" in done.stdout
    assert Library(outside.root / "new").git("status", "-s", env=environment).stdout == ""


def test_running_it_again_changes_nothing_and_keeps_the_kind_of_hook(outside):
    library = started(outside.root / "library", "--hook", "direct")
    head = library.git("rev-parse", "HEAD").stdout
    done = outside.run("init", "library", "--from", "export.mrc")
    assert "(direct hook)" in done.stdout
    assert "yours to commit" not in done.stdout
    assert library.is_clean()
    assert library.git("rev-parse", "HEAD").stdout == head
    assert 'org = "local"' in library.run("init", "--org", "DLC", status=2).stderr
    more = export_file(outside.root / "more.mrc", [AUSTEN])
    assert "yours to commit" in library.run("init", "--hook", "pre-commit", "--from", more).stdout
    library.git("add", *library.add(CLASH))
    assert refused(library, "commit", "-m", "Clash").count(f"[{CLASH_RULE}]") == 1


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--org", "Indiana University"], 'organization code "Indiana University"'),
        (["--org", ""], 'organization code ""'),
        (["--profile", "lc"], "naco"),
        (["--from", "missing.mrc"], "missing.mrc: there is no such file"),
        (["--from", "export.mrc", "letter.txt"], "letter.txt"),
        (["--from", "empty.mrc"], "empty.mrc"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_made(outside, arguments, complaint):
    export_file(outside.root / "export.mrc")
    outside.write("letter.txt", "Dear colleague,\n")
    outside.write("empty.mrc", "")
    assert complaint in outside.run("init", "new", *arguments, status=2).stderr
    assert not (outside.root / "new").exists()


def test_without_git_it_says_so(outside):
    done = outside.run("init", "new", status=2, env={"PATH": str(outside.root)})
    assert "Git is not installed" in done.stderr

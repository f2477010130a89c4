import json
import os
import shutil
import sys
from importlib import metadata
from pathlib import Path

import pytest
import yaml

from authority_file.errors import AuthorityError
from authority_file.setup.files import Choices, starting_files
from authority_file.setup.source import given_source, installed_source
from support import COMMAND, Library, run

GITHUB, GITLAB = ".github/workflows/authority.yml", ".gitlab-ci.yml"
SOURCE = "git+https://git.example.org/authority-file.git"
CATHER = "100 1# $a Cather, Willa, $d 1873-1947"

needs_bash = pytest.mark.skipif(os.name == "nt", reason="both hosts run these steps on Linux")


def workflow(path, source=SOURCE):
    return yaml.safe_load(starting_files(Choices(source=source))[path])


def github_steps(source=SOURCE):
    found = workflow(GITHUB, source)
    steps = found["jobs"]["authority"]["steps"]
    return {step["name"]: step["run"] for step in steps if "run" in step}, found["env"]


def gitlab_job(name, source=SOURCE):
    found = workflow(GITLAB, source)
    before = found[found[name]["extends"]]["before_script"] if "extends" in found[name] else []
    return "\n".join([*before, *found[name]["script"]]), found["variables"]


@pytest.fixture
def runner(team, tmp_path):
    """Runs a script in a fresh clone, at a commit and on no branch, as a CI runner does."""
    # The one stand-in: `python -m pip install` only notes what it was asked for.
    python = Library(tmp_path).write("bin/python", '#!/bin/sh\necho "$@" >> ../installs\n')
    python.chmod(0o755)
    path = os.pathsep.join(
        [str(python.parent), str(Path(sys.executable).parent), os.environ["PATH"]]
    )

    def shell(branch, script, variables, status=0, **more):
        checkout = tmp_path / "checkout"
        if not checkout.exists():
            run(["git", "clone", "-q", team.server.root, checkout], tmp_path)
        run(["git", "checkout", "-q", "--detach", f"origin/{branch}"], checkout)
        environment = {**variables, **more, "PATH": path}
        return run(["bash", "-e", "-c", script], checkout, env=environment, status=status).output

    return shell


@pytest.fixture
def proposals(team):
    """`fine` adds a heading; `late` adds one that main has gained since."""
    library = team.first
    start = library.git("rev-parse", "HEAD").stdout.strip()
    for branch, heading in (("fine", "100 1# $a Bierce, A."), ("late", CATHER), ("main", CATHER)):
        library.git("switch", "-qC", branch, start)
        library.add(f"001 {branch}\n{heading}")
        library.git("add", "-A")
        library.git("commit", "-q", "--no-verify", "-m", "Establish")
    library.git("push", "-q", "origin", "fine", "late", "main")


@pytest.mark.parametrize(("path", "schema"), [(GITHUB, "github-workflows"), (GITLAB, "gitlab-ci")])
def test_the_workflows_pass_their_published_schemas(team, path, schema):
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", f"vendor.{schema}"]
    assert "ok" in run([*command, path], team.second.root).stdout


@needs_bash
def test_githubs_steps(runner, proposals, tmp_path):
    steps, variables = github_steps()
    install, check, summary, build, measure = steps.values()
    variables |= {"GITHUB_BASE_REF": "main", "GITHUB_STEP_SUMMARY": str(tmp_path / "summary")}
    runner("fine", f"{install}\n{check}", variables)
    assert (tmp_path / "installs").read_text() == f"-m pip install --quiet {SOURCE}\n"
    assert "::error file=authorities/te/late.xml" in runner("late", check, variables, status=1)
    runner("late", summary, variables)
    assert "duplicate-heading" in (tmp_path / "summary").read_text("utf-8")
    runner("late", summary, variables, status=1, GITHUB_BASE_REF="gone")
    runner("main", build, variables)
    assert (tmp_path / "checkout/dist/site/index.html").exists()
    variables["GITHUB_OUTPUT"] = str(tmp_path / "outputs")
    assert "::warning::" in runner("main", measure, variables, PAGES_MEGABYTES="0")
    assert not (tmp_path / "outputs").exists()
    runner("main", measure, variables)
    assert (tmp_path / "outputs").read_text() == "fits=true\n"


@needs_bash
@pytest.mark.parametrize(
    ("gh", "status", "said", "outputs"),
    [
        ("echo workflow", 0, "", "source=workflow\n"),
        ("echo legacy", 0, "::notice", "source=legacy\n"),
        ("echo 'gh: Not Found (HTTP 404)' >&2; return 1", 0, "::notice", ""),
        ("echo 'gh: Server Error (HTTP 500)' >&2; return 1", 1, "::error:", ""),
    ],
)
def test_github_publishes_only_once_pages_is_on(tmp_path, gh, status, said, outputs):
    script = workflow(GITHUB)["jobs"]["pages"]["steps"][0]["run"]
    file = Library(tmp_path).write("outputs", "")
    command = ["bash", "-e", "-c", f"gh() {{ {gh}; }}\n{script}"]
    done = run(command, tmp_path, env={"GITHUB_OUTPUT": str(file)}, status=status)
    assert (done.stdout[:8], file.read_text()) == (said, outputs)


@needs_bash
def test_gitlabs_jobs(runner, proposals, tmp_path):
    checkout = tmp_path / "checkout"
    target = {"CI_MERGE_REQUEST_TARGET_BRANCH_NAME": "main"}
    runner("late", *gitlab_job("check"), status=1, **target)
    issues = json.loads((checkout / "code-quality.json").read_bytes())
    assert {issue["check_name"] for issue in issues} == {"duplicate-heading"}
    assert "Cather, Willa" in (checkout / "summary.md").read_text("utf-8")
    runner("fine", *gitlab_job("check"), **target)
    shutil.rmtree(checkout)
    runner("main", *gitlab_job("build"))
    runner("main", *gitlab_job("empty-report"))
    assert json.loads((checkout / "code-quality.json").read_bytes()) == []
    assert "not published" in runner("main", *gitlab_job("pages"), status=3, PAGES_ENTRIES="2")
    runner("main", *gitlab_job("pages"))
    assert (checkout / "public/index.html").exists()
    assert (checkout / "dist/authorities.mrc").exists()


@needs_bash
@pytest.mark.parametrize("source", ["", "authority-file"])
def test_without_a_source_ci_names_the_setting_and_installs_nothing(runner, tmp_path, source):
    steps, variables = github_steps(source)
    for job in ((steps["Install authority-file"], variables), gitlab_job("build", source)):
        assert "Set AUTHORITY_FILE_SOURCE in ." in runner("main", *job, status=1)
    assert not (tmp_path / "installs").exists()


def test_init_writes_the_source_or_says_that_it_is_missing(tmp_path):
    init = [*COMMAND, "init", "--hook", "direct"]
    said = run([*init, "a", "--ci-source", "https://me:secret@git.example.org/af"], tmp_path).output
    assert "AUTHORITY_FILE_SOURCE" not in said
    for path in (GITHUB, GITLAB):
        assert '"git+https://git.example.org/af"' in (tmp_path / "a" / path).read_text()
    assert ("AUTHORITY_FILE_SOURCE" in run([*init, "b"], tmp_path).output) != bool(
        installed_source()
    )


@pytest.mark.parametrize(
    ("given", "source"),
    [
        ("https://token@git.example.org/af.git@v1", "git+https://git.example.org/af.git@v1"),
        ("git@git.example.org:lib/af.git", "git+ssh://git@git.example.org/lib/af.git"),
        ("git+ssh://git:secret@git.example.org/af", "git+ssh://git@git.example.org/af"),
        ("https://example.org/af-1.0.tar.gz", "https://example.org/af-1.0.tar.gz"),
        ("tools\\authority-file", "./tools/authority-file"),
        ("/opt/authority-file", "/opt/authority-file"),
    ],
)
def test_a_given_source_is_made_ready_for_pip(given, source):
    assert given_source(given) == source


@pytest.mark.parametrize("given", ["authority-file", "", "https://example.org/af.zip?token=x"])
def test_a_name_or_a_token_is_no_source(given):
    with pytest.raises(AuthorityError, match="Git URL"):
        given_source(given)


@pytest.mark.parametrize(
    ("origin", "source"),
    [
        ({"url": "file:///home/af", "dir_info": {}}, ""),
        ({"url": "file:///home/af", "vcs_info": {"vcs": "git", "commit_id": "abc"}}, ""),
        (
            {
                "url": "https://${TOKEN}@example.org/af",
                "vcs_info": {"vcs": "git", "commit_id": "a"},
            },
            "git+https://example.org/af@a",
        ),
        (None, ""),
    ],
)
def test_the_installed_source(tmp_path, monkeypatch, origin, source):
    if origin:
        (tmp_path / "direct_url.json").write_text(json.dumps(origin))
    monkeypatch.setattr(metadata, "distribution", lambda name: metadata.PathDistribution(tmp_path))
    assert installed_source() == source

"""The package as a library installs it: outside this checkout, from a wheel or a Git URL."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import run
from support.installing import PIP, PROJECT, SOURCES, install
from support.small_library import CLASH, CLASH_RULE, TWAIN, assert_guarded, refused, started


def names(folder):
    files = [file for file in folder.rglob("*") if file.is_file() and file.suffix != ".pyc"]
    return {file.relative_to(folder).as_posix() for file in files}


@pytest.mark.parametrize("origin", ["wheel", "Git URL"])
def test_an_installed_copy_starts_guards_checks_and_builds(published, wheel, tmp_path, origin):
    source = wheel if origin == "wheel" else f"git+{published.root.as_uri()}"
    scripts, packages = install(source, tmp_path / "Program Files é")

    assert [
        folder.name for folder in packages.glob("*/") if folder.is_dir() and not folder.suffix
    ] == ["authority_file"]
    expected = names(PROJECT / "authority_file")
    expected |= {f"{name}/{file}" for name in SOURCES[1:] for file in names(PROJECT / name)}
    assert names(packages / "authority_file") == expected, "list new packages in pyproject.toml"
    where = "import authority_file.validators as rules; print(rules.__file__)"
    assert str(packages) in run([scripts / "python", "-Xutf8", "-c", where], tmp_path).stdout

    path = [folder for folder in os.get_exec_path() if not shutil.which("authority", path=folder)]
    alone = {"PATH": os.pathsep.join([*path, str(Path(shutil.which("git")).parent)])}
    library = started(tmp_path / "library", command=[scripts / "authority"], env=alone)
    run([scripts / "authority", "check"], library.root, env=alone)
    run([scripts / "authority", "build", "--site"], library.root, env=alone)
    assert b"Twain" in (library.root / "dist" / "authorities.mrc").read_bytes()
    assert_guarded(library, env=alone)


@pytest.mark.skipif(not os.environ.get("AUTHORITY_TEST_INDEX"), reason="set AUTHORITY_TEST_INDEX=1")
def test_another_repository_can_name_the_hook_by_its_git_url(published, library):
    """pre-commit makes the hook an environment of its own, from the package index."""
    asking = [*PIP, "index", "versions", "--retries=0", "--timeout=5", "pymarc"]
    if subprocess.run(asking, capture_output=True).returncode:
        pytest.skip("the package index cannot be reached")
    commit = published.git("rev-parse", "HEAD").stdout.strip()
    entry = f"{{repo: '{published.root.as_uri()}', rev: '{commit}', hooks: [id: authority-check]}}"
    library.write(".pre-commit-config.yaml", f"repos: [{entry}]\n")
    run([sys.executable, "-m", "pre_commit", "install"], library.root)
    library.add(TWAIN)
    library.commit()
    library.git("add", *library.add(CLASH))
    assert CLASH_RULE in refused(library, "commit", "-m", "Clash")

"""The package as a library installs it: outside this checkout, from a wheel or a Git URL."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from importlib.util import find_spec
from pathlib import Path

import pytest

from support import Library, run
from support.small_library import CLASH, CLASH_RULE, TWAIN, assert_guarded, refused, started

PROJECT = Path(__file__).parents[2]
PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index", "--no-cache-dir"]
SOURCES = ("authority_file", "hooks", "schemas", "validators")
FILES = ("pyproject.toml", "README.md", ".pre-commit-hooks.yaml", ".gitignore", ".gitattributes")


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    """The sources as they are now, committed to a repository of their own."""
    if not find_spec("pip"):
        pytest.skip("needs pip")
    copy = Library(tmp_path_factory.mktemp("published"))
    for name in SOURCES:
        shutil.copytree(PROJECT / name, copy.root / name)
    for name in (*FILES, *(file.name for file in PROJECT.glob("LICEN[CS]E*"))):
        shutil.copy(PROJECT / name, copy.root)
    copy.git("init", "-q", "-b", "main")
    copy.commit()
    return copy


def environment(folder):
    """A new virtual environment that sees this one's libraries, but not its editable installs."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    libraries = [path for path in sys.path if path.endswith("-packages")]
    Path(paths["purelib"], "libraries.pth").write_text("\n".join(libraries))
    return Path(paths["scripts"]), Path(paths["purelib"])


def names(folder):
    files = [file for file in folder.rglob("*") if file.is_file() and file.suffix != ".pyc"]
    return {file.relative_to(folder).as_posix() for file in files}


@pytest.mark.parametrize("origin", ["wheel", "Git URL"])
def test_an_installed_copy_starts_guards_checks_and_builds(published, tmp_path, origin):
    source = f"git+{published.root.as_uri()}"
    if origin == "wheel":
        run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, published.root], tmp_path)
        [source] = tmp_path.glob("*.whl")
    scripts, packages = environment(tmp_path / "Program Files é")
    install = ["-m", "pip", "install", "--ignore-installed", "--no-compile", *OFFLINE, source]
    run([scripts / "python", *install], tmp_path)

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

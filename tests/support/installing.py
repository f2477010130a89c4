"""Installing the package outside this checkout, as a library does."""

import os
import shutil
import sys
import sysconfig
import venv
from importlib.util import find_spec
from pathlib import Path

import pytest

from support import Library, run

PROJECT = Path(__file__).parents[2]
PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index", "--no-cache-dir"]
SOURCES = ("authority_file", "hooks", "schemas", "validators")
FILES = ("pyproject.toml", "README.md", ".pre-commit-hooks.yaml", ".gitignore", ".gitattributes")


@pytest.fixture(scope="session")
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


@pytest.fixture(scope="session")
def wheel(published, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, published.root], folder)
    [file] = folder.glob("*.whl")
    return file


def install(source, folder):
    """Install into a new environment. Returns its folders of scripts and of packages."""
    scripts, packages = _environment(folder)
    arguments = ["-m", "pip", "install", "--ignore-installed", "--no-compile", *OFFLINE, source]
    run([scripts / "python", *arguments], folder)
    return scripts, packages


def _environment(folder):
    """A new virtual environment that sees this one's libraries, but not its editable installs."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    libraries = [path for path in sys.path if path.endswith("-packages")]
    Path(paths["purelib"], "libraries.pth").write_text("\n".join(libraries))
    return Path(paths["scripts"]), Path(paths["purelib"])

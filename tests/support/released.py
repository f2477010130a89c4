"""The released version, taken from this project's own history."""

import io
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from support import run

RELEASE = "6e5d6d2"
_INSTALLED_INSIDE = ("validators", "schemas", "hooks")


def released_environment(folder):
    """Variables under which `authority` is the released version, in the same Python."""
    command = ["git", "archive", "--format=zip", RELEASE, "authority_file", *_INSTALLED_INSIDE]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True)
    if done.returncode:
        pytest.skip(f"this clone does not reach the release, {RELEASE}")
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(folder)
    for name in _INSTALLED_INSIDE:
        (folder / name).rename(folder / "authority_file" / name)
    environment = {"PYTHONPATH": str(folder)}
    probe = [sys.executable, "-P", "-c", "import authority_file.validators as v; print(v.__file__)"]
    assert Path(run(probe, folder, env=environment).stdout.strip()).is_relative_to(folder)
    return environment

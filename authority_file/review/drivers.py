"""The Git settings that give a clone line form in `git diff` and merging by fields."""

import shlex
import sys
from pathlib import Path

from authority_file.resources import resource
from authority_file.store.repository import Repository
from authority_file.store.snapshot import DRIVER

# Both fall back on Git's own way if this installation has gone. A merge driver that only failed
# would leave our side alone in the file, with no sign of theirs.
_TEXTCONV = 'show() { git authority textconv -- "$1" 2>/dev/null || cat -- "$1"; }; show'
_MERGE_DRIVER = (
    "git authority merge-driver -- %O %A %B %P || "
    "{ ! grep -q '^<<<<<<< ' %A && git merge-file -L ours -L before -L theirs %A %O %B; }"
)


def own_command() -> str:
    """This installation as a shell command, for Git to run when `authority` is not on PATH."""
    # -P keeps a file in the repository from being imported in place of a module.
    return f"{shlex.quote(Path(sys.executable).as_posix())} -P -m authority_file"


def driver_settings() -> dict[str, str]:
    return {
        # Git runs an alias at the top; the user's paths are from where the user is.
        "alias.authority": f'!{own_command()} -C "./$GIT_PREFIX"',
        f"diff.{DRIVER}.textconv": _TEXTCONV,
        f"merge.{DRIVER}.name": "MARC records, field by field",
        f"merge.{DRIVER}.driver": _MERGE_DRIVER,
    }


def driver_options(repository: Repository) -> list[str]:
    """Options that give one Git command the merge driver, in a clone that was never set up."""
    lines = resource("hooks", "gitattributes").splitlines()
    attributes = repository.state_folder / "attributes"
    attributes.write_bytes(b"".join(line + b"\n" for line in lines if b" merge=" in line))
    settings = {**driver_settings(), "core.attributesFile": attributes.as_posix()}
    return [word for name, value in settings.items() for word in ("-c", f"{name}={value}")]

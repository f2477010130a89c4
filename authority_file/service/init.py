"""`init`: starting an authority file, or setting up a clone."""

from pathlib import Path

from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.settings import FILE_NAME, PROFILES
from authority_file.setup.clone import HOOK_KINDS
from authority_file.setup.init import Started, start

__all__ = ["HOOK_KINDS", "PROFILES", "Started", "init", "meant_folder"]

init = retry_on_damaged_cache(start)


def meant_folder(here: Path) -> Path:
    """Where to start or set up, for a user who is in this folder and names none."""
    for folder in (here, *here.parents):
        if (folder / FILE_NAME).is_file():
            return folder
    # Someone who has just cloned, and not changed folder, would get a repository around the clone.
    clones = sorted(here.glob(f"*/{FILE_NAME}"))
    if clones:
        raise AuthorityError(
            f"This folder is not an authority file, but {clones[0].parent.name} in it is. Change "
            "to that folder and try again. To start another file here, name this folder.",
            remedy=by("init", "."),
        )
    return here

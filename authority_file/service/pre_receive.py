"""Checking a push on the library's own Git server."""

from pathlib import Path

from authority_file.checks.check import Outcome
from authority_file.review import pre_receive
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store import git
from authority_file.store.runtime import Runtime


@retry_on_damaged_cache
def check_push(git_folder: Path, updates: bytes, runtime: Runtime) -> list[tuple[str, Outcome]]:
    """Each pushed branch with its outcome. `updates` is what Git gives a pre-receive hook."""
    repository = pre_receive.receiving_repository(git_folder, runtime)
    return list(pre_receive.check_push(repository, git.decode(updates).split("\n")))

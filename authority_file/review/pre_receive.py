"""Checking a push on the library's own Git server."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from authority_file.checks.check import Outcome, check_all, check_change
from authority_file.review.clone import fork_point
from authority_file.review.trial_merge import check_trial, try_merge
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store import git
from authority_file.store import snapshot as snapshots
from authority_file.store.paths import RECORDS
from authority_file.store.repository import Repository
from authority_file.store.runtime import Runtime
from authority_file.store.session import open_session

_BRANCHES = "refs/heads/"


def receiving_repository(folder: Path, runtime: Runtime) -> Repository:
    """The Git folder in which a hook runs. A work tree around it has no part in a push."""
    answers = git.git(folder, "rev-parse", "--show-object-format", "--absolute-git-dir")
    hash_name, git_folder = answers.split("\n", 1)
    return Repository(Path(git_folder), Path(git_folder), hash_name, runtime)


def check_push(repository: Repository, updates: Iterable[str]) -> Iterator[tuple[str, Outcome]]:
    """Check each branch in a pre-receive hook's input: lines of old commit, new commit and ref.

    The main branch is compared with what it was, and any other is merged into it.
    """
    pushed = {
        ref.removeprefix(_BRANCHES): new
        for _, new, ref in (line.split(" ", 2) for line in updates if line)
        if ref.startswith(_BRANCHES) and new.strip("0")
    }
    main = _main_branch(repository, pushed)
    tip = repository.resolve(_BRANCHES + main)
    if main in pushed:
        old, tip = tip, pushed.pop(main)
        yield main, _check(repository, old, tip)
    for branch, new in pushed.items():
        if tip and fork_point(repository, tip, new):
            trial = try_merge(repository, tip, new, name=main)
            with open_session(repository, trial.after) as session:
                outcome = check_trial(session, trial)
            yield branch, outcome
        elif repository.git("ls-tree", new, "--", SETTINGS_FILE, RECORDS):
            yield branch, _check(repository, None, new)


def _check(repository: Repository, old: str | None, new: str) -> Outcome:
    with open_session(repository, snapshots.commit(repository, new)) as session:
        if old is None:
            return check_all(session)
        return check_change(session, snapshots.commit(repository, old))


def _main_branch(repository: Repository, pushed: Iterable[str]) -> str:
    # `git init --bare` may have named a branch, such as master, that nobody will ever push.
    names = [repository.git("branch", "--show-current"), "main", "master"]
    found = (name for name in names if name in pushed or repository.resolve(_BRANCHES + name))
    return next(found, names[0])

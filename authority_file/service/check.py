"""Choosing among the three checks: of the work tree, of the index, and of a trial merge."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from authority_file.checks.check import Outcome, check_all, check_change, is_under
from authority_file.checks.registry import GROUP, load_rules
from authority_file.errors import AuthorityError
from authority_file.store import snapshot as snapshots
from authority_file.store.repository import Repository
from authority_file.store.session import Session, open_session
from authority_file.store.snapshot import Snapshot


@contextmanager
def checked(
    repository: Repository,
    places: Sequence[str] = (),
    *,
    staged: bool = False,
    base: str | None = None,
    use_baseline: bool = True,
) -> Iterator[tuple[Session, Outcome]]:
    """The outcome, with the session still open on what was checked."""
    if staged and base is not None:
        raise AuthorityError("Check what is staged or check against a base, not both.")
    with repository.locked() as recovered:
        if base is not None:
            from authority_file.review.trial_merge import check_trial, try_merge

            trial = try_merge(repository, base)
            with open_session(repository, trial.after) as session:
                outcome = check_trial(session, trial, use_baseline=use_baseline)
                yield session, _within(outcome, places)
        elif staged:
            index = _index(repository, recovered)
            with open_session(repository, index) as session:
                outcome = check_change(session, Snapshot(index.tree), use_baseline=use_baseline)
                yield session, _within(outcome, places)
        else:
            with open_session(repository) as session:
                yield session, check_all(session, places, use_baseline=use_baseline)


def _index(repository: Repository, recovered: bool) -> Snapshot:
    if recovered:
        raise AuthorityError("That changed files which are not staged. Add them and commit again.")
    # Importing the rules takes about as long as Git does to read a large index.
    return snapshots.staged(repository, meanwhile=lambda: load_rules((GROUP,)))


def _within(outcome: Outcome, places: Sequence[str]) -> Outcome:
    wanted = [f for f in outcome.findings if not places or is_under(f.path, places)]
    return outcome._replace(findings=wanted)

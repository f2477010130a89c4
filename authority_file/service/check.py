"""`check`: of the work tree, of what is staged, or of a trial merge. The hook starts here too."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from authority_file.checks import runner
from authority_file.checks.baseline import FILE_NAME as BASELINE_FILE
from authority_file.checks.check import Outcome, check_all, check_change, is_under
from authority_file.checks.findings import Finding, errors_first
from authority_file.checks.registry import GROUP, all_rules, load_rules, rule_named, severities
from authority_file.checks.rules import OFF, UNSAFE
from authority_file.errors import AuthorityError
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.service.places import places_of
from authority_file.store import snapshot as snapshots
from authority_file.store.repository import Repository
from authority_file.store.session import Session, reading_session, trial_session
from authority_file.store.snapshot import Snapshot

__all__ = ["BASELINE_FILE", "UNSAFE", "Finding", "Outcome", "check", "errors_first", "summarize"]


@retry_on_damaged_cache
def check(
    repository: Repository,
    paths: Sequence[str] = (),
    *,
    staged: bool = False,
    base: str | None = None,
    use_baseline: bool = True,
    rules: Sequence[str] = (),
) -> Outcome:
    """With `paths`, only the findings in those files, folders and records are given.

    With `rules`, only those rules' findings are.
    """
    names = [rule_named(name).name for name in rules]
    with _checked(repository, paths, staged, base, use_baseline) as (session, outcome):
        return _of_rules(outcome, names, session)


@retry_on_damaged_cache
def summarize(
    repository: Repository,
    paths: Sequence[str] = (),
    *,
    staged: bool = False,
    base: str | None = None,
    use_baseline: bool = True,
    rules: Sequence[str] = (),
    worded: Callable[[Finding], Finding] = lambda finding: finding,
) -> tuple[Outcome, str]:
    """`check`, and its summary for a reviewer in Markdown. `worded` is the face's wording."""
    from authority_file.review.summary import as_markdown

    names = [rule_named(name).name for name in rules]
    with _checked(repository, paths, staged, base, use_baseline) as (session, whole):
        outcome = _of_rules(whole, names, session)
        shown = outcome._replace(findings=[*map(worded, outcome.findings)])
        return outcome, as_markdown(shown, session)


@contextmanager
def _checked(
    repository: Repository, paths: Sequence[str], staged: bool, base: str | None, use_baseline: bool
) -> Iterator[tuple[Session, Outcome]]:
    """The outcome, with the session still open on what was checked."""
    if staged and base is not None:
        raise AuthorityError("Check what is staged or check against a base, not both.")
    with repository.locked(shared=True) as has_recovered:
        places = places_of(repository, paths)
        if base is not None:
            from authority_file.review.trial_merge import check_trial, try_merge

            trial = try_merge(repository, base)
            with trial_session(repository, trial.after) as session:
                outcome = check_trial(session, trial, use_baseline=use_baseline)
                yield session, _within(outcome, places)
        elif staged:
            if has_recovered:
                raise AuthorityError(
                    "That changed files which are not staged. Add them and commit again."
                )
            # Importing the rules takes about as long as Git does to read a large index.
            index = snapshots.staged(repository, meanwhile=lambda: load_rules((GROUP,)))
            with trial_session(repository, index) as session:
                outcome = check_change(session, Snapshot(index.tree), use_baseline=use_baseline)
                yield session, _within(outcome, places)
        else:
            with reading_session(repository, runner.update) as session:
                yield session, check_all(session, places, use_baseline=use_baseline)


def _of_rules(outcome: Outcome, names: Sequence[str], session: Session) -> Outcome:
    if not names:
        return outcome
    levels = severities(all_rules(), session.settings)
    for name in names:
        if levels[name] == OFF:
            raise AuthorityError(
                f'The rule {name} is off, so it would find nothing. {name} = "warning" under '
                "[rules] in authority.toml turns it on."
            )
    return outcome.of_rules(names)


def _within(outcome: Outcome, places: Sequence[str]) -> Outcome:
    wanted = [f for f in outcome.findings if not places or is_under(f.path, places)]
    return outcome._replace(findings=wanted)

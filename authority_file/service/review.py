"""`review`: the open proposals, and one of them as it would be once merged."""

from contextlib import suppress
from typing import NamedTuple

from authority_file.checks.check import Outcome
from authority_file.review.clone import Clone, GitRefusedError
from authority_file.review.comparison import compare
from authority_file.review.effects import (
    AffectedUses,
    TracedReference,
    affected_uses,
    lost_and_gained,
)
from authority_file.review.proposals import decisions
from authority_file.review.proposals.endings import ACCEPTED, OPEN, Proposed
from authority_file.review.proposals.server import working_on_proposals
from authority_file.review.proposals.states import Proposals
from authority_file.review.summary_warnings import Silencing, silencing
from authority_file.review.trial_merge import Trial, check_trial
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.service.sync import fetch_if_possible
from authority_file.store import snapshot as snapshots
from authority_file.store.history import RecordChange
from authority_file.store.repository import Repository
from authority_file.store.session import trial_session

__all__ = [
    "AffectedUses",
    "Review",
    "Silencing",
    "TracedReference",
    "current_proposals",
    "open_proposals",
    "review",
]


class Review(NamedTuple):
    proposal: Proposed
    outcome: Outcome
    """The check of the merged result. A clash with the main branch is among its errors."""
    silencing: Silencing
    changes: list[RecordChange]
    other_files: list[str]
    lost: list[TracedReference]
    gained: list[TracedReference]
    uses: list[AffectedUses] | None
    """None where there is no usage snapshot to tell by."""


def open_proposals(repository: Repository) -> list[Proposed]:
    """Everyone's, oldest first."""
    return [each for each in current_proposals(repository) if each.state == OPEN]


def current_proposals(repository: Repository) -> list[Proposed]:
    """Everyone's open ones, then those that ended lately."""
    with working_on_proposals(repository) as clone:
        fetch_if_possible(clone)
        return Proposals(clone).current()


@retry_on_damaged_cache
def review(repository: Repository, name: str) -> Review:
    """No file changes. An accepted proposal is shown as it was proposed."""
    with working_on_proposals(repository) as clone:
        fetch_if_possible(clone)
        proposed = Proposals(clone).named(name)
        made = _review(repository, proposed, _trial(clone, proposed))
        if proposed.state == OPEN:
            with suppress(GitRefusedError):  # A read-only clone accepts nothing either.
                clone.run("update-ref", decisions.REVIEWED + proposed.name, proposed.commit)
    return made


def _trial(clone: Clone, proposed: Proposed) -> Trial:
    if proposed.state != ACCEPTED:
        return decisions.merged_by_fields(clone, proposed)
    ends = clone.start_of(proposed.commit), proposed.commit
    before, after = (snapshots.commit(clone.repository, end) for end in ends)
    return Trial(before, after, [])


def _review(repository: Repository, proposed: Proposed, trial: Trial) -> Review:
    with trial_session(repository, trial.after) as session:
        outcome = check_trial(session, trial)
        changes, _, other_files = compare(repository, trial.before, trial.after, lambda each: each)
        uses = [found for change in changes for found in affected_uses(change, session.catalog)]
        has_usage = bool(session.catalog.units)
    references = [lost_and_gained(change) for change in changes]
    return Review(
        proposed,
        outcome,
        silencing(repository, trial.before, trial.after, other_files),
        changes,
        other_files,
        sorted(reference for lost, _ in references for reference in lost),
        sorted(reference for _, gained in references for reference in gained),
        sorted(uses, key=lambda use: -use.by_unit.total()) if has_usage else None,
    )

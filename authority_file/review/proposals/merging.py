"""Merging one branch into another by fields, away from the work tree."""

from authority_file.review.clone import Clone
from authority_file.review.trial_merge import Trial, try_merge
from authority_file.store.trees import write_tree


def merge_commit(clone: Clone, trial: Trial, parents: list[str], message: str) -> str:
    """The id of a commit with the trial's result. No branch moves."""
    return clone.commit_tree(write_tree(clone.repository, trial.after), parents, message)


def brought_in(clone: Clone, own: str, other: str) -> str | None:
    """A commit that holds both revisions, with `own` as its first parent. None if they clash."""
    repository = clone.repository
    if clone.contains(own, other):
        return repository.resolve(own)
    if clone.contains(other, own):
        return repository.resolve(other)
    trial = try_merge(repository, other, own, by_fields=True)
    if trial.conflicts:
        return None
    return merge_commit(clone, trial, [own, other], f"Merge {other}")

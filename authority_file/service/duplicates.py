"""`merge --duplicates`: merging every group of records that is surely for one entity."""

from typing import NamedTuple

from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.duplicates import Duplicates, duplicates
from authority_file.editing.heading_change.loose_ends import loose_ends
from authority_file.editing.heading_change.replacing import Replacing
from authority_file.editing.survivor import choose_among
from authority_file.remedy import by
from authority_file.service.change_set import ChangeSet, RefusedError, TakeProposed, conclude
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import open_session
from authority_file.wording import counted, listed

__all__ = ["Duplicates", "MergedDuplicates", "merge_duplicates"]

_MOST_NAMED = 20


class MergedDuplicates(NamedTuple):
    merged: list[Duplicates]
    left: list[Duplicates]
    """The groups for a person to decide. The change set's `attention` lists them too."""
    change_set: ChangeSet

    @property
    def summary(self) -> str:
        merged, left = len(self.merged), len(self.left)
        if not merged + left:
            return "No two records have the same heading."
        groups = counted(merged + left, "group")
        return f"{groups} of duplicates: {merged:,} surely one, {left:,} left for you."


@retry_on_damaged_cache
def merge_duplicates(
    repository: Repository,
    *,
    dry_run: bool = False,
    force: bool = False,
    take_proposed: TakeProposed = False,
) -> MergedDuplicates:
    """A group whose merging would bring an error is left, and does not hold up the others."""
    with open_session(repository) as session:
        groups, draft = duplicates(session.catalog), Draft(session, take_proposed)
        start_again = draft.mark()
        while True:
            sure = [group for group in groups if not group.doubt]
            left = [group for group in groups if group.doubt]
            attention = [*_merge(draft, sure), *map(_listed, left)]
            try:
                done = conclude(draft, attention, dry_run=dry_run, force=force)
                return MergedDuplicates(sure, left, done)
            except RefusedError as refusal:
                faults = {id: f.rule for f in refusal.findings for id in (f.id, *f.related)}
                doubted = [_doubted(group, faults) for group in groups]
                if doubted == groups:
                    raise
            groups = doubted
            start_again()


def _merge(draft: Draft, groups: list[Duplicates]) -> list[Attention]:
    replacing = Replacing(draft)
    for records, _ in groups:
        survivor, _ = choose_among(records)
        for loser in records:
            if loser is not survivor:
                replacing.merge(loser, survivor)
    return replacing.finish(join=False) + loose_ends(draft)


def _doubted(group: Duplicates, faults: dict[str, str]) -> Duplicates:
    rules = sorted({faults[record.id] for record in group.records if record.id in faults})
    if group.doubt or not rules:
        return group
    return group._replace(doubt=f"Merging them would bring an error: {listed(rules)}.")


def _listed(group: Duplicates) -> Attention:
    first, *others = ids = [authority.id for authority in group.records]
    message = f"Not merged with {listed(others, most=_MOST_NAMED)}. {group.doubt}"
    return Attention(message, group.records[0], remedy=by("merge", *ids, into=first))

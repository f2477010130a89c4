"""What a change to a record means for searchers and for the bibliographic catalog."""

from collections import Counter
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.elements import display
from authority_file.store.catalog import Catalog
from authority_file.store.history import RecordChange
from authority_file.usage.jurisdictions import every_use
from authority_file.usage.uses import records_by_unit


class TracedReference(NamedTuple):
    source: str
    phrase: str
    """`see` or `see also`."""
    heading: str

    def __str__(self) -> str:
        return f"{self.source}  {self.phrase}  {self.heading}"


class AffectedUses(NamedTuple):
    """The bibliographic records that use a heading as it was, or a new one as it is."""

    heading: str
    by_unit: Counter[str]
    effect: str
    """`to be changed`, `heading deleted`, `heading established` or `heading unchanged`."""


TO_BE_CHANGED, HEADING_DELETED = "to be changed", "heading deleted"
HEADING_UNCHANGED = "heading unchanged"
_EFFECTS = {
    "deleted": HEADING_DELETED,
    "added": "heading established",
    "changed": HEADING_UNCHANGED,
}


def lost_and_gained(change: RecordChange) -> tuple[list[TracedReference], list[TracedReference]]:
    had, has = (_references(side) for side in change)
    return [had[key] for key in had if key not in has], [has[key] for key in has if key not in had]


def affected_uses(change: RecordChange, catalog: Catalog) -> list[AffectedUses]:
    """One entry, or none if the heading is not in use."""
    used = change.latest
    if change.before and not change.before.is_deleted:
        used = change.before
    by_unit = records_by_unit(every_use(used, catalog))
    if not by_unit:
        return []
    effect = TO_BE_CHANGED if change.is_renamed else _EFFECTS[change.kind]
    return [AffectedUses(used.label, by_unit, effect)]


def _references(authority: Authority | None) -> dict[tuple[bool, str], TracedReference]:
    if authority is None or authority.is_deleted:
        return {}
    references = {}
    for tracing in authority.tracings:
        phrase = "see also" if tracing.is_see_also else "see"
        reference = TracedReference(display(tracing.field), phrase, authority.label)
        references[tracing.is_see_also, tracing.key] = reference
    return references

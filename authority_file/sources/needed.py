"""The headings in use that have no record, as things to ask a source for."""

from authority_file.headings.filing import filing_key
from authority_file.sources.sought import Sought
from authority_file.store.catalog import Catalog
from authority_file.usage.reports.unmatched import needing_record
from authority_file.usage.shards import Use
from authority_file.usage.uses import (
    all_uses,
    records_by_unit,
    require_snapshots,
    require_sound_snapshots,
)


def needed_headings(catalog: Catalog) -> list[Sought]:
    """Those of the report `unestablished`, most used first."""
    require_snapshots(catalog)
    require_sound_snapshots(catalog)
    whole = (uses for uses in all_uses(catalog) if not uses[0].is_subdivided)
    found = [uses for of_key in whole for uses in needing_record(of_key, catalog)]
    found.sort(key=lambda uses: (-records_by_unit(uses).total(), filing_key(uses[0].key)))
    return [_sought(uses) for uses in found]


def _sought(uses: list[Use]) -> Sought:
    kinds = sorted({kind for use in uses for kind in use.kinds})
    pools = sorted({use.pool for use in uses})
    return Sought(uses[0].label, "", uses[0].key, tuple(kinds), tuple(pools))
